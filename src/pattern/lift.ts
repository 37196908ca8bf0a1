import { isReading } from './combine.ts';
import { BUILD_WORK, type QueryContext } from './context.ts';
import { append, byCycle, type Hap, Pattern } from './pattern.ts';
import { mergeSources } from './sources.ts';
import { cycleSpan, intersect } from './span.ts';

const REMEMBERED_VALUES = 16;

/**
 * Makes a function of a plain value take a pattern. During each event of the argument, the result is that
 * stretch of what `build` gives for its value. A signal is read at the start of each cycle, so that the
 * result does not depend on the query. A constant is built at once. Nest calls for several arguments.
 */
export function lift<A, T>(argument: Pattern<A>, build: (value: A) => Pattern<T>): Pattern<T> {
  if (argument.constant) return build(argument.constant.value);
  const built = new Map<A, Pattern<T>>();

  function patternFor(value: A, context: QueryContext): Pattern<T> {
    let pattern = built.get(value);
    if (pattern === undefined) {
      context.spend(BUILD_WORK);
      if (built.size === REMEMBERED_VALUES) built.clear();
      pattern = build(value);
      built.set(value, pattern);
    }
    return pattern;
  }

  const heldByCycle = byCycle((span, context, cycle) =>
    argument.query(cycleSpan(cycle), context).flatMap((hap) => {
      const part = intersect(hap.part, span);
      return part ? [{ ...hap, part }] : [];
    }),
  );

  return new Pattern((span, context) => {
    let stretches = argument.query(span, context);
    if (stretches.some(isReading)) stretches = heldByCycle.query(span, context);
    const haps: Hap<T>[] = [];
    for (const { part, value, sources } of stretches) {
      const found = patternFor(value, context).query(part, context);
      for (const hap of found) hap.sources = mergeSources(hap.sources, sources);
      append(haps, found, context);
    }
    return haps;
  });
}
