export interface Pulse {
  readonly index: number;
  readonly seconds: number;
}

/** Evenly spaced pulses, fitted to some real ones. `index` and `seconds` are one point on it. */
export interface PulseLine extends Pulse {
  readonly period: number;
  /** The standard errors of `seconds` and `period`, in units of the pulses' jitter. */
  readonly timeError: number;
  readonly periodError: number;
}

const SHORTEST_WINDOW = 8;
const WINDOW_GROWTH = 1.4;
/** How many standard errors a window may stray from the shorter ones. */
const AGREEMENT = 3.5;

export const timeOf = (line: PulseLine, index: number): number =>
  line.seconds + (index - line.index) * line.period;

export const indexAt = (line: PulseLine, seconds: number): number =>
  line.index + (seconds - line.seconds) / line.period;

/** Least squares through the latest pulses, for ever longer windows and last of all for every pulse. */
function widerFits(pulses: readonly Pulse[]): PulseLine[] {
  const fits: PulseLine[] = [];
  const latest = pulses[pulses.length - 1];
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumXY = 0;
  let window = SHORTEST_WINDOW;
  for (let count = 1; count <= pulses.length; count++) {
    // Measured from the latest pulse, the sums stay exact however long the clock has run.
    const x = pulses[pulses.length - count].index - latest.index;
    const y = pulses[pulses.length - count].seconds - latest.seconds;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumXY += x * y;
    if (count < window && count < pulses.length) continue;
    window *= WINDOW_GROWTH;
    const spread = count * sumXX - sumX * sumX;
    const period = (count * sumXY - sumX * sumY) / spread;
    fits.push({
      index: latest.index,
      seconds: latest.seconds + (sumY - period * sumX) / count,
      period,
      timeError: Math.sqrt(sumXX / spread),
      periodError: Math.sqrt(count / spread),
    });
  }
  return fits;
}

/** The line through all of two or more pulses. */
export const lineThrough = (pulses: readonly Pulse[]): PulseLine => widerFits(pulses).at(-1) as PulseLine;

/**
 * The line through as many of the latest pulses as agree on the period: hundreds while the tempo is steady, and a few
 * while it moves. This is the rule of intersecting confidence intervals, after Lepski, Goldenshluger and Nemirovski.
 */
export function steadiestLine(pulses: readonly Pulse[], jitter: number): PulseLine {
  let shortest = Number.NEGATIVE_INFINITY;
  let longest = Number.POSITIVE_INFINITY;
  const agreeing: PulseLine[] = [];
  for (const line of widerFits(pulses)) {
    shortest = Math.max(shortest, line.period - AGREEMENT * jitter * line.periodError);
    longest = Math.min(longest, line.period + AGREEMENT * jitter * line.periodError);
    // By the time a window disagrees, the two before it already lag.
    if (shortest > longest) return agreeing[Math.max(0, agreeing.length - 3)];
    agreeing.push(line);
  }
  return agreeing[agreeing.length - 1];
}
