import { Fraction } from './fraction.ts';

/** A stretch of time in cycles, from `begin` up to but not including `end`. It is never empty. */
export interface Span {
  readonly begin: Fraction;
  readonly end: Fraction;
}

export function cycleSpan(cycle: number): Span {
  return { begin: Fraction.of(cycle), end: Fraction.of(cycle + 1) };
}

/** Gives back one of its arguments where it can, so that an uncut event shares one span for whole and part. */
export function intersect(first: Span, second: Span): Span | undefined {
  if (first === second) return first;
  const begin = first.begin.compare(second.begin) >= 0 ? first.begin : second.begin;
  const end = first.end.compare(second.end) <= 0 ? first.end : second.end;
  if (begin === first.begin && end === first.end) return first;
  if (begin === second.begin && end === second.end) return second;
  return begin.compare(end) < 0 ? { begin, end } : undefined;
}

export function sameSpan(first: Span, second: Span): boolean {
  return first === second || (first.begin.equals(second.begin) && first.end.equals(second.end));
}

export function scaleSpan(span: Span, factor: Fraction): Span {
  return { begin: span.begin.mul(factor), end: span.end.mul(factor) };
}

export function shiftSpan(span: Span, offset: Fraction): Span {
  return { begin: span.begin.add(offset), end: span.end.add(offset) };
}

/** The remainder that is never negative, so that patterns carry on before cycle 0. */
export function wrap(value: number, size: number): number {
  return value - Math.floor(value / size) * size;
}
