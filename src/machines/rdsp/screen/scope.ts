import { clamp } from '../chip/fixed-point.ts';
import { MIDDLE, SCOPE_POINTS } from './layout.ts';

const STRIDE = 8;
const RING_POINTS = 512;

/** Keeps every eighth frame of the chip's output, for the screen. */
export class Scope {
  private readonly left = new Int16Array(RING_POINTS);
  private readonly right = new Int16Array(RING_POINTS);
  private head = 0;
  private skip = 0;

  hear(left: Int16Array, right: Int16Array, frames: number): void {
    let at = this.skip;
    for (; at < frames; at += STRIDE) {
      this.head = (this.head + 1) & (RING_POINTS - 1);
      this.left[this.head] = left[at];
      this.right[this.head] = right[at];
    }
    this.skip = at - frames;
  }

  /** The latest stretch that begins on a rise through zero, so that a steady tone stands still. */
  picture(): Uint8Array {
    const sumAt = (point: number): number =>
      this.left[point & (RING_POINTS - 1)] + this.right[point & (RING_POINTS - 1)];
    const latest = this.head - SCOPE_POINTS;
    let back = 0;
    const furthest = RING_POINTS - SCOPE_POINTS - 2;
    while (back < furthest && !(sumAt(latest - back - 1) < 0 && sumAt(latest - back) >= 0)) back++;
    const first = back === furthest ? latest : latest - back;
    const bytes = new Uint8Array(2 * SCOPE_POINTS);
    for (let point = 0; point < SCOPE_POINTS; point++) {
      const place = (first + point) & (RING_POINTS - 1);
      bytes[point] = byteOf(this.left[place]);
      bytes[SCOPE_POINTS + point] = byteOf(this.right[place]);
    }
    return bytes;
  }
}

/** Squeezed, so that one quiet note shows and sixteen loud ones fit. */
const byteOf = (sample: number): number =>
  clamp(MIDDLE + Math.round((150 * sample) / (Math.abs(sample) + 4500)), 0, 255);
