import { BLOCK_FRAMES } from '../machines/machine.ts';
import { Stereo } from './stereo.ts';

/** Half a decibel under full scale, for the peaks between samples. */
export const CEILING = 0.944;
const RELEASE_SECONDS = 0.12;

/** Holds the sound back by one block, so that the gain is already down when a peak arrives. */
export class Limiter {
  gain = 1;
  private readonly held = new Stereo();
  private heldNeed = 1;
  private readonly recovery: number;

  constructor(sampleRate: number) {
    this.recovery = 1 - Math.exp(-BLOCK_FRAMES / (RELEASE_SECONDS * sampleRate));
  }

  process(input: Stereo, output: Stereo): void {
    const need = Math.min(1, CEILING / input.peak());
    const recovered = this.gain + (1 - this.gain) * this.recovery;
    // Both ends of the ramp are within what the held block needs, so no sample of it can overshoot.
    const target = Math.min(recovered, this.heldNeed, need);
    const step = (target - this.gain) / BLOCK_FRAMES;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      const gain = this.gain + step * (frame + 1);
      output.left[frame] = this.held.left[frame] * gain;
      output.right[frame] = this.held.right[frame] * gain;
    }
    this.gain = target;
    this.heldNeed = need;
    this.held.copy(input);
  }

  /** Forgets earlier peaks, so that a run sounds the same whatever came before it. */
  reset(): void {
    this.gain = this.heldNeed;
  }
}
