import { clamp, REVERB_CEILING, scale } from '../fixed-point.ts';
import { type Mix, SEND, SIDE, STRIDE } from '../mix.ts';
import { MIX_FRAMES } from '../units.ts';
import { Effect } from './effect.ts';
import { FIRST_SPACE, LINE_FRAMES, LINE_MASK, REVERB_LINES, type Space } from './space.ts';

/** All-passes that smear the input, so that a click does not come back as a rattle. */
const DIFFUSER_FRAMES = [131, 223, 337];
const DIFFUSER_SPAN = 512;
/** The middle and the side each get a blend of their own. */
const HALF_POWER = 46_341;

/** Eight lines, each attenuated, inverted, filtered, and fed into all the others. */
export class Reverb extends Effect {
  space: Space = FIRST_SPACE;
  /** The rings, one after another. */
  private readonly lines = new Int32Array(REVERB_LINES * LINE_FRAMES);
  private readonly diffusers = DIFFUSER_FRAMES.map(() => new Int32Array(DIFFUSER_SPAN));
  /** What comes out of each line. Every line is longer than the mix, so a whole span is read before it is written. */
  private readonly taps = new Int32Array(REVERB_LINES * MIX_FRAMES);
  private readonly poles = new Int32Array(REVERB_LINES);
  private head = 0;

  protected memoryFrames(): number {
    return 2 * LINE_FRAMES;
  }

  protected render(mix: Mix, frames: number): number {
    for (let stage = 0; stage < DIFFUSER_FRAMES.length; stage++) this.diffuse(stage, mix.sums, frames);
    for (let line = 0; line < REVERB_LINES; line++) this.read(line, frames);
    const peak = this.feedBack(mix, frames);
    this.head = (this.head + frames) & LINE_MASK;
    return peak;
  }

  protected forget(): void {
    this.lines.fill(0);
    for (let stage = 0; stage < DIFFUSER_FRAMES.length; stage++) this.diffusers[stage].fill(0);
    this.poles.fill(0);
  }

  private diffuse(stage: number, sums: Int32Array, frames: number): void {
    const { head } = this;
    const ring = this.diffusers[stage];
    const length = DIFFUSER_FRAMES[stage] | 0;
    const mask = ring.length - 1;
    for (let at = 0; at < frames; at++) {
      const bus = Math.imul(at, STRIDE) + SEND;
      const delayed = ring[(head + at - length) & mask];
      const entering = clamp((sums[bus] + (delayed >> 1)) | 0, -REVERB_CEILING, REVERB_CEILING);
      ring[(head + at) & mask] = entering;
      sums[bus] = delayed - (entering >> 1);
    }
  }

  private read(line: number, frames: number): void {
    const { lines, taps } = this;
    const { lengths, gains, brightness } = this.space;
    const ring = Math.imul(line, LINE_FRAMES);
    const from = (this.head - lengths[line]) | 0;
    const gain = gains[line] | 0;
    let pole = this.poles[line] | 0;
    for (let at = 0; at < frames; at++) {
      const leaving = clamp(lines[ring | ((from + at) & LINE_MASK)], -REVERB_CEILING, REVERB_CEILING);
      pole = (pole + scale((leaving - pole) | 0, brightness)) | 0;
      taps[(Math.imul(at, REVERB_LINES) + line) | 0] = scale(pole, gain);
    }
    this.poles[line] = pole;
  }

  /** A Hadamard matrix, as three rounds of sums and differences. Each result holds all eight lines. */
  private feedBack({ sums }: Mix, frames: number): number {
    const { lines, taps, head } = this;
    const { feed } = this.space;
    let peak = 0;
    for (let at = 0, tap = 0; at < frames; at++, tap += REVERB_LINES) {
      const input = scale(sums[at * STRIDE + SEND], feed);
      const place = (head + at) & LINE_MASK;
      for (let half = 0; half < 2; half++) {
        // The first round gives sums to one half of the lines, and differences to the other.
        const sign = 1 - 2 * half;
        const a = taps[tap] + Math.imul(sign, taps[tap | 4]);
        const b = taps[tap | 1] + Math.imul(sign, taps[tap | 5]);
        const c = taps[tap | 2] + Math.imul(sign, taps[tap | 6]);
        const d = taps[tap | 3] + Math.imul(sign, taps[tap | 7]);
        const heard = (a - b - c + d) | 0;
        const first = place | (half * 4 * LINE_FRAMES);
        lines[first] = input - (a + b + c + d);
        lines[first | LINE_FRAMES] = input - (a - b + c - d);
        lines[first | (2 * LINE_FRAMES)] = input - (a + b - c - d);
        lines[first | (3 * LINE_FRAMES)] = input - heard;
        sums[at * STRIDE + half * SIDE] += scale(heard, HALF_POWER);
        peak |= heard ^ (heard >> 31);
      }
    }
    return peak;
  }
}
