import type { Step } from '../../sequencer/outlook.ts';
import type { TransportEvents } from '../../sequencer/transport.ts';

/** Enough for the whole of the present bar, and for an output's latency. */
const REMEMBERED_CYCLES = 3;

/** The steps of the last few bars and of those to come, in order. */
export class StepLog {
  steps: readonly Step[] = [];

  clear(): void {
    this.steps = [];
  }

  /** `cycle` is about the present. However old it is, the step that set the view is kept. */
  add({ from, steps }: TransportEvents['steps'], cycle: number | undefined): void {
    const past = (cycle ?? Number.NEGATIVE_INFINITY) - REMEMBERED_CYCLES;
    const cue = this.cueAt(past);
    const kept = this.steps.filter((step) => step.begin < from && (step.end > past || step === cue));
    this.steps = kept.concat(steps);
  }

  /** The step at which the set last asked for another view than the one before. */
  cueAt(cycle: number | undefined): Step | undefined {
    let cue: Step | undefined;
    for (const step of this.steps) {
      if (!step.view || cycle === undefined || step.begin > cycle) continue;
      if (step.view.layout !== cue?.view?.layout || step.view.code !== cue.view.code) cue = step;
    }
    return cue;
  }
}
