import type { Filter } from './filter.ts';
import { clamp, FEEDBACK_BITS, FILTER_BITS, scale, TRIM_BITS, VOICE_CEILING } from './fixed-point.ts';
import { GAIN_BITS, LEFT_GAINS, type Mix, RIGHT_GAINS, SEND, SIDE, STRIDE, sendGain } from './mix.ts';
import { OUTPUT_MASK, TICK_FRAMES } from './units.ts';

/** The gain of full volume is 1 shifted left by this. It may be doubled. */
export const VOLUME_BITS = 23;

/** The end of a channel: it filters the wave, glides from gain to gain, and adds the sound to the mix. */
export class Amplifier {
  /** A ring of what came out of the filter, for the screen, and where the next frame goes. */
  readonly trace = new Int32Array(OUTPUT_MASK + 1);
  head = 0;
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

  /** Takes the mix's wave less `offset`. Each pole waits for the other, so the rest of the loop comes almost free. */
  process(filter: Filter, offset: number, { wave, sums }: Mix, start: number, end: number): void {
    const { slope, feedback, trim } = filter;
    const { trace } = this;
    const glide = this.glide | 0;
    const toMiddle = this.toMiddle | 0;
    const toSide = this.toSide | 0;
    const toSend = this.toSend | 0;
    const trimmedOffset = Math.imul(offset, trim);
    const toRing = (this.head - start) | 0;
    let first = filter.first | 0;
    let second = filter.second | 0;
    let gain = this.gain | 0;
    let signal = 0;
    for (let frame = start | 0; frame < end; frame = (frame + 1) | 0) {
      const input = (Math.imul(wave[frame], trim) - trimmedOffset) >> (TRIM_BITS - FILTER_BITS);
      // Feeding back the difference keeps the bass at its level.
      const push = Math.imul((input - second) >> FILTER_BITS, feedback) >> (FEEDBACK_BITS - FILTER_BITS);
      first = (first + scale((input - first + push) | 0, slope)) | 0;
      second = (second + scale((first - second) | 0, slope)) | 0;
      if ((second + VOICE_CEILING) >>> 0 > 2 * VOICE_CEILING)
        second = second < 0 ? -VOICE_CEILING : VOICE_CEILING;
      trace[(toRing + frame) & OUTPUT_MASK] = second;

      gain = (gain + glide) | 0;
      // 17 bits of sound times 14 of gain.
      signal = Math.imul(second >> 5, gain >> 10) >> 9;
      const at = Math.imul(frame, STRIDE);
      sums[at] += Math.imul(signal, toMiddle) >> GAIN_BITS;
      if (toSide !== 0) sums[(at + SIDE) | 0] += Math.imul(signal, toSide) >> GAIN_BITS;
      if (toSend !== 0) sums[(at + SEND) | 0] += Math.imul(signal, toSend) >> GAIN_BITS;
    }
    filter.first = first;
    filter.second = second;
    this.head = (toRing + end) & OUTPUT_MASK;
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
