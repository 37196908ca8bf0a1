import { Exporter } from './exporter.ts';
import type { FromExporter, ToExporter } from './job.ts';
import { spoolsIn } from './spool.ts';

const toPage = (message: FromExporter): void => postMessage(message);

self.onmessage = async ({ data: { job, folder } }: MessageEvent<ToExporter>) => {
  let told = 0;
  const tell = (progress: number): void => {
    if (progress - told < 0.01) return;
    told = progress;
    toPage({ progress });
  };
  try {
    toPage({ result: await new Exporter(job, spoolsIn(folder), tell).run() });
  } catch (error) {
    const { name, message } = error as Error;
    const isFull = name === 'QuotaExceededError';
    toPage({
      error: isFull ? "The browser's storage is full. Use busker render for so long a piece." : message,
    });
  }
};
