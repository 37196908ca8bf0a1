import { errorAt, type Position } from './source.ts';

/** What keeps any source, however hostile, to a fraction of a second. */
export const LIMITS = {
  /** Characters in one source file. */
  sourceLength: 1 << 20,
  /** Of macros, repeats, conditionals and includes together, and of an expression. */
  nesting: 64,
  passes: 32,
  /** Over all passes. A character read costs 1, and the other costs are in `COSTS`. */
  work: 8_000_000,
} as const;

/** In rough proportion to the time that each takes. */
export const COSTS = {
  statement: 12,
  operand: 2,
  /** The first reading of a statement or an operand. Later ones are remembered. */
  newStatement: 48,
  newOperand: 64,
  definition: 96,
  scope: 8,
  enclosingScope: 1,
  argument: 8,
  word: 2,
  /** Each character of a line that has a string in it, every time. */
  quoted: 3,
} as const;

export class Budget {
  private left: number = LIMITS.work;

  spend(work: number, at: Position): void {
    this.left -= work;
    if (this.left < 0) {
      throw errorAt(
        at,
        'The source is past the limit of work: look for a huge repeat, or macros that multiply',
      );
    }
  }
}
