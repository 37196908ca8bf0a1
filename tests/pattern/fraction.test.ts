import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fraction } from '../../src/pattern/fraction.ts';

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

function exact(n: bigint, d: bigint): string {
  const divisor = gcd(n, d) * (d < 0n ? -1n : 1n);
  return d === divisor ? `${n / divisor}` : `${n / divisor}/${d / divisor}`;
}

const term = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.integer(), fc.maxSafeInteger());
const positive = term.map((value) => Math.abs(value) || 1);

test('arithmetic is exact on both sides of the safe integers', () => {
  const property = fc.property(term, positive, term, positive, (...terms) => {
    const [x, y] = [Fraction.of(terms[0], terms[1]), Fraction.of(terms[2], terms[3])];
    const [a, b, c, d] = terms.map(BigInt);
    expect(`${x.add(y)}`).toBe(exact(a * d + c * b, b * d));
    expect(`${x.sub(y)}`).toBe(exact(a * d - c * b, b * d));
    expect(`${x.mul(y)}`).toBe(exact(a * c, b * d));
    if (c !== 0n) expect(`${x.div(y)}`).toBe(exact(a * d, b * c));
    expect(x.compare(y)).toBe(Math.sign(Number(a * d - c * b)));
    expect(x.add(y).sub(y).equals(x)).toBe(true);
    expect(x.floor()).toBe(Number(a / b - (a % b < 0n ? 1n : 0n)));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('times that no float tells apart are still ordered', () => {
  const tiny = Fraction.of(1e-30);
  expect(Fraction.ONE.add(tiny).compare(Fraction.ONE)).toBe(1);
  expect(Fraction.ONE.add(tiny).equals(Fraction.ONE.sub(tiny))).toBe(false);
  expect([Fraction.ONE.sub(tiny).floor(), Fraction.ONE.add(tiny).ceil()]).toEqual([0, 2]);
});

test.each([
  [0.1, '1/10'],
  [-1.25, '-5/4'],
  [0.333, '333/1000'],
  [1e-7, '1/10000000'],
  [1e21, '1000000000000000000000'],
  [-0, '0'],
  [1 / 3, '1/3'],
  [0.1 + 0.2, '3/10'],
  [-22 / 7, '-22/7'],
])('%d is %s', (value, text) => {
  expect(`${Fraction.of(value)}`).toBe(text);
});

test('what cannot be a time is refused', () => {
  expect(() => Fraction.of(Number.NaN)).toThrow('finite');
  expect(() => Fraction.of(1, 0)).toThrow('divided by zero');
  expect(() => Fraction.of(1e300)).toThrow('too large or too fine');
});
