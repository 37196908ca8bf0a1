import { convertValues } from '../../pattern/combine.ts';
import { lift } from '../../pattern/lift.ts';
import { located, type Pattern, silence, type Transform } from '../../pattern/pattern.ts';
import { type Datum, numberOf } from '../datum.ts';
import type { Range } from '../diagnostic.ts';
import type { Evaluation } from '../evaluation.ts';
import { firstSource } from '../first-source.ts';
import type { MiniWord } from '../mini/mini.ts';
import { derivedPart, type Events, type Part, plainPart, wordsOf } from '../part.ts';
import type { Argument, Site } from '../values.ts';
import { callableOf } from './callable.ts';

export type Convert<T> = (datum: Datum, who: string, range: Range) => T;

const SILENT = plainPart(silence);
const READS_INPUTS: Part = { ...SILENT, readsInputs: true };

/** One use of a library function. It hands out the arguments as patterns, and keeps note of what was used. */
export class Call {
  readonly evaluation: Evaluation;
  readonly name: string;
  readonly values: readonly Argument[];
  readonly range: Range;
  readonly site: Site;
  /** The pattern before the dot, or silence. */
  readonly subject: Part;
  private readonly used: Part[] = [];
  private origins: Part[] = [];
  private readonly untried = new Set<Transform<Datum>>();
  private isFinished = false;

  constructor(
    evaluation: Evaluation,
    name: string,
    values: readonly Argument[],
    range: Range,
    site: Site,
    subject?: Part,
  ) {
    this.evaluation = evaluation;
    this.name = name;
    this.values = values;
    this.range = range;
    this.site = site;
    this.subject = subject ?? SILENT;
    if (subject) this.member(subject);
  }

  /** An argument that steers the result. */
  part(argument: Argument): Part {
    const part = this.evaluation.partOf(argument, this.name);
    this.used.push(part);
    return part;
  }

  pattern(index: number): Events {
    return this.part(this.values[index]).pattern;
  }

  /** Arguments whose events are the result's. */
  members(values = this.values): Events[] {
    return values.map((argument) => this.member(this.evaluation.partOf(argument, this.name)));
  }

  /** The words that a part may play in any bar. */
  words(part: Part): readonly MiniWord[] {
    return wordsOf(part, this.evaluation.meter, this.range);
  }

  /** Converts a part's values as they play, and tries its words now. */
  convert<T>(part: Part, around: Range, convert: Convert<T>): Pattern<T> {
    for (const { value, range, position } of this.words(part))
      if (position === 0) convert(value, this.name, range);
    return convertValues(part.pattern, (datum, sources) =>
      convert(datum, this.name, firstSource(sources) ?? around),
    );
  }

  converted<T>(index: number, convert: Convert<T>): Pattern<T> {
    return this.convert(this.part(this.values[index]), this.values[index].range, convert);
  }

  numbers(index: number): Pattern<number> {
    return this.converted(index, numberOf);
  }

  /** Lets the first `count` arguments of a function of plain numbers be patterns. */
  lifted(count: number, build: (...numbers: number[]) => Events): Events {
    const patterns = Array.from({ length: count }, (_, index) => this.numbers(index));
    const from = (known: readonly number[]): Events =>
      known.length === count
        ? build(...known)
        : lift(patterns[known.length], (next) => from([...known, next]));
    return patterns.every(({ constant }) => constant) ? from([]) : located(from([]), this.range);
  }

  /** An argument that is a function from pattern to pattern. */
  transform(index: number): Transform<Datum> {
    const { range } = this.values[index];
    const callable = callableOf(this.evaluation, this.values[index], this.name);
    const { subject } = this;
    let last: { given: Events; result: Events } | undefined;
    const transform = (given: Events): Events => {
      if (last?.given === given) return last.result;
      this.untried.delete(transform);
      const part = { ...subject, pattern: given, depth: subject.depth + 1 };
      const result = callable.apply([{ value: { kind: 'pattern', part }, range }], range, this.site);
      const made = this.evaluation.partOf({ value: result, range }, `From this function, ${this.name}`);
      last = { given, result: this.isFinished ? made.pattern : this.member(made) };
      return last.result;
    };
    this.replacesValues();
    this.untried.add(transform);
    return transform;
  }

  /** Says that the subject's bare words may not be the result's. */
  replacesValues(): void {
    this.origins = this.origins.filter((part) => part !== this.subject);
  }

  /** Says that the result may have a control. */
  sets(control: string): void {
    this.used.push(Object.assign(plainPart(silence), { controls: new Map([[control, this.range]]) }));
  }

  readsInputs(): void {
    this.used.push(READS_INPUTS);
  }

  seed(kind: string): number {
    return this.evaluation.seed(kind, this.site, this.range);
  }

  finish(pattern: Events): Part {
    // With a patterned argument, a function is applied only in play. Its faults and sliders are needed now.
    for (const transform of this.untried) transform(this.subject.pattern);
    this.isFinished = true;
    return derivedPart(pattern, this.used, this.origins, this.range);
  }

  private member(part: Part): Events {
    this.used.push(part);
    this.origins.push(part);
    return part.pattern;
  }
}
