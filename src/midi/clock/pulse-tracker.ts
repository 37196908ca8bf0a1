import { JitterMeter } from './jitter-meter.ts';
import { indexAt, lineThrough, type Pulse, type PulseLine, steadiestLine, timeOf } from './pulse-line.ts';

/** 625 and 10 BPM. Pulses that come closer or further apart are no tempo. */
const SHORTEST_PERIOD = 0.004;
export const LONGEST_PERIOD = 0.25;
const TRUSTED_PULSES = 384;
/** This many even pulses off the line overrule it. */
const CONVINCING_PULSES = 8;
/** A pulse is on a line within this many standard deviations. */
const GATE = 4;
const NARROWEST_GATE = 0.001;

const isTempo = (period: number): boolean => period >= SHORTEST_PERIOD && period <= LONGEST_PERIOD;

/**
 * Numbers the pulses of a clock and fits a line to them. A pulse off the line is only doubted, and the line runs on.
 * If later pulses are back on it, the doubted ones were a late burst. If they form a line of their own, the tempo has
 * changed or pulses were lost, and the time between the two lines tells how many.
 */
export class PulseTracker {
  /** Absent until two pulses have given a tempo. */
  line: PulseLine | undefined;
  latest: Pulse | undefined;
  private trusted: Pulse[] = [];
  private doubted: Pulse[] = [];
  private readonly meter = new JitterMeter();

  get jitter(): number {
    return this.meter.seconds;
  }

  get isSettled(): boolean {
    return this.doubted.length < CONVINCING_PULSES / 2 && this.trusted.length >= CONVINCING_PULSES;
  }

  add(seconds: number): void {
    const before = this.latest;
    const pulse = this.count(seconds);
    if (this.line) {
      if (this.isOn(this.line, pulse)) this.trust([pulse]);
      else this.doubt(pulse, this.line);
    } else if (before && isTempo(seconds - before.seconds)) {
      this.trust([before, pulse]);
    }
  }

  /** For the first pulse of a song, at which many clocks begin a new phase. Only the tempo carries over then. */
  addFirst(seconds: number): Pulse {
    const pulse = this.count(seconds);
    if (this.line && this.isOn(this.line, pulse)) {
      this.trust([pulse]);
    } else if (this.line) {
      this.line = { ...this.line, ...pulse, timeError: 1 };
      this.trusted = [pulse];
      this.doubted = [];
    }
    return pulse;
  }

  private count(seconds: number): Pulse {
    const gap = seconds - (this.latest?.seconds ?? seconds);
    this.meter.add(isTempo(gap) ? gap : undefined);
    this.latest = { index: (this.latest?.index ?? 0) + 1, seconds };
    return this.latest;
  }

  private isOn(line: PulseLine, { index, seconds }: Pulse): boolean {
    const unsure = Math.hypot(1, line.timeError + line.periodError);
    const gate = Math.min(line.period / 2, Math.max(NARROWEST_GATE, GATE * this.jitter * unsure));
    return Math.abs(seconds - timeOf(line, index)) <= gate;
  }

  private trust(pulses: readonly Pulse[]): void {
    this.doubted = [];
    this.trusted.push(...pulses);
    while (this.trusted.length > TRUSTED_PULSES) this.trusted.shift();
    const { line } = this;
    const fitted = steadiestLine(this.trusted, this.jitter);
    if (!isTempo(fitted.period)) return;
    const knewBetter =
      line && this.trusted.length < CONVINCING_PULSES && line.periodError < fitted.periodError;
    if (!knewBetter) this.line = fitted;
  }

  private doubt(pulse: Pulse, line: PulseLine): void {
    this.doubted = [...this.doubted.slice(1 - CONVINCING_PULSES), pulse];
    if (this.doubted.length < CONVINCING_PULSES) return;
    const rival = lineThrough(this.doubted);
    if (!isTempo(rival.period) || !this.doubted.every((doubted) => this.isOn(rival, doubted))) return;

    const lost = this.lostBetween(line, rival);
    const renumbered = this.doubted.map(({ index, seconds }) => ({ index: index + lost, seconds }));
    this.latest = renumbered[renumbered.length - 1];
    if (!renumbered.every((doubted) => this.isOn(line, doubted))) this.trusted = [];
    this.trust(renumbered);
  }

  /** Below 0 if there were pulses too many. Unless the count is impossible at both tempos, it stands. */
  private lostBetween(line: PulseLine, rival: PulseLine): number {
    const first = this.doubted[0].index;
    const last = this.trusted[this.trusted.length - 1].index;
    const arrived = timeOf(rival, first);
    const gap = arrived - timeOf(line, last);
    const [fewest, most] = [gap / line.period, gap / rival.period].sort((a, b) => a - b);
    if (first - last > fewest - 0.6 && first - last < most + 0.6) return 0;
    return Math.round(indexAt(line, arrived)) - first;
  }
}
