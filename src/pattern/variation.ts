import { isTrue, wholeNumber } from './arguments.ts';
import { catOf, seq, seqOf, stack } from './arrange.ts';
import { Fraction } from './fraction.ts';
import { lift } from './lift.ts';
import { append, byCycle, type Hap, type Pattern, pure, type Transform } from './pattern.ts';
import { intersect, type Span, shiftSpan, wrap } from './span.ts';
import { early, inside, late, rev } from './time.ts';

const PERIOD = 'The number of cycles';
const PARTS = 'The number of parts';
const MAX_ECHOES = 64;

function onCycle<T>(pattern: Pattern<T>, period: number, turn: number, transform: Transform<T>): Pattern<T> {
  if (wholeNumber(period, PERIOD) === 0) return pattern;
  const changed = transform(pattern);
  return byCycle((span, context, cycle) =>
    (wrap(cycle, period) === turn ? changed : pattern).query(span, context),
  );
}

/** Transforms cycles 0, `period`, 2 × `period` and so on. A period of 0 is never. */
export function firstOf<T>(pattern: Pattern<T>, period: number, transform: Transform<T>): Pattern<T> {
  return onCycle(pattern, period, 0, transform);
}

export function lastOf<T>(pattern: Pattern<T>, period: number, transform: Transform<T>): Pattern<T> {
  return onCycle(pattern, period, period - 1, transform);
}

export function palindrome<T>(pattern: Pattern<T>): Pattern<T> {
  return lastOf(pattern, 2, rev);
}

export function when<T>(
  pattern: Pattern<T>,
  condition: Pattern<unknown>,
  transform: Transform<T>,
): Pattern<T> {
  const changed = transform(pattern);
  return lift(condition, (value) => (isTrue(value) ? changed : pattern));
}

/** Holds each cycle for `count` cycles. */
export function repeatCycles<T>(pattern: Pattern<T>, count: number): Pattern<T> {
  return catOf(wholeNumber(count, PERIOD), () => pattern);
}

/** Starts one part further in on each cycle. */
export function iter<T>(pattern: Pattern<T>, parts: number): Pattern<T> {
  return catOf(wholeNumber(parts, PARTS), (index) => early(pattern, Fraction.of(index, parts)));
}

export function iterBack<T>(pattern: Pattern<T>, parts: number): Pattern<T> {
  return catOf(wholeNumber(parts, PARTS), (index) => late(pattern, Fraction.of(index, parts)));
}

function chunkBy<T>(
  pattern: Pattern<T>,
  parts: number,
  direction: number,
  transform: Transform<T>,
): Pattern<T> {
  const held = repeatCycles(pattern, wholeNumber(parts, PARTS, 1));
  const changed = transform(held);
  return byCycle((span, context, cycle) => {
    const index = wrap(direction * cycle, parts);
    const share = { begin: Fraction.of(index, parts), end: Fraction.of(index + 1, parts) };
    const chosen = shiftSpan(share, Fraction.of(cycle));
    const haps: Hap<T>[] = [];
    const show = (shown: Pattern<T>, stretch: Span): void => {
      const part = stretch.begin.compare(stretch.end) < 0 && intersect(stretch, span);
      if (part) append(haps, shown.query(part, context), context);
    };
    show(held, { begin: span.begin, end: chosen.begin });
    show(changed, chosen);
    show(held, { begin: chosen.end, end: span.end });
    return haps;
  });
}

/** Transforms one part of the cycle, and the next part on the next cycle. */
export function chunk<T>(pattern: Pattern<T>, parts: number, transform: Transform<T>): Pattern<T> {
  return chunkBy(pattern, parts, 1, transform);
}

export function chunkBack<T>(pattern: Pattern<T>, parts: number, transform: Transform<T>): Pattern<T> {
  return chunkBy(pattern, parts, -1, transform);
}

/** Adds a copy that is shifted later and then transformed. */
export function off<T>(pattern: Pattern<T>, offset: Fraction, transform: Transform<T>): Pattern<T> {
  return stack([pattern, transform(late(pattern, offset))]);
}

/** `count` copies in all, each `gap` after the last. `change` is given each copy and its number, from 0. */
export function echoWith<T>(
  pattern: Pattern<T>,
  count: number,
  gap: Fraction,
  change: (copy: Pattern<T>, index: number) => Pattern<T>,
): Pattern<T> {
  const length = wholeNumber(count, 'The number of echoes', 0, MAX_ECHOES);
  return stack(
    Array.from({ length }, (_, index) => change(late(pattern, gap.mul(Fraction.of(index))), index)),
  );
}

/** Delays the second half of each of `slices` slices by `amount` of that half. */
export function swingBy<T>(pattern: Pattern<T>, amount: Fraction, slices: Fraction): Pattern<T> {
  const delays = seq([pure(Fraction.ZERO), pure(amount.div(Fraction.of(2)))]);
  return inside(pattern, slices, (slice) => lift(delays, (delay) => late(slice, delay)));
}

/** `count` copies as steps of one cycle, all showing the same cycle of the pattern. */
export function replicate<T>(pattern: Pattern<T>, count: number): Pattern<T> {
  return count === 1 ? pattern : seqOf(wholeNumber(count, 'The number of copies'), () => pattern);
}
