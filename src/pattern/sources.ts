/** Offsets into the text of a set. */
export interface SourceRange {
  readonly from: number;
  readonly to: number;
}

/** The steps that made an event. It is a tree, so that merging copies nothing. */
export type Sources = SourceRange | readonly [Sources, Sources] | undefined;

const VISIT_WORK = 1 / 8;

export function mergeSources(first: Sources, second: Sources): Sources {
  if (first === undefined) return second;
  return second === undefined ? first : [first, second];
}

/** Each range once, the step that gave the event its value or timing first. */
export function listSources(sources: Sources, budget?: { spend(work: number): void }): SourceRange[] {
  if (sources === undefined) return [];
  if ('from' in sources) return [sources];
  const ranges = new Set<SourceRange>();
  const pending: Sources[] = [sources];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if ('from' in next) ranges.add(next);
    else pending.push(next[1], next[0]);
    // Many events may share one large tree, so the walk is paid for too.
    budget?.spend(VISIT_WORK);
  }
  return [...ranges];
}
