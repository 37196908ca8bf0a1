import { wholeNumber } from '../../pattern/arguments.ts';
import type { Weighted } from '../../pattern/arrange.ts';
import { PatternError } from '../../pattern/errors.ts';
import { Fraction } from '../../pattern/fraction.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { replicate } from '../../pattern/variation.ts';

/** Gathers what `@`, `_` and `!` say about the room a step takes. Each adds its amount less 1. */
export class StepLength {
  private copies = 1;
  private weight = Fraction.ONE;
  /** What a `_` after a `!` adds to the last copy alone. */
  private held = Fraction.ZERO;

  get isCopied(): boolean {
    return this.copies !== 1;
  }

  addCopies(amount: number): void {
    this.copies = Math.max(0, this.copies + wholeNumber(amount, 'The number of copies after "!"') - 1);
  }

  addWeight(amount: number): void {
    this.weight = this.weight.add(extraWeight(amount));
  }

  hold(amount: number): void {
    if (this.isCopied) this.held = this.held.add(extraWeight(amount));
    else this.addWeight(amount);
  }

  /** The copies stay one step of their total weight, so that their number costs nothing until they play. */
  lay<T>(pattern: Pattern<T>): Weighted<T>[] {
    const { copies, weight, held } = this;
    const copied = (count: number): Weighted<T> => ({
      weight: weight.mul(Fraction.of(count)),
      pattern: replicate(pattern, count),
    });
    if (copies === 0) return [];
    return held.n === 0 ? [copied(copies)] : [copied(copies - 1), { weight: weight.add(held), pattern }];
  }
}

function extraWeight(amount: number): Fraction {
  if (amount < 0) throw new PatternError(`A step's weight cannot be negative, as ${amount} is`);
  return Fraction.of(amount).sub(Fraction.ONE);
}
