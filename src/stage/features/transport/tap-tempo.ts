const MOST_TAPS = 8;
/** A longer gap, slower than 30 BPM, begins a new count. */
const LONGEST_GAP_MILLISECONDS = 2000;
/** A shorter one, faster than 400 BPM, is a bouncing key. */
const SHORTEST_GAP_MILLISECONDS = 150;

export class TapTempo {
  private taps: number[] = [];

  /** The tempo of the latest taps, to a tenth of a BPM, from the third tap on. */
  tap(milliseconds: number): number | undefined {
    const gap = milliseconds - (this.taps.at(-1) ?? Number.NEGATIVE_INFINITY);
    if (gap < SHORTEST_GAP_MILLISECONDS) return undefined;
    this.taps =
      gap > LONGEST_GAP_MILLISECONDS ? [milliseconds] : [...this.taps, milliseconds].slice(-MOST_TAPS);
    const beats = this.taps.length - 1;
    return beats < 2 ? undefined : Math.round((600_000 * beats) / (milliseconds - this.taps[0])) / 10;
  }
}
