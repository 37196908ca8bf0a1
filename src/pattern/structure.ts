import { isTrue } from './arguments.ts';
import { combineLeft, filterValues, keepLeft } from './combine.ts';
import { Fraction } from './fraction.ts';
import { type Hap, Pattern, pure } from './pattern.ts';
import { mergeSources } from './sources.ts';
import { intersect } from './span.ts';
import { compress, fast, queryInSlot } from './time.ts';

/** The pattern, read at each event of the rhythm, whatever that event's value. */
export function sampleAt<T>(pattern: Pattern<T>, rhythm: Pattern<unknown>): Pattern<T> {
  return combineLeft(rhythm, pattern, (_, value) => value);
}

/** The pattern, read at each true event of the rhythm. */
export function struct<T>(pattern: Pattern<T>, rhythm: Pattern<unknown>): Pattern<T> {
  return sampleAt(pattern, filterValues(rhythm, isTrue));
}

/** Keeps the events that begin while the gate is true. */
export function mask<T>(pattern: Pattern<T>, gate: Pattern<unknown>): Pattern<T> {
  return keepLeft(pattern, gate, (_, open) => isTrue(open));
}

/** The pattern, read `rate` times a cycle. */
export function segment<T>(pattern: Pattern<T>, rate: Fraction): Pattern<T> {
  return sampleAt(pattern, fast(pure(true), rate));
}

/** Fills each event with one cycle of the pattern that `fill` gives for its value. */
export function squeeze<A, B>(pattern: Pattern<A>, fill: (value: A) => Pattern<B>): Pattern<B> {
  return new Pattern((span, context) => {
    const haps: Hap<B>[] = [];
    for (const { whole, part, value, sources } of pattern.query(span, context)) {
      if (whole === undefined) continue;
      context.spend(2);
      for (const hap of queryInSlot(fill(value), whole.begin.floor(), whole, part, context)) {
        hap.whole &&= intersect(hap.whole, whole);
        hap.sources = mergeSources(sources, hap.sources);
        haps.push(hap);
      }
      context.allowEvents(haps.length);
    }
    return haps;
  });
}

/** Divides each event into `count`. */
export function ply<T>(pattern: Pattern<T>, count: Fraction): Pattern<T> {
  return squeeze(pattern, (value) => fast(pure(value), count));
}

/** Starts each event late by a share of its length. */
export function press<T>(pattern: Pattern<T>, share = Fraction.of(1, 2)): Pattern<T> {
  return squeeze(pattern, (value) => compress(pure(value), share, Fraction.ONE));
}
