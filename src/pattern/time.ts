import type { QueryContext } from './context.ts';
import { Fraction } from './fraction.ts';
import { byCycle, type Hap, Pattern, retime, silence, type Transform } from './pattern.ts';
import { cycleSpan, intersect, type Span, scaleSpan, shiftSpan } from './span.ts';

/** A negative factor plays each cycle backwards, and 0 is silent. */
export function fast<T>(pattern: Pattern<T>, factor: Fraction): Pattern<T> {
  if (factor.n === 0) return silence;
  if (factor.n < 0) return fast(rev(pattern), factor.negate());
  if (factor.equals(Fraction.ONE)) return pattern;
  const inverse = factor.inverse();
  const back = (span: Span): Span => scaleSpan(span, inverse);
  return new Pattern((span, context) => retime(pattern.query(scaleSpan(span, factor), context), back));
}

export function slow<T>(pattern: Pattern<T>, factor: Fraction): Pattern<T> {
  return factor.n === 0 ? silence : fast(pattern, factor.inverse());
}

export function late<T>(pattern: Pattern<T>, offset: Fraction): Pattern<T> {
  if (offset.n === 0) return pattern;
  const earlier = offset.negate();
  const back = (span: Span): Span => shiftSpan(span, offset);
  return new Pattern((span, context) => retime(pattern.query(shiftSpan(span, earlier), context), back));
}

export function early<T>(pattern: Pattern<T>, offset: Fraction): Pattern<T> {
  return late(pattern, offset.negate());
}

/** Mirrors each cycle. */
export function rev<T>(pattern: Pattern<T>): Pattern<T> {
  return byCycle((span, context, cycle) => {
    const edges = Fraction.of(cycle).add(Fraction.of(cycle + 1));
    const mirror = ({ begin, end }: Span): Span => ({ begin: edges.sub(end), end: edges.sub(begin) });
    return retime(pattern.query(mirror(span), context), mirror);
  });
}

/** Queries the pattern as if it were moved later by `offset`. */
export function queryShifted<T>(
  pattern: Pattern<T>,
  offset: Fraction,
  span: Span,
  context: QueryContext,
): Hap<T>[] {
  const haps = pattern.query({ begin: span.begin.sub(offset), end: span.end.sub(offset) }, context);
  return retime(haps, (found) => shiftSpan(found, offset));
}

/** Queries the pattern as if its cycle `cycle` were stretched to fill `slot`. */
export function queryInSlot<T>(
  pattern: Pattern<T>,
  cycle: number,
  slot: Span,
  span: Span,
  context: QueryContext,
): Hap<T>[] {
  const part = intersect(slot, span);
  if (part === undefined) return [];
  const { constant } = pattern;
  if (constant) return [{ whole: slot, part, value: constant.value, sources: constant.sources }];
  const width = slot.end.sub(slot.begin);
  const origin = slot.begin.sub(width.mul(Fraction.of(cycle)));
  const inner =
    part === slot ? cycleSpan(cycle) : scaleSpan(shiftSpan(part, origin.negate()), width.inverse());
  return retime(pattern.query(inner, context), (found) => shiftSpan(scaleSpan(found, width), origin));
}

/** Squeezes each cycle into `begin`..`end` of itself. It is silent unless that is a stretch within 0..1. */
export function compress<T>(pattern: Pattern<T>, begin: Fraction, end: Fraction): Pattern<T> {
  if (begin.compare(end) >= 0 || begin.n < 0 || end.compare(Fraction.ONE) > 0) return silence;
  return byCycle((span, context, cycle) =>
    queryInSlot(pattern, cycle, shiftSpan({ begin, end }, Fraction.of(cycle)), span, context),
  );
}

/** Plays each cycle faster, and rests for what is left of it. */
export function fastGap<T>(pattern: Pattern<T>, factor: Fraction): Pattern<T> {
  if (factor.n <= 0) return silence;
  const width = factor.inverse();
  return factor.n < factor.d ? zoom(pattern, Fraction.ZERO, factor) : compress(pattern, Fraction.ZERO, width);
}

/** Stretches `begin`..`end` of each cycle to fill it. */
export function zoom<T>(pattern: Pattern<T>, begin: Fraction, end: Fraction): Pattern<T> {
  if (begin.compare(end) >= 0) return silence;
  const width = end.sub(begin);
  const stretched = slow(early(pattern, begin), width.inverse());
  // Stretching has carried cycle c of the source to c / width, so each is fetched back.
  const drift = Fraction.ONE.sub(width.inverse());
  return byCycle((span, context, cycle) =>
    queryShifted(stretched, drift.mul(Fraction.of(cycle)), span, context),
  );
}

/** Repeats the first part of the cycle, or the last part if `length` is negative. */
export function linger<T>(pattern: Pattern<T>, length: Fraction): Pattern<T> {
  if (length.n < 0) return slow(zoom(pattern, Fraction.ONE.add(length), Fraction.ONE), length.negate());
  return slow(zoom(pattern, Fraction.ZERO, length), length);
}

/** Loops `length` cycles of the pattern, from cycle `begin`. */
export function ribbon<T>(pattern: Pattern<T>, begin: Fraction, length: Fraction): Pattern<T> {
  if (length.n <= 0) return silence;
  const loop = fast(early(pattern, begin), length);
  return slow(
    byCycle((span, context, cycle) => queryShifted(loop, Fraction.of(cycle), span, context)),
    length,
  );
}

export function inside<T>(pattern: Pattern<T>, factor: Fraction, transform: Transform<T>): Pattern<T> {
  return fast(transform(slow(pattern, factor)), factor);
}

export function outside<T>(pattern: Pattern<T>, factor: Fraction, transform: Transform<T>): Pattern<T> {
  return slow(transform(fast(pattern, factor)), factor);
}
