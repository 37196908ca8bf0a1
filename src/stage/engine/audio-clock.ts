import { clamp } from '../../machines/signal/clamp.ts';

/** About twenty seconds of readings. */
const REMEMBERED_READINGS = 200;
/** A reading this far off is a hiccup, and a few in a row are a new device or an underrun. */
const JUMP_SECONDS = 0.004;
const READINGS_TO_JUMP = 3;
/** No sound card's crystal is further than this from the system's. */
const MOST_DRIFT = 500e-6;

/** The system's clock in seconds, the same on every thread. It takes a `performance.now()` of this thread. */
export const systemSeconds = (milliseconds: number = performance.now()): number =>
  (performance.timeOrigin + milliseconds) / 1000;

/** At `system`, the loudspeakers played the time `heard` of the rack's clock. */
export interface ClockReading {
  readonly system: number;
  readonly heard: number;
}

/** Relates the system's clock to the sound as it is heard. An alpha-beta filter smooths the readings and finds the drift. */
export class AudioClock {
  private readings = 0;
  private strays = 0;
  private system = 0;
  private offset = 0;
  private drift = 0;

  get isKnown(): boolean {
    return this.readings > 0;
  }

  /** The time on the rack's clock that is heard at a time on the system's. */
  heardAt(system: number): number {
    return system + this.offset + this.drift * (system - this.system);
  }

  /** When a time on the rack's clock is heard. */
  systemAt(heard: number): number {
    return this.system + (heard - this.system - this.offset) / (1 + this.drift);
  }

  add({ system, heard }: ClockReading): void {
    const elapsed = system - this.system;
    const surprise = heard - this.heardAt(system);
    this.strays = Math.abs(surprise) > JUMP_SECONDS ? this.strays + 1 : 0;
    if (this.readings === 0 || this.strays >= READINGS_TO_JUMP) {
      this.readings = 1;
      this.strays = 0;
      this.system = system;
      this.offset = heard - system;
    } else if (this.strays === 0 && elapsed > 0) {
      const count = Math.min(++this.readings, REMEMBERED_READINGS);
      const gain = 1 / (count * (count + 1));
      this.system = system;
      this.offset += this.drift * elapsed + (4 * count - 2) * gain * surprise;
      this.drift = clamp(this.drift + (6 * gain * surprise) / elapsed, -MOST_DRIFT, MOST_DRIFT);
    }
  }
}
