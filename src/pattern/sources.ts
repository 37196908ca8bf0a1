/** Offsets into the text of a set. */
export interface SourceRange {
  readonly from: number;
  readonly to: number;
}

/** The steps that made an event. It is a tree, so that merging copies nothing. */
export type Sources = SourceRange | readonly [Sources, Sources] | undefined;

export function mergeSources(first: Sources, second: Sources): Sources {
  if (first === undefined) return second;
  return second === undefined ? first : [first, second];
}

/** Each range once, the step that gave the event its value or timing first. */
export function listSources(sources: Sources): SourceRange[] {
  if (sources === undefined) return [];
  if ('from' in sources) return [sources];
  const ranges = new Set<SourceRange>();
  const pending: Sources[] = [sources];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if ('from' in next) ranges.add(next);
    else pending.push(next[1], next[0]);
  }
  return [...ranges];
}
