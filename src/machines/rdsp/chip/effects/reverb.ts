import { clamp, scale } from '../fixed-point.ts';
import type { Mix } from '../mix.ts';
import { MIX_FRAMES } from '../units.ts';
import { Effect, peakOf } from './effect.ts';
import { FIRST_SPACE, REVERB_LINES, type Space } from './space.ts';

const LINE_FRAMES = 4096;
/** Low enough that the sum of all the lines fits 32 bits. */
const CEILING = 1 << 26;
/** All-passes that smear the input, so that a click does not come back as a rattle. */
const DIFFUSER_FRAMES = [131, 223, 337];
const DIFFUSER_SPAN = 512;

const buffers = (count: number, frames: number): Int32Array[] =>
  Array.from({ length: count }, () => new Int32Array(frames));

/** Eight lines, each attenuated, inverted, filtered, and fed into all the others. */
export class Reverb extends Effect {
  space: Space = FIRST_SPACE;
  private readonly lines = buffers(REVERB_LINES, LINE_FRAMES);
  private readonly diffusers = buffers(DIFFUSER_FRAMES.length, DIFFUSER_SPAN);
  /** What comes out of each line. Every line is longer than the mix, so a whole span is read before it is written. */
  private readonly taps = buffers(REVERB_LINES, MIX_FRAMES);
  private readonly poles = new Int32Array(REVERB_LINES);
  private head = 0;

  protected memoryFrames(): number {
    return 2 * LINE_FRAMES;
  }

  protected render({ left, right, send }: Mix, frames: number): number {
    const { taps, head } = this;
    for (let stage = 0; stage < DIFFUSER_FRAMES.length; stage++) this.diffuse(stage, send, frames);
    for (let line = 0; line < REVERB_LINES; line++) this.read(line, frames);
    this.blend(frames);
    // Each of the blends holds all eight lines, and no two are alike.
    const toLeft = taps[3];
    const toRight = taps[6];
    const { feed } = this.space;
    for (let at = 0; at < frames; at++) {
      left[at] += toLeft[at];
      right[at] += toRight[at];
      send[at] = scale(send[at], feed);
    }
    for (let line = 0; line < REVERB_LINES; line++) {
      const ring = this.lines[line];
      const tap = taps[line];
      for (let at = 0; at < frames; at++) {
        ring[(head + at) & (LINE_FRAMES - 1)] = clamp((send[at] - tap[at]) | 0, -CEILING, CEILING);
      }
    }
    this.head = (head + frames) & (LINE_FRAMES - 1);
    return peakOf(toLeft, frames);
  }

  protected forget(): void {
    for (let line = 0; line < REVERB_LINES; line++) this.lines[line].fill(0);
    for (let stage = 0; stage < DIFFUSER_FRAMES.length; stage++) this.diffusers[stage].fill(0);
    this.poles.fill(0);
  }

  private diffuse(stage: number, signal: Int32Array, frames: number): void {
    const { head } = this;
    const ring = this.diffusers[stage];
    const length = DIFFUSER_FRAMES[stage];
    for (let at = 0; at < frames; at++) {
      const delayed = ring[(head + at - length) & (DIFFUSER_SPAN - 1)];
      const entering = clamp((signal[at] + (delayed >> 1)) | 0, -CEILING, CEILING);
      ring[(head + at) & (DIFFUSER_SPAN - 1)] = entering;
      signal[at] = delayed - (entering >> 1);
    }
  }

  private read(line: number, frames: number): void {
    const { lengths, gains, brightness } = this.space;
    const ring = this.lines[line];
    const tap = this.taps[line];
    const from = this.head - lengths[line];
    const gain = gains[line];
    let pole = this.poles[line];
    for (let at = 0; at < frames; at++) {
      pole = (pole + scale((ring[(from + at) & (LINE_FRAMES - 1)] - pole) | 0, brightness)) | 0;
      tap[at] = scale(pole, gain);
    }
    this.poles[line] = pole;
  }

  /** A Hadamard matrix, as three rounds of sums and differences. */
  private blend(frames: number): void {
    for (let stride = 1; stride < REVERB_LINES; stride *= 2) {
      for (let line = 0; line < REVERB_LINES; line++) {
        if (line & stride) continue;
        const first = this.taps[line];
        const second = this.taps[line + stride];
        for (let at = 0; at < frames; at++) {
          const sum = first[at] + second[at];
          second[at] = first[at] - second[at];
          first[at] = sum;
        }
      }
    }
  }
}
