import { allOf, type SavedTake } from './database.ts';
import type { Library } from './library.ts';

/** The newest first. */
export async function listTakes(library: Library): Promise<SavedTake[]> {
  return (await (await library.open()).getAll('takes')).sort((a, b) => b.started - a.started);
}

/** Stores how far a take has come, and any text that it has gained as the part of this index. */
export function saveTakePart(library: Library, take: SavedTake, index: number, text: string): Promise<void> {
  return library.write(['takes', 'takeParts'], async (writing) => {
    await writing.objectStore('takes').put(take);
    if (text) await writing.objectStore('takeParts').put({ take: take.id, index, text });
  });
}

export async function readTakeText(library: Library, id: string, partCount?: number): Promise<string> {
  const parts = await (await library.open()).getAll('takeParts', allOf(id, partCount));
  return parts.map(({ text }) => text).join('');
}

export function deleteTake(library: Library, id: string): Promise<void> {
  return library.write(['takes', 'takeParts'], async (writing) => {
    await writing.objectStore('takes').delete(id);
    await writing.objectStore('takeParts').delete(allOf(id));
  });
}
