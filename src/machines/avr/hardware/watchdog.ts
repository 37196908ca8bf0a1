import type { Cpu } from '../../../chips/avr/cpu.ts';
import { CLOCK_HZ, TICK_CYCLES } from './memory-map.ts';

/** How long the firmware has to show that it is well. */
const PATIENCE_CYCLES = CLOCK_HZ / 100;
/** A chip that never sleeps must still get through this share of its ticks. */
const FEWEST_BEATS = 0.75;

export type Trouble = 'hung' | 'slow';

/** A part of the board, so no routine can switch it off. It listens to the heartbeat pin and counts samples. */
export class Watchdog {
  beats = 0;
  samples = 0;
  private readonly cpu: Cpu;
  private since = 0;
  private sleptBefore = 0;
  private sleptAtLastCheck = 0;

  constructor(cpu: Cpu) {
    this.cpu = cpu;
    this.rewind();
  }

  /** Call after every block. `unansweredSince` is when the latch offered a byte that has not been taken. */
  check(isResting: boolean, unansweredSince: number): Trouble | undefined {
    const { cycles, sleptCycles } = this.cpu;
    const { beats } = this;
    const isFlatOut = this.samples > 1 && sleptCycles === this.sleptAtLastCheck;
    this.samples = 0;
    this.sleptAtLastCheck = sleptCycles;
    const elapsed = cycles - this.since;
    if (isResting) this.rewind();
    if (isResting || elapsed < PATIENCE_CYCLES) return undefined;
    const isSwamped = sleptCycles === this.sleptBefore && beats < (FEWEST_BEATS * elapsed) / TICK_CYCLES;
    this.rewind();
    if (!isSwamped && beats > 0 && cycles - unansweredSince <= PATIENCE_CYCLES) return undefined;
    return isFlatOut ? 'slow' : 'hung';
  }

  private rewind(): void {
    this.since = this.cpu.cycles;
    this.sleptBefore = this.cpu.sleptCycles;
    this.beats = 0;
  }
}
