import { wholeNumber } from './arguments.ts';
import { seqOf } from './arrange.ts';
import { BUILD_WORK } from './context.ts';
import { Fraction } from './fraction.ts';
import { append, type Hap, Pattern, pure } from './pattern.ts';
import { mergeSources } from './sources.ts';
import { intersect } from './span.ts';
import { squeeze } from './structure.ts';

/** The numbers from `first` towards `last`, counting by 1, as steps of one cycle. */
function countFrom(first: number, last: number): Pattern<number> {
  // In fractions, because 4.1 - 0.1 falls just short of 4 in binary.
  const start = Fraction.of(first);
  const direction = last < first ? -1 : 1;
  const distance = Fraction.of(last).sub(start).mul(Fraction.of(direction));
  const count = wholeNumber(Math.floor(distance.toNumber()) + 1, 'The length of a range');
  return seqOf(count, (index) => pure(start.add(Fraction.of(direction * index)).toNumber()));
}

/** Fills each event of `firsts` with a count towards `lasts`. A new last number cuts the step that is playing. */
export function countBetween(firsts: Pattern<number>, lasts: Pattern<number>): Pattern<number> {
  return squeeze(
    firsts,
    (first) =>
      new Pattern((span, context) => {
        const haps: Hap<number>[] = [];
        for (const last of lasts.query(span, context)) {
          context.spend(BUILD_WORK);
          const steps = countFrom(first, last.value).query(last.part, context);
          for (const step of steps) {
            step.whole &&= intersect(step.whole, last.whole ?? step.whole);
            step.sources = mergeSources(step.sources, last.sources);
          }
          append(haps, steps, context);
        }
        return haps;
      }),
  );
}
