import { allOf, freeName, type Moment, newId, type Place, type SavedSet, type Writing } from './database.ts';
import type { Library } from './library.ts';

/** What one tab wants stored of a set. */
export interface Draft {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  /** The texts that this tab knows the library may hold. Any other is another tab's work. */
  readonly bases: readonly string[];
  readonly place?: Place;
  readonly synced?: string;
  readonly moments: readonly Omit<Moment, 'set'>[];
}

const isWhole = (set: SavedSet): boolean => typeof set.source === 'string' && typeof set.name === 'string';

/** The newest first, with those in the bin. A damaged record is left out, and left alone. */
export async function listSets(library: Library): Promise<SavedSet[]> {
  const sets = await (await library.open()).getAll('sets');
  return sets.filter(isWhole).sort((a, b) => b.modified - a.modified);
}

export async function freeSetName(writing: Writing, name: string): Promise<string> {
  const sets = await writing.objectStore('sets').getAll();
  return freeName(
    name,
    sets.filter(({ deleted }) => !deleted).map((set) => set.name),
  );
}

async function merged(writing: Writing, draft: Draft, now: number): Promise<SavedSet> {
  const { id, source, bases, place, synced } = draft;
  const stored = await writing.objectStore('sets').get(id);
  const fresh = async (name: string): Promise<SavedSet> => ({
    id: stored ? newId() : id,
    name: await freeSetName(writing, name),
    source,
    modified: now,
    used: now,
    place,
    synced: stored ? undefined : synced,
  });
  if (!stored || !isWhole(stored)) return fresh(draft.name);
  if (stored.source === source) return { ...stored, used: now, place, synced };
  if (bases.includes(stored.source)) {
    return { ...stored, source, modified: now, used: now, deleted: undefined, place, synced };
  }
  const holdsNoNewWork = bases.every((base) => base === source) || source === synced;
  return holdsNoNewWork ? { ...stored, used: now, place } : fresh(stored.name);
}

/** Never writes over a text that the draft did not know. It then becomes a new set, with another id. */
export function saveDraft(library: Library, draft: Draft): Promise<SavedSet> {
  return library.write(draft.moments.length > 0 ? ['sets', 'history'] : ['sets'], async (writing) => {
    const set = await merged(writing, draft, Date.now());
    await writing.objectStore('sets').put(set);
    for (const moment of draft.moments) await writing.objectStore('history').put({ ...moment, set: set.id });
    return set;
  });
}

/** Stores a text as a set of its own. */
export const addSet = (library: Library, name: string, source: string): Promise<SavedSet> =>
  saveDraft(library, { id: newId(), name, source, bases: [], moments: [] });

export function changeSet(
  library: Library,
  id: string,
  change: Partial<Pick<SavedSet, 'name' | 'deleted'>>,
): Promise<void> {
  return library.write(['sets'], async (writing) => {
    const stored = await writing.objectStore('sets').get(id);
    if (stored) await writing.objectStore('sets').put({ ...stored, ...change });
  });
}

export function emptyBin(library: Library): Promise<void> {
  return library.write(['sets', 'history'], async (writing) => {
    for (const { id, deleted } of await writing.objectStore('sets').getAll()) {
      if (!deleted) continue;
      await writing.objectStore('sets').delete(id);
      await writing.objectStore('history').delete(allOf(id));
    }
  });
}

/** The latest moments of a set, the newest first. */
export async function readHistory(library: Library, id: string, most: number): Promise<Moment[]> {
  const moments: Moment[] = [];
  let cursor = await (await library.open()).transaction('history').store.openCursor(allOf(id), 'prev');
  for (; cursor && moments.length < most; cursor = await cursor.continue()) moments.push(cursor.value);
  return moments;
}
