import { wholeNumber } from './arguments.ts';
import { PatternError } from './errors.ts';
import { Fraction, tooFine } from './fraction.ts';
import { append, byCycle, type Hap, Pattern, pure, silence } from './pattern.ts';
import { type Span, shiftSpan, wrap } from './span.ts';
import { fast, queryInSlot, queryShifted, slow } from './time.ts';

/** No query's budget covers laying out a sequence, so a long one must not need BigInt. */
const MAX_WIDE_STEPS = 64;

export interface Weighted<T> {
  readonly weight: Fraction;
  readonly pattern: Pattern<T>;
}

/** All at once. */
export function stack<T>(patterns: readonly Pattern<T>[]): Pattern<T> {
  if (patterns.length === 1) return patterns[0];
  return new Pattern((span, context) => {
    const haps: Hap<T>[] = [];
    for (const pattern of patterns) append(haps, pattern.query(span, context), context);
    return haps;
  });
}

/** A cycle each. A member's own cycles advance only when it plays. */
export function cat<T>(patterns: readonly Pattern<T>[]): Pattern<T> {
  return catOf(patterns.length, (index) => patterns[index]);
}

/** `cat` of members that are made when needed, so that a huge count costs nothing until it is played. */
export function catOf<T>(count: number, member: (index: number) => Pattern<T>): Pattern<T> {
  if (count === 0) return silence;
  return byCycle((span, context, cycle) => {
    const skipped = Fraction.of(cycle - Math.floor(cycle / count));
    return queryShifted(member(wrap(cycle, count)), skipped, span, context);
  });
}

/** Equal steps of one cycle. */
export function seq<T>(patterns: readonly Pattern<T>[]): Pattern<T> {
  return patterns.length === 1 ? patterns[0] : seqOf(patterns.length, (index) => patterns[index]);
}

/** `seq` of steps that are made when needed. */
export function seqOf<T>(count: number, step: (index: number) => Pattern<T>): Pattern<T> {
  if (count === 0) return silence;
  const rate = Fraction.of(count);
  return new Pattern((span, context) => {
    const first = span.begin.mul(rate).floor();
    const end = span.end.mul(rate).ceil();
    context.allowEvents(end - first);
    context.spend(end - first);
    const haps: Hap<T>[] = [];
    for (let index = first; index < end; index++) {
      const pattern = step(wrap(index, count));
      if (pattern === silence) continue;
      const slot = { begin: Fraction.of(index, count), end: Fraction.of(index + 1, count) };
      append(haps, queryInSlot(pattern, Math.floor(index / count), slot, span, context), context);
    }
    return haps;
  });
}

export function totalWeight(steps: readonly Weighted<unknown>[]): Fraction {
  let total = Fraction.ZERO;
  for (const { weight } of steps) {
    total = total.add(weight);
    if (total.isWide && steps.length > MAX_WIDE_STEPS) throw tooFine();
  }
  return total;
}

/** Steps of one cycle, each as long as its share of the weight. Cycle c of a step fills its slot in cycle c. */
export function weightedSeq<T>(steps: readonly Weighted<T>[]): Pattern<T> {
  const negative = steps.find((step) => step.weight.n < 0);
  if (negative) throw new PatternError(`A length cannot be negative, as ${negative.weight.toNumber()} is`);
  const lasting = steps.filter((step) => step.weight.n > 0);
  if (lasting.length <= 1) return lasting[0]?.pattern ?? silence;

  if (lasting.every((step) => step.weight.equals(lasting[0].weight)))
    return seq(lasting.map((step) => step.pattern));

  const total = totalWeight(lasting);
  const slots: Span[] = [];
  const patterns: Pattern<T>[] = [];
  let begin = Fraction.ZERO;
  let weightSoFar = Fraction.ZERO;
  for (const { weight, pattern } of lasting) {
    weightSoFar = weightSoFar.add(weight);
    const end = weightSoFar.div(total);
    if (pattern !== silence) {
      slots.push({ begin, end });
      patterns.push(pattern);
    }
    begin = end;
  }

  return byCycle((span, context, cycle) => {
    const start = Fraction.of(cycle);
    const end = span.end.sub(start);
    const haps: Hap<T>[] = [];
    let index = firstEndingAfter(slots, span.begin.sub(start));
    for (; index < slots.length && slots[index].begin.compare(end) < 0; index++) {
      context.spend(1);
      append(
        haps,
        queryInSlot(patterns[index], cycle, shiftSpan(slots[index], start), span, context),
        context,
      );
    }
    return haps;
  });
}

function firstEndingAfter(slots: readonly Span[], time: Fraction): number {
  let low = 0;
  let high = slots.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (slots[middle].end.compare(time) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Sections that each last `weight` cycles, and resume where they left off. */
export function arrange<T>(sections: readonly Weighted<T>[]): Pattern<T> {
  const squeezed = sections.map(({ weight, pattern }) => ({ weight, pattern: fast(pattern, weight) }));
  return slow(weightedSeq(squeezed), totalWeight(sections));
}

/** The sequence 0 to `count` - 1. */
export function run(count: number): Pattern<number> {
  return seqOf(wholeNumber(count, 'The length of a run'), (index) => pure(index));
}
