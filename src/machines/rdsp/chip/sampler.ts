import { ONE } from './fixed-point.ts';
import { HIGHEST_PITCH, MIDDLE_C, STEPS_IN_SEMITONE, TICK_FRAMES } from './units.ts';

export interface Sample {
  /** Mono, at the chip's rate. */
  readonly frames: Int16Array;
  /** The frame at which it stops or loops. */
  readonly end: number;
  /** How far back it jumps from there, or 0. The fraction keeps a short loop from another rate in tune. */
  readonly loopFrames: number;
  readonly loopFraction: number;
}

export const NO_SAMPLE: Sample = { frames: new Int16Array(0), end: 0, loopFrames: 0, loopFraction: 0 };

/** Middle C plays a sample as it was recorded. */
const STEPS = Int32Array.from({ length: HIGHEST_PITCH + 1 }, (_, pitch) =>
  Math.round(ONE * 2 ** ((pitch - MIDDLE_C) / (12 * STEPS_IN_SEMITONE))),
);

/** How long a sample lasts at a pitch. */
export const ticksOf = ({ end }: Sample, pitch: number): number =>
  Math.ceil((end * ONE) / (STEPS[pitch] * TICK_FRAMES));

/** Plays a sample at any pitch, along straight lines between its frames. */
export class Sampler {
  private sample = NO_SAMPLE;
  private position = 0;
  private fraction = 0;
  private step = ONE;

  get hasEnded(): boolean {
    return this.position >= this.sample.end && this.sample.loopFrames === 0;
  }

  start(sample: Sample): void {
    this.sample = sample;
    this.position = 0;
    this.fraction = 0;
  }

  tune(pitch: number): void {
    this.step = STEPS[pitch];
  }

  render(output: Int32Array, start: number, end: number): void {
    const { frames, end: last, loopFrames, loopFraction } = this.sample;
    const { step } = this;
    let { position, fraction } = this;
    let at = start;
    for (; at < end; at++) {
      while (position >= last && loopFrames > 0) {
        fraction -= loopFraction;
        position += (fraction >> 16) - loopFrames;
        fraction &= 0xffff;
      }
      if (position >= last) break;
      const here = frames[position];
      const next =
        position + 1 < frames.length ? frames[position + 1] : loopFrames > 0 ? frames[last - loopFrames] : 0;
      output[at] = here + (Math.imul(next - here, fraction >> 1) >> 15);
      fraction += step;
      position += fraction >> 16;
      fraction &= 0xffff;
    }
    for (; at < end; at++) output[at] = 0;
    this.position = position;
    this.fraction = fraction;
  }
}
