import type { SetFile } from '../../../bus/setup.ts';
import { served } from '../../served.ts';
import type { Stage } from '../../shell/stage.ts';
import { onePerStage } from '../library/one-per-stage.ts';
import { listSamples } from '../library/store/samples.ts';
import { workspaceOf } from '../library/workspace.ts';
import { askServer } from '../served-set/served-file.ts';

/** Gives the worker the library's samples, and those beside a served set as it asks for them. */
class Samples {
  private readonly stage: Stage;
  private stored: readonly SetFile[] = [];
  private readonly beside = new Map<string, SetFile & { readonly version: string }>();
  private readonly fetching = new Map<string, Promise<void>>();
  private reading: Promise<void> = Promise.resolve();
  private arrivals = 0;

  constructor(stage: Stage) {
    this.stage = stage;
    workspaceOf(stage).library.changes.samples.subscribe(() => {
      this.reading = this.reading.then(() => this.readLibrary());
    });
    if (served('set')) stage.engine.on('fileWanted', (path) => this.fetch(path));
  }

  /** Of two with one name, the one beside the set comes later, and wins. */
  get files(): SetFile[] {
    return [...this.stored, ...this.beside.values()];
  }

  /** Waits until the worker has what these texts load. A text stops at its first missing file, so it takes rounds. */
  async gather(sources: readonly string[]): Promise<void> {
    await this.reading;
    if (!served('set')) return;
    const byLoads = new Map(sources.map((source) => [source.match(/rload.*/gi)?.join(), source]));
    byLoads.delete(undefined);
    for (const source of byLoads.values()) {
      for (let before = -1; before !== this.arrivals; ) {
        before = this.arrivals;
        await this.stage.engine.check(source);
        await Promise.all(this.fetching.values());
      }
    }
  }

  private async readLibrary(): Promise<void> {
    // A library that cannot be read is reported as the stage opens.
    const stored = await listSamples(workspaceOf(this.stage).library).catch(() => this.stored);
    if (stored.length === 0 && this.stored.length === 0) return;
    this.stored = stored;
    this.handOver();
  }

  private fetch(path: string): void {
    if (this.fetching.has(path)) return;
    // While the server is away the set plays with what it has, and the file's own notice says why.
    const done = this.refresh(path).catch(() => {});
    this.fetching.set(path, done);
    void done.then(() => this.fetching.delete(path));
  }

  /** A file that has gone stays loaded, so that tidying a folder cannot break a show. */
  private async refresh(path: string): Promise<void> {
    const response = await askServer('sample', { path, unless: this.beside.get(path)?.version ?? '' }, 404);
    if (response.status !== 200) return;
    const bytes = new Uint8Array(await response.arrayBuffer());
    this.beside.set(path, { path, bytes, version: response.headers.get('ETag') ?? '' });
    this.handOver();
  }

  private handOver(): void {
    this.arrivals++;
    void this.stage.engine.core.setFiles(this.files);
    void this.stage.text.check();
  }
}

export const samplesOf: (stage: Stage) => Samples = onePerStage((stage) => new Samples(stage));
