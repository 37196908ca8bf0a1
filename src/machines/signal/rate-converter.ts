import { BLOCK_FRAMES } from '../machine.ts';
import { type SincKernel, sincKernel } from './sinc-kernel.ts';

/** Overwrites both arrays, from `start` up to `end`, with the chip's next frames. */
export type ChipSource = (left: Float32Array, right: Float32Array, start: number, end: number) => void;

/**
 * Band-limited conversion from a chip's own rate to the output's, in whole numbers so that it never drifts.
 * It adds no delay: it runs the chip `lookAhead` frames ahead instead, and chip frame `n` is heard at
 * `n / chipRate` seconds. At equal rates the chip writes straight to the output.
 */
export class RateConverter {
  /** In chip frames: under 0.4 ms at the usual rates. */
  readonly lookAhead: number;
  /** The most frames that the source is asked for at once. */
  readonly largestRequest: number;
  private readonly chipRate: number;
  private readonly outputRate: number;
  private readonly source: ChipSource;
  private readonly kernel: SincKernel | undefined;
  /** Chip frames, from the first tap of the next output frame on. */
  private readonly left: Float32Array;
  private readonly right: Float32Array;
  private held: number;
  /** How far the next output frame lies past a chip frame, in parts of `outputRate`. */
  private remainder = 0;

  constructor(chipRate: number, outputRate: number, source: ChipSource) {
    this.chipRate = chipRate;
    this.outputRate = Math.round(outputRate);
    this.source = source;
    this.kernel = chipRate === this.outputRate ? undefined : sincKernel(chipRate, this.outputRate);
    const taps = this.kernel?.taps ?? 0;
    this.lookAhead = taps / 2;
    this.held = Math.max(0, this.lookAhead - 1);
    this.largestRequest = Math.ceil((BLOCK_FRAMES * chipRate) / this.outputRate) + taps;
    this.left = new Float32Array(this.largestRequest);
    this.right = new Float32Array(this.largestRequest);
  }

  /** The chip frame that is heard at an output frame. Both count from 0 and may be fractional. */
  chipFrameAt(outputFrame: number): number {
    return (outputFrame * this.chipRate) / this.outputRate;
  }

  /** Overwrites both arrays with the next `BLOCK_FRAMES` frames, calling the source once. */
  render(left: Float32Array, right: Float32Array): void {
    const { kernel, chipRate, outputRate } = this;
    if (!kernel) {
      this.source(left, right, 0, BLOCK_FRAMES);
      return;
    }
    const needed = Math.floor((this.remainder + (BLOCK_FRAMES - 1) * chipRate) / outputRate) + kernel.taps;
    this.source(this.left, this.right, this.held, needed);
    if (this.isSilent(needed)) {
      left.fill(0);
      right.fill(0);
    } else {
      this.convolve(kernel, left, right);
    }
    const travelled = this.remainder + BLOCK_FRAMES * chipRate;
    const spent = Math.floor(travelled / outputRate);
    this.remainder = travelled % outputRate;
    this.held = needed - spent;
    this.left.copyWithin(0, spent, needed);
    this.right.copyWithin(0, spent, needed);
  }

  private isSilent(frames: number): boolean {
    const { left, right } = this;
    for (let index = 0; index < frames; index++) if (left[index] !== 0 || right[index] !== 0) return false;
    return true;
  }

  private convolve({ taps, phases, weights }: SincKernel, toLeft: Float32Array, toRight: Float32Array): void {
    const { left, right, chipRate, outputRate } = this;
    const rowsInPart = phases / outputRate;
    let remainder = this.remainder | 0;
    let first = 0;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      let tap = ((remainder * rowsInPart + 0.5) | 0) * taps;
      let leftSum = 0;
      let rightSum = 0;
      // Four taps a turn, so that the additions do not wait for each other.
      for (let at = first, end = first + taps; at < end; at = (at + 4) | 0, tap = (tap + 4) | 0) {
        const a = weights[tap];
        const b = weights[(tap + 1) | 0];
        const c = weights[(tap + 2) | 0];
        const d = weights[(tap + 3) | 0];
        leftSum += a * left[at] + b * left[(at + 1) | 0] + (c * left[(at + 2) | 0] + d * left[(at + 3) | 0]);
        rightSum +=
          a * right[at] + b * right[(at + 1) | 0] + (c * right[(at + 2) | 0] + d * right[(at + 3) | 0]);
      }
      toLeft[frame] = leftSum;
      toRight[frame] = rightSum;
      for (remainder += chipRate; remainder >= outputRate; remainder -= outputRate) first++;
    }
  }
}
