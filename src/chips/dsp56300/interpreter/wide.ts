export const WORD = 2 ** 24;

/** An exact integer as two numbers, which is 56 bits when `high` fits in 32. Nothing here allocates. */
export class Wide {
  /** Signed. It counts in units of 2^24. */
  high = 0;
  /** From 0 to 2^24 - 1. */
  low = 0;

  /** `low` may be of any size, and carries into `high`. */
  set(high: number, low: number): this {
    const carry = Math.floor(low / WORD);
    this.high = high + carry;
    this.low = low - carry * WORD;
    return this;
  }

  copy({ high, low }: Wide): this {
    return this.set(high, low);
  }

  plus(high: number, low: number): this {
    return this.set(this.high + high, this.low + low);
  }

  negate(): this {
    return this.set(0 - this.high, 0 - this.low);
  }

  abs(): this {
    return this.high < 0 ? this.negate() : this;
  }

  /** Rounds down, and gives the bit that falls out. */
  halve(): boolean {
    const isOdd = (this.low & 1) === 1;
    this.set(this.high >> 1, (this.low >> 1) | ((this.high & 1) << 23));
    return isOdd;
  }

  /** Cuts the value to 56 bits, and says whether that changed it. */
  wrap(): boolean {
    const { high } = this;
    this.high = high | 0;
    return this.high !== high;
  }

  /** Doubles and wraps, and says whether the sign changed. */
  double(): boolean {
    return this.plus(this.high, this.low).wrap();
  }

  isAtMost({ high, low }: Wide): boolean {
    return this.high < high || (this.high === high && this.low <= low);
  }
}
