import type { QueryContext } from './context.ts';
import { placed } from './errors.ts';
import type { SourceRange, Sources } from './sources.ts';
import { cycleSpan, intersect, type Span } from './span.ts';

/** An event, or the piece of one that a query saw. Whoever asked for it owns it, and may change it. */
export interface Hap<T> {
  /** From onset to end. A signal's reading has none. */
  whole: Span | undefined;
  /** The piece that lies in the query. It holds the onset if it begins where the whole does. */
  part: Span;
  value: T;
  sources: Sources;
}

export type Query<T> = (span: Span, context: QueryContext) => Hap<T>[];
export type Transform<T> = (pattern: Pattern<T>) => Pattern<T>;

export interface Constant<T> {
  readonly value: T;
  readonly sources: Sources;
}

/** A pure function from a span of time to the events in it. */
export class Pattern<T> {
  private readonly find: Query<T>;
  /** Set when the pattern is one value once a cycle, which lets other functions skip the query. */
  readonly constant: Constant<T> | undefined;

  constructor(find: Query<T>, constant?: Constant<T>) {
    this.find = find;
    this.constant = constant;
  }

  /** Every query is paid for here, so that no function can work outside the budget. */
  query(span: Span, context: QueryContext): Hap<T>[] {
    const haps = this.find(span, context);
    context.spend(1 + haps.length);
    return haps;
  }
}

export const silence: Pattern<never> = new Pattern(() => []);

/** The value, once a cycle. */
export function pure<T>(value: T, sources?: Sources): Pattern<T> {
  const find: Query<T> = (span, context) => {
    const first = span.begin.floor();
    const end = span.end.ceil();
    context.allowEvents(end - first);
    const haps: Hap<T>[] = [];
    for (let cycle = first; cycle < end; cycle++) {
      const whole = cycleSpan(cycle);
      haps.push({ whole, part: intersect(whole, span) ?? whole, value, sources });
    }
    return haps;
  };
  return new Pattern(find, { value, sources });
}

/** A pattern that is asked about one cycle at a time. */
export function byCycle<T>(find: (span: Span, context: QueryContext, cycle: number) => Hap<T>[]): Pattern<T> {
  return new Pattern((span, context) => {
    const first = span.begin.floor();
    const end = span.end.ceil();
    if (end - first === 1) return find(span, context, first);
    context.spend(end - first);
    const haps: Hap<T>[] = [];
    for (let cycle = first; cycle < end; cycle++) {
      append(haps, find(intersect(cycleSpan(cycle), span) ?? span, context, cycle), context);
    }
    return haps;
  });
}

/** Errors from querying the pattern point at the range, unless they know a closer one. */
export function located<T>(pattern: Pattern<T>, range: SourceRange): Pattern<T> {
  return new Pattern((span, context) => {
    try {
      return pattern.query(span, context);
    } catch (error) {
      throw placed(error, range);
    }
  }, pattern.constant);
}

export function append<T>(haps: Hap<T>[], more: readonly Hap<T>[], context: QueryContext): void {
  context.allowEvents(haps.length + more.length);
  for (const hap of more) haps.push(hap);
}

/** Moves events in place. */
export function retime<T>(haps: Hap<T>[], move: (span: Span) => Span): Hap<T>[] {
  for (const hap of haps) {
    const { whole, part } = hap;
    hap.part = move(part);
    if (whole !== undefined) hap.whole = whole === part ? hap.part : move(whole);
  }
  return haps;
}
