import type { Send } from '../bus/messages.ts';
import { DEFAULT_CPS, type Timeline } from '../bus/timeline.ts';
import type { Compilation } from '../language/score.ts';
import type { Action } from './action.ts';
import { totalBars } from './running-order.ts';
import { Sequencer } from './sequencer.ts';
import type { PlacedOnset, TrackFailure } from './track-reader.ts';

/** How long a set with no scenes plays when nobody says. */
const DEFAULT_CYCLES = 8;

/** A take, or a set as a take of one evaluation. */
export interface Performance {
  readonly actions: readonly Action[];
  /** Compiles the evaluation at this index of `actions`. */
  compile(source: string, index: number): Compilation;
  /** `failure.revision` is the index of its evaluation, plus one. */
  failed?(failure: TrackFailure): void;
}

export const actionsOfSet = (source: string): Action[] => [{ at: 0, do: 'evaluate', source }];

/** In cycles: a take up to its stop, or else the running order and a whole bar of the last action. */
export function naturalLength({ actions, compile }: Performance): number {
  const last = actions.at(-1);
  if (last?.do === 'stop') return last.at;
  const index = actions.findLastIndex((action) => action.do === 'evaluate');
  const evaluation = actions[index];
  const score = evaluation?.do === 'evaluate' ? compile(evaluation.source, index).score : undefined;
  const grid = score?.quantize ?? 1;
  const lands = Math.ceil((evaluation?.at ?? 0) / grid) * grid;
  const afterLastAction = Math.ceil(Math.max(last?.at ?? 0, lands)) + 1;
  const runningOrder = totalBars(score?.scenes ?? []);
  return afterLastAction === 1 ? runningOrder || DEFAULT_CYCLES : Math.max(afterLastAction, runningOrder);
}

/** The least time that a set can take over these cycles. For a take it is 0, as its hands may do anything to the tempo. */
export function shortestSeconds({ actions, compile }: Performance, cycles: number): number {
  const [only] = actions;
  const score = actions.length === 1 && only.do === 'evaluate' ? compile(only.source, 0).score : undefined;
  if (!score) return 0;
  return cycles / Math.max(score.tempo?.cps ?? DEFAULT_CPS, ...score.scenes.map(({ cps }) => cps ?? 0));
}

/** A part of a song that an outside clock played. */
export interface ClockedRun {
  readonly from: number;
  readonly timeline: Timeline;
}

/** What was done before a run began is done as it begins, save for what only sounded then. */
function joinedAt(cycle: number, action: Action): Action | undefined {
  if (action.at >= cycle) return action;
  if (action.do === 'evaluate') return { ...action, at: cycle, now: true };
  return action.do === 'note' || action.do === 'panic' ? undefined : { ...action, at: cycle };
}

/** Plays a performance as fast as it is asked to. Second 0 is cycle 0, unless an outside clock's run is given. */
export class Playback {
  timeline: Timeline = { origin: 0, anchors: [{ cycle: 0, seconds: 0, cps: DEFAULT_CPS }] };
  private readonly performance: Performance;
  private readonly sequencer: Sequencer;
  private queued: PlacedOnset[] = [];
  private next = 0;
  private readonly from: number;

  constructor(performance: Performance, cycles: number, send: Send = () => {}, clocked?: ClockedRun) {
    this.performance = performance;
    this.from = clocked?.from ?? 0;
    send({ type: 'start', run: 1, cycle: this.from });
    this.sequencer = new Sequencer(
      {
        send,
        onsets: (from, onsets) => {
          this.queued = this.queued.filter(({ begin }) => begin < from).concat(onsets);
        },
        replanned: () => {
          this.timeline = clocked?.timeline ?? { origin: 0, anchors: this.sequencer.anchors };
          send({ type: 'timeline', timeline: this.timeline });
        },
        failed: (failure) => {
          if (failure.cycle < cycles) performance.failed?.(failure);
        },
      },
      this.from,
      cycles,
    );
  }

  /** Settles the bar that starts at `cycle` and gives its onsets. The rack must have reached the bar before it. */
  playBar(cycle: number): PlacedOnset[] {
    const { actions, compile } = this.performance;
    for (; this.next < actions.length && actions[this.next].at < cycle + 1; this.next++) {
      const action = joinedAt(this.from, actions[this.next]);
      if (!action) continue;
      if (action.do !== 'evaluate') {
        this.sequencer.perform(action);
        continue;
      }
      const { score } = compile(action.source, this.next);
      if (score) this.sequencer.evaluate({ number: this.next + 1, source: action.source, score }, action);
    }
    this.sequencer.advance(cycle - 1);
    const settled = this.queued.filter(({ begin }) => begin < cycle + 1);
    this.queued = this.queued.slice(settled.length);
    return settled;
  }
}
