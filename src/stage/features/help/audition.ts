import { type Signal, signal } from '@preact/signals';
import { Engine } from '../../engine/engine.ts';

const BARS = 4;

/** Plays examples on an engine of their own, so that the set, its take and its timing are left alone. */
export class Audition {
  /** The example that is playing. */
  readonly playing: Signal<string | undefined> = signal(undefined);
  private readonly onProblem: (message: string) => void;
  private engine: Engine | undefined;

  constructor(onProblem: (message: string) => void) {
    this.onProblem = onProblem;
  }

  /** An empty device is the system's default. */
  async play(source: string, device: string): Promise<void> {
    this.stop();
    const engine = new Engine();
    this.engine = engine;
    this.playing.value = source;
    engine.on('report', () => (engine.heardCycle() ?? 0) >= BARS && this.stop());
    engine.on('evaluated', ({ outline, diagnostics }) => outline || this.fail(diagnostics[0].message));
    try {
      if (engine.problem) throw new Error(engine.problem);
      if (device) await engine.setOutput(device);
      engine.perform({ do: 'evaluate', source });
    } catch (error) {
      if (this.engine === engine) this.fail((error as Error).message);
    }
  }

  stop(): void {
    this.engine?.close();
    this.engine = undefined;
    this.playing.value = undefined;
  }

  private fail(message: string): void {
    this.stop();
    this.onProblem(`The example could not be played. ${message}`);
  }
}
