import { STEP_FRAMES, STEP_PHASES, STEP_RESIDUAL } from './step-response.ts';

const RING_FRAMES = 512;
const RING_MASK = RING_FRAMES - 1;

/**
 * Turns a level that jumps at any instant, such as a DAC's or a PWM pin's, into frames without aliases.
 * Once the last step has settled, the output is exactly its level.
 */
export class StepResampler {
  /** The frames not yet read: the held level up to `held`, plus what steps still add to it. */
  private readonly ring = new Float64Array(RING_FRAMES);
  private level = 0;
  private held = 0;
  private next = 0;

  /**
   * Moves to `level` at a fractional frame. Steps come in order, and at most three blocks ahead of `read`.
   * A frame that was already read means now.
   */
  step(frame: number, level: number): void {
    const height = level - this.level;
    if (height === 0) return;
    const first = Math.max(Math.ceil(frame), this.held);
    this.holdUntil(first);
    this.level = level;

    const position = Math.min(first - frame, 1 - 1e-9) * STEP_PHASES;
    let point = Math.floor(position);
    const later = height * (position - point);
    const earlier = height - later;
    const { ring } = this;
    const slot = first % RING_FRAMES;
    for (let tap = 0; tap < STEP_FRAMES; tap++, point += STEP_PHASES) {
      ring[(slot + tap) & RING_MASK] += earlier * STEP_RESIDUAL[point] + later * STEP_RESIDUAL[point + 1];
    }
  }

  /** Writes the next `end - start` frames. Every step before the last of them must have been given. */
  read(output: Float32Array, start = 0, end = output.length): void {
    const { ring } = this;
    let slot = this.next % RING_FRAMES;
    this.next += end - start;
    this.holdUntil(this.next);
    for (let index = start; index < end; index++, slot = (slot + 1) & RING_MASK) {
      output[index] = ring[slot];
      ring[slot] = 0;
    }
  }

  private holdUntil(frame: number): void {
    const { ring, level } = this;
    const slot = this.held % RING_FRAMES;
    const count = frame - this.held;
    if (count <= 0) return;
    for (let index = 0; index < count; index++) ring[(slot + index) & RING_MASK] += level;
    this.held = frame;
  }
}
