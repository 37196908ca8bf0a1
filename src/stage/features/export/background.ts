import { newId } from '../library/store/database.ts';
import type { FromExporter, Job, Result, ToExporter } from './job.ts';
import { DOWNLOAD_MILLISECONDS, holdScratch, removeScratch } from './scratch.ts';

export interface Running {
  /** Rejects with an `AbortError` if it is cancelled. */
  readonly done: Promise<Result>;
  cancel(): void;
}

/** A worker that has been ended lets go of its files a moment later. */
const RELEASE_MILLISECONDS = 3000;

const after = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Runs a job in a worker of its own, which shares nothing with the one that plays. */
export function inBackground(job: Job, onProgress?: (share: number) => void): Running {
  const worker = new Worker(new URL('./export-worker.ts', import.meta.url), { type: 'module' });
  const folder = `${Date.now()} ${newId()}`;
  let cancel = (): void => {};
  const done = new Promise<Result>((resolve, reject) => {
    cancel = () => reject(new DOMException('It was cancelled.', 'AbortError'));
    worker.onerror = (event) => reject(new Error(event.message ?? 'Its worker could not be loaded.'));
    worker.onmessage = ({ data }: MessageEvent<FromExporter>) => {
      if ('progress' in data) onProgress?.(data.progress);
      else if ('result' in data) resolve(data.result);
      else reject(new Error(data.error));
    };
    worker.postMessage({ job, folder } satisfies ToExporter);
  }).finally(() => worker.terminate());
  const isSpent = done.then(
    () => after(DOWNLOAD_MILLISECONDS),
    () => after(RELEASE_MILLISECONDS),
  );
  holdScratch(
    folder,
    isSpent.then(() => removeScratch(folder)),
  );
  return { done, cancel };
}
