import { PatternError } from './errors.ts';

const SAFE = Number.MAX_SAFE_INTEGER;
const INT_32 = 0x7fffffff;
const WIDEST = 1n << 192n;
/** A number with no more significant digits than this was typed, not calculated. */
const TYPED_DIGITS = 12;
const SAFE_PLACES = 15;
const APPROXIMATION_ERROR = 1e-10;
const APPROXIMATION_DENOMINATOR = 1e9;

/** Counts the steps of BigInt arithmetic, which is slow enough for a query's budget to charge for it. */
export const wideArithmetic = { steps: 0 };

export function tooFine(): PatternError {
  return new PatternError(
    'The times in this pattern are too large or too fine to keep exact: use rounder numbers',
  );
}

/** Euclid's algorithm. The remainder of 32-bit integers is many times quicker than that of floats. */
function commonDivisor(first: number, second: number): number {
  let divisor = first;
  let rest = second;
  while (rest !== 0) {
    const next = divisor <= INT_32 && rest <= INT_32 ? ((divisor | 0) % (rest | 0)) | 0 : divisor % rest;
    divisor = rest;
    rest = next;
  }
  return divisor;
}

type WideTerms = readonly [n: bigint, d: bigint];

/** An exact rational number in lowest terms, with a positive denominator. */
export class Fraction {
  static readonly ZERO = new Fraction(0, 1, undefined);
  static readonly ONE = new Fraction(1, 1, undefined);

  declare readonly n: number;
  declare readonly d: number;
  /**
   * The exact terms, in the rare case that one is not a safe integer. `n` and `d` are then rounded, and too
   * big to pass the checks that guard the plain arithmetic below.
   */
  declare private readonly wide: WideTerms | undefined;

  private constructor(n: number, d: number, wide: WideTerms | undefined) {
    this.n = n;
    this.d = d;
    this.wide = wide;
  }

  /** A decimal is taken as typed, so 0.1 is 1/10. A calculated number becomes the simplest fraction near it. */
  static of(n: number, d = 1): Fraction {
    if (Number.isSafeInteger(n) && Number.isSafeInteger(d) && d > 0) return Fraction.reduced(n, d);
    return d === 1 ? Fraction.fromFloat(n) : Fraction.of(n).div(Fraction.of(d));
  }

  /** Whether arithmetic on it needs BigInt. */
  get isWide(): boolean {
    return this.wide !== undefined;
  }

  add(other: Fraction): Fraction {
    return this.addSigned(other, 1);
  }

  sub(other: Fraction): Fraction {
    return this.addSigned(other, -1);
  }

  mul(other: Fraction): Fraction {
    const n = this.n * other.n;
    const d = this.d * other.d;
    if (Math.abs(n) <= SAFE && d <= SAFE) return Fraction.reduced(n, d);
    const [a, b] = this.terms();
    const [c, e] = other.terms();
    return Fraction.reducedWide(a * c, b * e);
  }

  div(other: Fraction): Fraction {
    return this.mul(other.inverse());
  }

  inverse(): Fraction {
    if (this.n === 0) throw new PatternError('A time cannot be divided by zero');
    if (this.wide === undefined) return new Fraction(Math.sign(this.n) * this.d, Math.abs(this.n), undefined);
    const [n, d] = this.wide;
    return n < 0n ? Fraction.reducedWide(-d, -n) : Fraction.reducedWide(d, n);
  }

  negate(): Fraction {
    return Fraction.ZERO.sub(this);
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other. */
  compare(other: Fraction): number {
    const left = this.n * other.d;
    const right = other.n * this.d;
    const size = Math.abs(left) + Math.abs(right);
    if (size <= SAFE || Math.abs(left - right) > size * 1e-14)
      return left < right ? -1 : left > right ? 1 : 0;
    const [a, b] = this.terms();
    const [c, e] = other.terms();
    return Math.sign(Number(a * e - c * b));
  }

  equals(other: Fraction): boolean {
    return this.n === other.n && this.d === other.d && (this.wide === undefined || this.compare(other) === 0);
  }

  /** The cycle that this time lies in. */
  floor(): number {
    // Safe integers never round across a whole number when divided.
    if (this.wide === undefined) return Math.floor(this.n / this.d);
    const [n, d] = this.wide;
    const whole = Number(n / d - (n % d < 0n ? 1n : 0n));
    if (Number.isSafeInteger(whole)) return whole;
    throw new PatternError('This pattern is too fast, or shifted too far, for its cycles to be counted');
  }

  ceil(): number {
    return this.d === 1 ? this.floor() : this.floor() + 1;
  }

  toNumber(): number {
    return this.n / this.d;
  }

  toString(): string {
    const [n, d] = this.wide ?? [this.n, this.d];
    return this.d === 1 ? `${n}` : `${n}/${d}`;
  }

  private addSigned(other: Fraction, sign: number): Fraction {
    if (other.n === 0) return this;
    const left = this.n * other.d;
    const right = sign * other.n * this.d;
    const d = this.d * other.d;
    if (Math.abs(left) + Math.abs(right) <= SAFE && d <= SAFE) {
      // Adding a whole number leaves a fraction in lowest terms.
      const isReduced = this.d === 1 || other.d === 1;
      return isReduced ? new Fraction(left + right, d, undefined) : Fraction.reduced(left + right, d);
    }
    const [a, b] = this.terms();
    const [c, e] = other.terms();
    return Fraction.reducedWide(a * e + BigInt(sign) * c * b, b * e);
  }

  private terms(): WideTerms {
    wideArithmetic.steps++;
    return this.wide ?? [BigInt(this.n), BigInt(this.d)];
  }

  private static reduced(n: number, d: number): Fraction {
    if (n === 0) return Fraction.ZERO;
    const divisor = d === 1 ? 1 : commonDivisor(Math.abs(n), d);
    return new Fraction(n / divisor, d / divisor, undefined);
  }

  private static reducedWide(wideN: bigint, wideD: bigint): Fraction {
    let divisor = wideD;
    for (let rest = wideN < 0n ? -wideN : wideN; rest !== 0n; wideArithmetic.steps++) {
      const next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    const n = wideN / divisor;
    const d = wideD / divisor;
    if (n > WIDEST || -n > WIDEST || d > WIDEST) throw tooFine();
    const fits = Math.abs(Number(n)) <= SAFE && Number(d) <= SAFE;
    return new Fraction(Number(n), Number(d), fits ? undefined : [n, d]);
  }

  private static fromFloat(value: number): Fraction {
    if (!Number.isFinite(value)) throw new PatternError(`A time must be a finite number, not ${value}`);
    const [mantissa, exponent] = value.toExponential().split('e');
    const digits = mantissa.replace(/[-.]/g, '');
    if (digits.length > TYPED_DIGITS && !Number.isInteger(value)) return Fraction.simplestNear(value);
    const places = digits.length - 1 - Number(exponent);
    if (places > 0 && places <= SAFE_PLACES)
      return Fraction.reduced(Math.sign(value) * Number(digits), 10 ** places);
    const n = BigInt(Math.sign(value)) * BigInt(digits);
    const power = 10n ** BigInt(Math.abs(places));
    return places > 0 ? Fraction.reducedWide(n, power) : Fraction.reducedWide(n * power, 1n);
  }

  /** The first convergent of the continued fraction that is close enough. */
  private static simplestNear(value: number): Fraction {
    const size = Math.abs(value);
    let [n, d, lastN, lastD] = [Math.floor(size), 1, 1, 0];
    let rest = size - n;
    while (rest > 0 && Math.abs(n / d - size) > Math.min(size, 1e4) * APPROXIMATION_ERROR) {
      const term = Math.floor(1 / rest);
      if (term * d + lastD > APPROXIMATION_DENOMINATOR || term * n + lastN > SAFE) break;
      rest = 1 / rest - term;
      [n, d, lastN, lastD] = [term * n + lastN, term * d + lastD, n, d];
    }
    return Fraction.reduced(Math.sign(value) * n, d);
  }
}
