import { parse } from '../../../grammar/mini.peggy';
import { PatternError } from '../../pattern/errors.ts';
import { located, type Pattern } from '../../pattern/pattern.ts';
import { seedOf } from '../../pattern/random.ts';
import type { Range } from '../diagnostic.ts';
import { MiniBuilder } from './builder.ts';
import type { Brackets } from './syntax.ts';
import type { MiniValue, MiniWord } from './value.ts';

export { type MiniAtom, type MiniValue, type MiniWord, miniText } from './value.ts';

export interface Mini {
  readonly pattern: Pattern<MiniValue>;
  /** In the order written. Rests are left out. */
  readonly words: readonly MiniWord[];
}

/**
 * Reads mini-notation that starts at `offset` in the set, which every range allows for.
 * Each `?` and `|` calls `nextSeed` once. Throws a `PatternError` that has a range.
 */
export function parseMini(text: string, offset = 0, nextSeed = seedsFrom(text)): Mini {
  const tree = parse(text, { offset, refuse }) as Brackets;
  const builder = new MiniBuilder(nextSeed);
  return { pattern: located(builder.values(tree), tree.range), words: builder.words };
}

/** Spacing and the chances after `?` are left out, so that they can change without a new throw of the dice. */
function seedsFrom(text: string): () => number {
  let seed: number | undefined;
  return () => {
    seed ??= seedOf(text.replace(/\s+|\?[\d.]*/g, ''));
    return seed++;
  };
}

function refuse(message: string, range: Range): never {
  throw new PatternError(message, range);
}
