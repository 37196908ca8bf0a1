/** What is assumed of a clock until it has been measured, in seconds. */
const FIRST_GUESS = 0.001;
/** Timestamps are never finer than this. */
const LEAST_JITTER = 0.000_05;
const REMEMBERED_PULSES = 192;
/** The mean difference between neighbouring gaps is this many standard deviations of one pulse. */
const GAP_SPREAD = Math.sqrt(12 / Math.PI);

/** Measures how far pulses scatter, from how each gap differs from the last. A change of tempo hardly shows in that. */
export class JitterMeter {
  /** The standard deviation of one pulse. */
  seconds = FIRST_GUESS;
  private weight = 4;
  private lastGap: number | undefined;

  /** `gap` is absent where it is no sign of the tempo. */
  add(gap: number | undefined): void {
    const { lastGap } = this;
    this.lastGap = gap;
    if (gap === undefined || lastGap === undefined) return;
    // Clipped, so that a lost pulse counts for little.
    const scatter = Math.min(Math.abs(gap - lastGap) / GAP_SPREAD, 4 * this.seconds);
    this.weight = Math.min(this.weight + 1, REMEMBERED_PULSES);
    this.seconds = Math.max(LEAST_JITTER, this.seconds + (scatter - this.seconds) / this.weight);
  }
}
