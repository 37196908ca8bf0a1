import { type Anchor, cycleAt, type Timeline } from '../../bus/timeline.ts';
import type { MidiMessage } from '../message.ts';
import { ClockFollower, steered } from './follower.ts';

/** The song from a Start or a Continue until it stops, jumps, or the log ends. Times are on the log's clock. */
export interface FollowedRun {
  /** Steps begin from this cycle up to, not including, `to`. */
  readonly from: number;
  readonly to: number;
  readonly endSeconds: number;
  readonly timeline: Timeline;
}

/** Lets a step that falls on the very last message count. */
const HAIR = 1e-9;

/**
 * Gives the follower each message once its time has come, and keeps the timeline as it was at each moment. A player that
 * has to commit its notes early passes how early as `leadSeconds`.
 */
export function followLog(messages: readonly MidiMessage[], leadSeconds = 0): FollowedRun[] {
  const follower = new ClockFollower();
  const runs: FollowedRun[] = [];
  let open: { from: number; anchors: Anchor[] } | undefined;
  const close = (endSeconds: number, cycle: number): void => {
    if (!open) return;
    const timeline = { origin: 0, anchors: open.anchors };
    const to = Math.min(cycle, cycleAt(timeline, endSeconds) + HAIR);
    runs.push({ from: open.from, to, endSeconds, timeline });
    open = undefined;
  };

  for (const message of messages) {
    const event = follower.hear(message, message.seconds + leadSeconds);
    if (event?.type === 'begin') open = { from: event.cycle, anchors: [...event.anchors] };
    else if (event?.type === 'steer' && open) steered(open.anchors, event.anchors);
    else if (event?.type === 'end') close(message.seconds, event.cycle);
  }
  close(messages.at(-1)?.seconds ?? 0, Number.POSITIVE_INFINITY);
  return runs;
}
