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
 * Throws a `PatternError` that has a range.
 */
export function parseMini(text: string, offset = 0): Mini {
  const tree = parse(text, { offset, refuse }) as Brackets;
  // Seeding from the letters alone lets spacing, chances and other numbers change without a new throw of the dice.
  const builder = new MiniBuilder(seedOf(text.replace(/\P{L}/gu, '')));
  return { pattern: located(builder.values(tree), tree.range), words: builder.words };
}

function refuse(message: string, range: Range): never {
  throw new PatternError(message, range);
}
