import { MIX_BITS, toSample } from '../fixed-point.ts';
import { type Mix, SEND, STRIDE } from '../mix.ts';
import { CENTISECOND_FRAMES } from '../units.ts';
import { Effect } from './effect.ts';

export const LONGEST_DELAY_CENTISECONDS = 500;

/** The first echo's level, out of 256. */
const WET = 150;

/** One ring of 16-bit samples, as long as the delay. */
export class Delay extends Effect {
  /** What each echo keeps of the one before, out of 256. */
  feedback = 0;
  private readonly line = new Int16Array(LONGEST_DELAY_CENTISECONDS * CENTISECOND_FRAMES);
  private length = CENTISECOND_FRAMES;
  /** The length of the ring as it was last used. Beyond that the line holds zeros. */
  private used = 0;
  private head = 0;

  get centiseconds(): number {
    return this.length / CENTISECOND_FRAMES;
  }

  set centiseconds(time: number) {
    this.length = time * CENTISECOND_FRAMES;
  }

  protected memoryFrames(): number {
    return this.length;
  }

  protected render({ sums }: Mix, frames: number): number {
    const { line, length, feedback } = this;
    if (length < this.used) line.fill(0, length, this.used);
    this.used = length;
    let head = this.head % length;
    let peak = 0;
    for (let at = 0; at < frames * STRIDE; at += STRIDE) {
      const echo = line[head];
      line[head] = toSample(sums[at + SEND] + echo * feedback);
      if (++head === length) head = 0;
      const wet = echo * WET;
      sums[at] += wet;
      sums[at + SEND] += wet;
      peak = Math.max(peak, Math.abs(echo));
    }
    this.head = head;
    return peak << MIX_BITS;
  }

  protected forget(): void {
    this.line.fill(0, 0, this.used);
  }
}
