import { STEP_FRAMES, STEP_PHASES, STEP_RESIDUAL } from './step-response.ts';

const RING_FRAMES = 512;
const RING_MASK = RING_FRAMES - 1;

/** The residual with a row for each phase, and one to spare, so that a step reads two rows straight through. */
const ROWS = Float64Array.from(
  { length: (STEP_PHASES + 1) * STEP_FRAMES },
  (_, index) => STEP_RESIDUAL[(index % STEP_FRAMES) * STEP_PHASES + Math.floor(index / STEP_FRAMES)],
);

/**
 * Turns a level that jumps at any instant, such as a DAC's or a PWM pin's, into frames without aliases.
 * Once the last step has settled, the output is exactly its level.
 *
 * Steps are given in the source's own ticks and levels, because V8 allocates for every fraction that is passed
 * to a function which it has not inlined.
 */
export class StepResampler {
  private readonly framesPerTick: number;
  private readonly unitLevel: number;
  private origin = 0;
  /** The frames not yet read: the held level up to `held`, plus what steps still add to it. */
  private readonly ring = new Float64Array(RING_FRAMES);
  private level = 0;
  private held = 0;
  private next = 0;

  /** `unitLevel` is the output for a level of 1. */
  constructor(framesPerTick = 1, unitLevel = 1) {
    this.framesPerTick = framesPerTick;
    this.unitLevel = unitLevel;
  }

  /** The ticks of later steps count from this many ticks later. */
  windBack(ticks: number): void {
    this.origin += ticks;
  }

  /** Steps come in order, and at most three blocks ahead of `read`. A time that was already read means now. */
  step(tick: number, units: number): void {
    const level = units * this.unitLevel;
    const height = level - this.level;
    if (height === 0) return;
    const frame = (this.origin + tick) * this.framesPerTick;
    const first = Math.max(Math.ceil(frame), this.held);
    this.holdFor(first - this.held);
    this.level = level;

    const position = Math.min(first - frame, 1 - 1e-9) * STEP_PHASES;
    const phase = position | 0;
    const later = height * (position - phase);
    const earlier = height - later;
    const { ring } = this;
    const slot = first & RING_MASK;
    // A bundler makes ROWS a `var`, which the loop would have to load again for every tap.
    const rows = ROWS;
    const row = phase * STEP_FRAMES;
    for (let tap = 0; tap < STEP_FRAMES; tap++) {
      ring[(slot + tap) & RING_MASK] += earlier * rows[row + tap] + later * rows[row + STEP_FRAMES + tap];
    }
  }

  /** Writes the next `end - start` frames. Every step before the last of them must have been given. */
  read(output: Float32Array, start = 0, end = output.length): void {
    const { ring } = this;
    let slot = this.next & RING_MASK;
    this.next += end - start;
    this.holdFor(Math.max(this.next - this.held, 0));
    for (let index = start; index < end; index++, slot = (slot + 1) & RING_MASK) {
      output[index] = ring[slot];
      ring[slot] = 0;
    }
  }

  /** Takes the place of `read` once the last step has settled. */
  skip(frames: number): void {
    this.next += frames;
    this.held = this.next;
  }

  private holdFor(frames: number): void {
    const { ring, level } = this;
    const slot = this.held & RING_MASK;
    for (let index = 0; index < frames; index++) ring[(slot + index) & RING_MASK] += level;
    this.held += frames;
  }
}
