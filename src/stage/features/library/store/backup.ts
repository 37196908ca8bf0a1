import { sameBytes } from '../../../engine/same.ts';
import type { Archive } from './archive.ts';
import { allOf, freeName, newId, type Writing } from './database.ts';
import type { Library } from './library.ts';
import { freeSetName, listSets } from './sets.ts';
import { listTakes, readTakeText } from './takes.ts';

export async function exportLibrary(library: Library): Promise<Archive> {
  const database = await library.open();
  const takes = await listTakes(library);
  return {
    sets: await listSets(library),
    history: await database.getAll('history'),
    samples: await database.getAll('samples'),
    takes: await Promise.all(
      takes.map(async (take) => ({ ...take, text: await readTakeText(library, take.id) })),
    ),
  };
}

/** How many of each were new, and the samples that came in under another name. */
export interface Imported {
  readonly sets: number;
  readonly takes: number;
  readonly samples: number;
  readonly renamed: readonly string[];
}

async function importSets(writing: Writing, { sets, history }: Archive): Promise<number> {
  const store = writing.objectStore('sets');
  const ids = new Map<string, string>();
  let added = 0;
  for (const set of sets) {
    const present = await store.getAll();
    const same = present.find(
      ({ id, source, modified }) => source === set.source && (id === set.id || modified === set.modified),
    );
    const id = same?.id ?? (present.some((other) => other.id === set.id) ? newId() : set.id);
    ids.set(set.id, id);
    if (same && !(same.deleted && !set.deleted)) continue;
    await store.put({ ...set, id, name: set.deleted ? set.name : await freeSetName(writing, set.name) });
    added++;
  }
  for (const moment of history) {
    const set = ids.get(moment.set) ?? moment.set;
    const isKnown = await writing.objectStore('history').count([set, moment.time]);
    if (!isKnown) await writing.objectStore('history').put({ ...moment, set });
  }
  return added;
}

async function importSamples(
  writing: Writing,
  { samples }: Archive,
): Promise<Pick<Imported, 'samples' | 'renamed'>> {
  const store = writing.objectStore('samples');
  const present = await store.getAll();
  const before = present.length;
  const renamed: string[] = [];
  const stemOf = (path: string): string => path.replace(/\.wav$/i, '');
  for (const { path, bytes } of samples) {
    if (present.some((other) => isVersionOf(other.path, path) && sameBytes(other.bytes, bytes))) continue;
    const isTaken = present.some((other) => other.path === path);
    const free = isTaken
      ? `${freeName(
          stemOf(path),
          present.map((other) => stemOf(other.path)),
        )}.wav`
      : path;
    if (isTaken) renamed.push(free);
    present.push({ path: free, bytes });
    await store.put({ path: free, bytes });
  }
  return { samples: present.length - before, renamed };
}

const isVersionOf = (other: string, path: string): boolean =>
  other === path || other.replace(/ \(\d+\)\.wav$/, '') === path.replace(/\.wav$/i, '');

async function importTakes(writing: Writing, { takes }: Archive): Promise<number> {
  let added = 0;
  for (const { text, ...take } of takes) {
    const present = await writing.objectStore('takes').get(take.id);
    // An earlier export may have caught the same take while it still played.
    if (present && present.to >= take.to) continue;
    await writing.objectStore('takes').put(take);
    await writing.objectStore('takeParts').delete(allOf(take.id));
    await writing.objectStore('takeParts').put({ take: take.id, index: 0, text });
    added++;
  }
  return added;
}

/** Adds what is missing, whole or not at all. What differs from its namesake is kept beside it. */
export function importLibrary(library: Library, archive: Archive): Promise<Imported> {
  return library.write(['sets', 'history', 'samples', 'takes', 'takeParts'], async (writing) => ({
    sets: await importSets(writing, archive),
    takes: await importTakes(writing, archive),
    ...(await importSamples(writing, archive)),
  }));
}
