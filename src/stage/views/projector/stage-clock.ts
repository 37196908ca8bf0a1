import type { Pulse } from '../../features/show/protocol.ts';

const KEPT_TRIPS = 50;
/** With no answer for this long, the projector or the stage has stalled. */
const FRESH_SECONDS = 0.5;

/**
 * The stage's clock as seen from another window. Two windows' system clocks differ once the computer has slept or
 * been set, so the difference is measured, by the quickest of the recent round trips.
 */
export class StageClock {
  private trips: { readonly seconds: number; readonly skew: number }[] = [];
  private skew = 0;
  private pulse: Pulse | undefined;

  take(pulse: Pulse, now: number): void {
    const trip = { seconds: now - pulse.asked, skew: pulse.system - (pulse.asked + now) / 2 };
    this.trips = [...this.trips.slice(1 - KEPT_TRIPS), trip];
    this.skew = this.trips.reduce((best, each) => (each.seconds <= best.seconds ? each : best)).skew;
    this.pulse = pulse;
  }

  /** The time on the rack's clock that is heard at a time on this window's. */
  heardAt(now: number): number {
    return this.pulse ? this.pulse.heard + now + this.skew - this.pulse.system : 0;
  }

  isFresh(now: number): boolean {
    return this.pulse !== undefined && now + this.skew - this.pulse.system < FRESH_SECONDS;
  }
}
