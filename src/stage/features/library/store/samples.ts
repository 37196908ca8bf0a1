import type { Sample } from './database.ts';
import type { Library } from './library.ts';

export const listSamples = async (library: Library): Promise<Sample[]> =>
  (await library.open()).getAll('samples');

/** Gives the sample whose place it took, if there was one. */
export function putSample(library: Library, sample: Sample): Promise<Sample | undefined> {
  return library.write(['samples'], async (writing) => {
    const before = await writing.objectStore('samples').get(sample.path);
    await writing.objectStore('samples').put(sample);
    return before;
  });
}

export const deleteSample = (library: Library, path: string): Promise<void> =>
  library.write(['samples'], (writing) => writing.objectStore('samples').delete(path));
