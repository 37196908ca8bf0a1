/** From this cycle on, time runs at `cps` cycles a second. `seconds` counts from the timeline's origin. */
export interface Anchor {
  readonly cycle: number;
  readonly seconds: number;
  readonly cps: number;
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

export function anchorAtCycle({ anchors }: Timeline, cycle: number): Anchor {
  let index = anchors.length - 1;
  while (index > 0 && anchors[index].cycle > cycle) index--;
  return anchors[index];
}

/** Seconds from the origin to a cycle. */
export function elapsedAt(timeline: Timeline, cycle: number): number {
  const anchor = anchorAtCycle(timeline, cycle);
  return anchor.seconds + (cycle - anchor.cycle) / anchor.cps;
}

/** The cycle reached this many seconds after the origin. */
export function cycleAfter({ anchors }: Timeline, elapsed: number): number {
  let index = anchors.length - 1;
  while (index > 0 && anchors[index].seconds > elapsed) index--;
  const anchor = anchors[index];
  return anchor.cycle + (elapsed - anchor.seconds) * anchor.cps;
}

/** The time of a cycle on the rack's clock. */
export const secondsAt = (timeline: Timeline, cycle: number): number =>
  timeline.origin + elapsedAt(timeline, cycle);

/** The cycle at a time on the rack's clock. */
export const cycleAt = (timeline: Timeline, seconds: number): number =>
  cycleAfter(timeline, seconds - timeline.origin);
