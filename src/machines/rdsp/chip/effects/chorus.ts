import { scale } from '../fixed-point.ts';
import { type Mix, SEND, SIDE, STRIDE } from '../mix.ts';
import { CHIP_RATE } from '../units.ts';
import { Effect } from './effect.ts';

const LINE_FRAMES = 1024;
/** The taps swing between 8 ms and, at full depth, 14 ms. */
const NEAREST_FRAMES = 353;
/** Each unit of rate is 0.2 Hz. */
const SWING_BITS = 29;
const SWING_STEP = Math.round((0.2 * 2 ** SWING_BITS) / CHIP_RATE);
const WET = 40_000;

/** Two taps on a short line, which move in opposite ways: one side is sharp while the other is flat. */
export class Chorus extends Effect {
  rate = 0;
  depth = 0;
  private readonly line = new Int32Array(LINE_FRAMES);
  private head = 0;
  private swing = 0;

  protected memoryFrames(): number {
    return LINE_FRAMES;
  }

  protected render({ sums }: Mix, frames: number): number {
    const { line, depth } = this;
    const step = this.rate * SWING_STEP;
    let peak = 0;
    for (let at = 0; at < frames * STRIDE; at += STRIDE) {
      this.head = (this.head + 1) & (LINE_FRAMES - 1);
      line[this.head] = sums[at + SEND];
      this.swing = (this.swing + step) & ((1 << SWING_BITS) - 1);
      const triangle = Math.abs((this.swing >> (SWING_BITS - 17)) - 0x10000);
      const toLeft = this.tap(triangle * depth);
      const toRight = this.tap((0x10000 - triangle) * depth);
      sums[at] += (toLeft + toRight) >> 1;
      sums[at + SIDE] += (toLeft - toRight) >> 1;
      sums[at + SEND] += (toLeft + toRight) >> 1;
      peak = Math.max(peak, Math.abs(toLeft));
    }
    return peak;
  }

  protected forget(): void {
    this.line.fill(0);
  }

  /** The distance is in frames, with 16 bits of fraction. */
  private tap(distance: number): number {
    const place = this.head - NEAREST_FRAMES - (distance >> 16);
    const nearer = this.line[place & (LINE_FRAMES - 1)];
    const further = this.line[(place - 1) & (LINE_FRAMES - 1)];
    return scale(nearer + scale(further - nearer, distance & 0xffff), WET);
  }
}
