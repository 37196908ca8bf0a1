/** From this cycle on, time runs at `cps` cycles a second. `seconds` counts from the timeline's origin. */
export interface Anchor {
  readonly cycle: number;
  readonly seconds: number;
  readonly cps: number;
  /** The tempo for the lengths of notes and echoes, where `cps` bends to keep up with another clock. */
  readonly steadyCps?: number;
}

/** Maps cycles to seconds. Anchors are in order, and the first also covers all earlier time. */
export interface Timeline {
  /** Where the anchors' seconds count from, on the rack's clock. */
  readonly origin: number;
  readonly anchors: readonly Anchor[];
}

export const BEATS_PER_CYCLE = 4;
export const DEFAULT_CPS = 0.5;
export const MIN_BPM = 1;
export const MAX_BPM = 1000;

export const bpmToCps = (bpm: number): number => bpm / 60 / BEATS_PER_CYCLE;
export const cpsToBpm = (cps: number): number => cps * 60 * BEATS_PER_CYCLE;

/** By halving, since a followed clock leaves an anchor at every pulse. */
function anchorInForce(anchors: readonly Anchor[], scale: 'cycle' | 'seconds', time: number): Anchor {
  let low = 0;
  let high = anchors.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (anchors[middle][scale] > time) high = middle - 1;
    else low = middle;
  }
  return anchors[low];
}

const anchorAtCycle = ({ anchors }: Timeline, cycle: number): Anchor =>
  anchorInForce(anchors, 'cycle', cycle);

/** The tempo as a player feels it, in cycles a second. */
export function tempoAt(timeline: Timeline, cycle: number): number {
  const { steadyCps, cps } = anchorAtCycle(timeline, cycle);
  return steadyCps ?? cps;
}

/** Seconds from the origin to a cycle. */
export function elapsedAt(timeline: Timeline, cycle: number): number {
  const anchor = anchorAtCycle(timeline, cycle);
  return anchor.seconds + (cycle - anchor.cycle) / anchor.cps;
}

/** The cycle reached this many seconds after the origin. */
export function cycleAfter({ anchors }: Timeline, elapsed: number): number {
  const anchor = anchorInForce(anchors, 'seconds', elapsed);
  return anchor.cycle + (elapsed - anchor.seconds) * anchor.cps;
}

/** The time of a cycle on the rack's clock. */
export const secondsAt = (timeline: Timeline, cycle: number): number =>
  timeline.origin + elapsedAt(timeline, cycle);

/** The cycle at a time on the rack's clock. */
export const cycleAt = (timeline: Timeline, seconds: number): number =>
  cycleAfter(timeline, seconds - timeline.origin);
