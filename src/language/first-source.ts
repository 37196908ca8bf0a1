import type { Sources } from '../pattern/sources.ts';
import type { Range } from './diagnostic.ts';

/** The step that gave an event its value or timing. It allocates nothing, as it is asked for every event. */
export function firstSource(sources: Sources): Range | undefined {
  let first = sources;
  while (first !== undefined && !('from' in first)) first = first[0];
  return first;
}
