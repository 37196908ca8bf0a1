import { MAX_EVENTS_PER_CYCLE, QueryContext, tooManyEvents } from './context.ts';
import { OverrunError } from './errors.ts';
import type { Fraction } from './fraction.ts';
import type { Hap, Pattern } from './pattern.ts';
import { listSources, type SourceRange } from './sources.ts';
import type { Span } from './span.ts';

export interface PatternEvent<T> {
  readonly begin: Fraction;
  readonly end: Fraction;
  readonly value: T;
  readonly ranges: readonly SourceRange[];
}

/**
 * The events that begin in the span, in order of time, and in written order where they begin together.
 * Throws a `PatternError` if the pattern cannot be played or goes past a limit.
 */
export function onsets<T>(pattern: Pattern<T>, span: Span, context = new QueryContext()): PatternEvent<T>[] {
  const events: PatternEvent<T>[] = [];
  for (const { whole, part, value, sources } of queryWithinStack(pattern, span, context)) {
    if (!whole?.begin.equals(part.begin)) continue;
    events.push({ begin: whole.begin, end: whole.end, value, ranges: listSources(sources, context) });
  }
  const cycles = span.end.ceil() - span.begin.floor();
  if (events.length > cycles * MAX_EVENTS_PER_CYCLE) throw tooManyEvents(events.length);
  return events.length > 1 ? events.sort((first, second) => first.begin.compare(second.begin)) : events;
}

function queryWithinStack<T>(pattern: Pattern<T>, span: Span, context: QueryContext): Hap<T>[] {
  try {
    return pattern.query(span, context);
  } catch (error) {
    // Firefox has its own name for a full stack.
    const isStackFull =
      error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
    throw isStackFull ? new OverrunError('This pattern goes through too many functions to play') : error;
  }
}
