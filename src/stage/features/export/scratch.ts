// An export is written to the page's private file system, from where the browser downloads it.

const ROOT = 'busker-exports';
/** Long enough for a browser that first asks where to save. */
export const DOWNLOAD_MILLISECONDS = 10 * 60_000;

export const scratchRoot = async (): Promise<FileSystemDirectoryHandle> =>
  (await navigator.storage.getDirectory()).getDirectoryHandle(ROOT, { create: true });

/** One that is still being written, or that never was, is left as it is. */
export async function removeScratch(folder: string): Promise<void> {
  try {
    await (await scratchRoot()).removeEntry(folder, { recursive: true });
  } catch {
    // The next sweep tries again.
  }
}

/** Holds a folder against every tab's sweep until `until` settles or the page closes. */
export function holdScratch(folder: string, until: Promise<unknown>): void {
  void navigator.locks?.request(`${ROOT} ${folder}`, () => until).catch(() => {});
}

/** Removes what closed pages have left, once its download must be over. A folder is named by the time it was begun. */
export async function sweepScratch(): Promise<void> {
  try {
    const root = (await scratchRoot()) as FileSystemDirectoryHandle & { keys(): AsyncIterable<string> };
    for await (const folder of root.keys()) {
      if (Date.now() - Number.parseInt(folder, 10) < DOWNLOAD_MILLISECONDS) continue;
      await navigator.locks.request(
        `${ROOT} ${folder}`,
        { ifAvailable: true },
        (lock) => lock && removeScratch(folder),
      );
    }
  } catch {
    // Where there is no such file system, nothing was left in it.
  }
}
