import type { QueryContext } from './context.ts';
import type { Fraction } from './fraction.ts';
import { type Hap, Pattern, pure } from './pattern.ts';
import { mergeSources, type Sources } from './sources.ts';
import { intersect, type Span, sameSpan } from './span.ts';

/** `change` is also given the event's sources, to say where a bad value is. It runs only when querying. */
export function mapValues<A, B>(pattern: Pattern<A>, change: (value: A, sources: Sources) => B): Pattern<B> {
  return new Pattern((span, context) =>
    pattern
      .query(span, context)
      .map(({ whole, part, value, sources }) => ({ whole, part, value: change(value, sources), sources })),
  );
}

/** Like `mapValues`, but a constant is changed at once and stays a constant, which is quicker to play. */
export function convertValues<A, B>(
  pattern: Pattern<A>,
  change: (value: A, sources: Sources) => B,
): Pattern<B> {
  const { constant } = pattern;
  return constant
    ? pure(change(constant.value, constant.sources), constant.sources)
    : mapValues(pattern, change);
}

function filterHaps<T>(
  pattern: Pattern<T>,
  keep: (hap: Hap<T>, context: QueryContext) => boolean,
): Pattern<T> {
  return new Pattern((span, context) => pattern.query(span, context).filter((hap) => keep(hap, context)));
}

export function filterValues<T>(pattern: Pattern<T>, keep: (value: T) => boolean): Pattern<T> {
  return filterHaps(pattern, (hap) => keep(hap.value));
}

/**
 * The left pattern's timing wins, and the right is read at each onset. A rest on the right drops the event,
 * and a stack multiplies it.
 */
export function combineLeft<A, B, C>(
  left: Pattern<A>,
  right: Pattern<B>,
  combine: (left: A, right: B) => C,
): Pattern<C> {
  const { constant } = right;
  return new Pattern((span, context) => {
    const haps: Hap<C>[] = [];
    for (const { whole, part, value, sources } of left.query(span, context)) {
      if (constant) {
        const merged = mergeSources(sources, constant.sources);
        haps.push({ whole, part, value: combine(value, constant.value), sources: merged });
        continue;
      }
      for (const other of readDuring(right, whole, part, context)) {
        const shared = intersect(part, other.part);
        if (shared === undefined) continue;
        const merged = mergeSources(sources, other.sources);
        haps.push({ whole, part: shared, value: combine(value, other.value), sources: merged });
      }
      context.allowEvents(haps.length);
    }
    return haps;
  });
}

/** The events that pass a test against what `right` holds at their onsets. */
export function keepLeft<A, B>(
  left: Pattern<A>,
  right: Pattern<B>,
  keep: (time: Fraction, right: B, context: QueryContext) => boolean,
): Pattern<A> {
  const pairs = combineLeft(left, right, (value, other) => ({ value, other }));
  const kept = filterHaps(pairs, ({ whole, part, value }, context) =>
    keep((whole ?? part).begin, value.other, context),
  );
  return mapValues(kept, ({ value }) => value);
}

/** A signal's value depends on where the query starts, so it is asked about the whole event, however cut. */
function readDuring<T>(
  pattern: Pattern<T>,
  whole: Span | undefined,
  part: Span,
  context: QueryContext,
): Hap<T>[] {
  const haps = pattern.query(part, context);
  if (whole === undefined || sameSpan(whole, part)) return haps;
  // Finding nothing may mean a signal whose reading was dropped.
  return haps.length === 0 || haps.some(isReading) ? pattern.query(whole, context) : haps;
}

export function isReading(hap: Hap<unknown>): boolean {
  return hap.whole === undefined;
}

/** Scales 0..1 to `low`..`high`, unclamped. */
export function range(
  pattern: Pattern<number>,
  low: Pattern<number>,
  high: Pattern<number>,
): Pattern<number> {
  const withLow = combineLeft(pattern, low, (value, from) => ({ value, from }));
  return combineLeft(withLow, high, ({ value, from }, to) => value * (to - from) + from);
}
