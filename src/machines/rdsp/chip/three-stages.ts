import { type Envelope, GATE, ROUTE } from './envelope.ts';

export const stepsOf = ({ outerSteps, middleSteps }: Envelope): number => 2 * outerSteps + middleSteps;

/** The sum of an envelope's first `steps` steps. */
function valueAfter({ outerSteps, middleSteps, deltas }: Envelope, steps: number): number {
  const first = Math.min(steps, outerSteps);
  const second = Math.min(steps - first, middleSteps);
  return (first * deltas[0] + second * deltas[1] + (steps - first - second) * deltas[2]) | 0;
}

/** The stepped envelope. Its first step is taken as the note begins, and a loop starts again from 0. */
export class ThreeStages {
  value = 0;
  taken = 0;
  private envelope = GATE;
  private wait = 0;

  start(envelope: Envelope): void {
    this.envelope = envelope;
    this.value = 0;
    this.taken = 0;
    this.wait = 0;
  }

  tick(): void {
    if (--this.wait > 0) return;
    const { envelope } = this;
    const steps = stepsOf(envelope);
    this.wait = envelope.stepTicks;
    if (this.taken === steps && envelope.routes & ROUTE.LOOP) this.taken = 0;
    if (this.taken < steps) this.value = valueAfter(envelope, ++this.taken);
  }
}
