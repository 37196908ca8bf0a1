import { seq } from '../pattern/arrange.ts';
import { convertValues } from '../pattern/combine.ts';
import { type Pattern, pure } from '../pattern/pattern.ts';
import { seedOf } from '../pattern/random.ts';
import type { Scalar } from './datum.ts';
import type { Range } from './diagnostic.ts';
import { Draft } from './draft.ts';
import { MAX_WORD_LENGTH } from './limits.ts';
import { Meter } from './meter.ts';
import { miniText, parseMini } from './mini/mini.ts';
import { miniLength } from './parse-set.ts';
import { derivedPart, type Part, plainPart } from './part.ts';
import { SetError } from './set-error.ts';
import type { SourceText } from './source-text.ts';
import type { StringLiteral } from './syntax.ts';
import { type Argument, described, type Site } from './values.ts';

const STEPS_IN_ITEM = 3;

function wordPart(word: string, range: Range): Part {
  if (word.length > MAX_WORD_LENGTH)
    throw new SetError(`This word is too long: the limit is ${MAX_WORD_LENGTH} characters.`, range);
  return plainPart(pure(word), [{ value: word, range, position: 0, isValue: true }]);
}

/** What the interpreter and the library share while one text is compiled, and for as long as it plays. */
export class Evaluation {
  readonly source: SourceText;
  readonly draft = new Draft();
  readonly meter = new Meter();
  private readonly minis = new Map<StringLiteral, Part>();
  private readonly places = new Map<string, Map<number, number>>();

  constructor(source: SourceText) {
    this.source = source;
  }

  /** Takes a value as a pattern. `who` is what needs one. */
  partOf({ value, range }: Argument, who: string): Part {
    switch (value.kind) {
      case 'pattern':
        return value.part;
      case 'number':
        return plainPart(pure(value.number));
      case 'machine':
        return wordPart(value.name, range);
      case 'string':
        return value.literal.type === 'text'
          ? wordPart(value.literal.text, range)
          : this.mini(value.literal, value.site);
      case 'list':
        return this.sequence(value.items, who, range);
      default:
        throw new SetError(`${who} needs a pattern, not ${described(value)}.`, range);
    }
  }

  /** Numbers the places in the text where something of one kind is used, from 0. */
  ordinal(kind: string, range: Range): number {
    // The kind has a name of the set's in it, as does the seed that is made next.
    this.meter.read(kind, range);
    const places = this.places.get(kind) ?? new Map<number, number>();
    this.places.set(kind, places);
    const ordinal = places.get(range.from) ?? places.size;
    places.set(range.from, ordinal);
    return ordinal;
  }

  /** Differs for each use of one kind of chance in a track, and from track to track. */
  seed(kind: string, { owner, seedText }: Site, range: Range): number {
    return seedOf(`${this.ordinal(`${kind} ${owner}`, range)} ${seedText}`);
  }

  private sequence(items: readonly Argument[], who: string, range: Range): Part {
    this.meter.enter(range);
    try {
      this.meter.spend(items.length * STEPS_IN_ITEM, range);
      const steps = items.map((item) => this.partOf(item, who));
      return derivedPart(seq(steps.map(({ pattern }) => pattern)), steps, steps, range);
    } finally {
      this.meter.leave();
    }
  }

  private mini(literal: StringLiteral, site: Site): Part {
    const known = this.minis.get(literal);
    if (known) return known;
    const { text, from } = literal;
    this.meter.spend(miniLength(text), literal);
    let draws = 0;
    const { pattern, words } = parseMini(text, from + 1, () => this.seed('mini', site, literal) + draws++);
    const scalars = text.includes(':')
      ? convertValues(pattern, (value) => (typeof value === 'object' ? miniText(value) : value))
      : (pattern as Pattern<Scalar>);
    const part = plainPart(
      scalars,
      words.filter(({ isValue }) => isValue),
    );
    this.minis.set(literal, part);
    return part;
  }
}
