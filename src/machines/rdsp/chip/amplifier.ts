import type { Filter } from './filter.ts';
import { clamp, VOICE_CEILING } from './fixed-point.ts';
import { GAIN_BITS, LEFT_GAINS, type Mix, RIGHT_GAINS, SEND, SIDE, STRIDE, sendGain } from './mix.ts';
import { OUTPUT_MASK, TICK_FRAMES } from './units.ts';

/** The gain of full volume is 1 shifted left by this. It may be doubled. */
export const VOLUME_BITS = 23;

/** The end of a channel: it glides from gain to gain, and adds the sound to the mix. */
export class Amplifier {
  /** What is left of a sound that was cut off. It dies away, where a jump would click. */
  remnant = 0;
  private latest = 0;
  private gain = 0;
  private glide = 0;
  private toMiddle = 0;
  private toSide = 0;
  private toSend = 0;

  route(pan: number, send: number): void {
    this.toMiddle = (LEFT_GAINS[pan] + RIGHT_GAINS[pan]) >> 1;
    this.toSide = ((LEFT_GAINS[pan] - RIGHT_GAINS[pan]) / 2) | 0;
    this.toSend = sendGain(send);
  }

  /** Gets there in one tick. */
  glideTo(gain: number): void {
    this.glide = ((gain - this.gain) / TICK_FRAMES) | 0;
  }

  endGlide(): void {
    this.gain += this.glide * TICK_FRAMES;
    this.glide = 0;
  }

  cut(): void {
    this.remnant = clamp(this.remnant + this.latest, -VOICE_CEILING, VOICE_CEILING);
    this.rest();
  }

  rest(): void {
    this.latest = 0;
    this.gain = 0;
  }

  /** Takes the frames that the filter has just made. */
  process({ output, head }: Filter, { sums }: Mix, start: number, end: number): void {
    const { glide, toMiddle, toSide, toSend } = this;
    const toRing = (head - end) | 0;
    let gain = this.gain | 0;
    let signal = 0;
    for (let frame = start | 0; frame < end; frame = (frame + 1) | 0) {
      const at = frame * STRIDE;
      gain = (gain + glide) | 0;
      // 17 bits of sound times 14 of gain.
      signal = Math.imul(output[(toRing + frame) & OUTPUT_MASK] >> 5, gain >> 10) >> 9;
      sums[at] += Math.imul(signal, toMiddle) >> GAIN_BITS;
      if (toSide !== 0) sums[at + SIDE] += Math.imul(signal, toSide) >> GAIN_BITS;
      if (toSend !== 0) sums[at + SEND] += Math.imul(signal, toSend) >> GAIN_BITS;
    }
    this.gain = gain;
    this.latest = signal;
  }

  addRemnant({ sums }: Mix, frames: number): void {
    for (let at = 0; at < frames * STRIDE && this.remnant !== 0; at += STRIDE) {
      this.remnant = ((this.remnant * 31) / 32) | 0;
      sums[at] += Math.imul(this.remnant, this.toMiddle) >> GAIN_BITS;
      sums[at + SIDE] += Math.imul(this.remnant, this.toSide) >> GAIN_BITS;
    }
  }
}
