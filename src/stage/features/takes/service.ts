import { cycleAt } from '../../../bus/timeline.ts';
import type { Action } from '../../../sequencer/action.ts';
import type { ReadyGesture } from '../../../sequencer/transport.ts';
import type { Conductor } from '../../engine/conductor.ts';
import type { Service } from '../../engine/service.ts';

export interface ReplayMethods {
  /** Stops what plays, and plays these actions from a cycle. They end in a stop. */
  play(actions: readonly Action[], from: number): void;
  /** Drops the rest of the take and plays on. */
  takeOver(): void;
}

export interface ReplayEvents {
  /** Comes just before the run's `started`. */
  replayBegan: undefined;
  replayEnded: { readonly takenOver: boolean };
}

/** How far ahead an action is performed: the worker may stall this long, and a take-over may wait this long. */
const LEAD_SECONDS = 0.5;
/** A stop acts at once. It comes this early, so that it is ahead of a note that falls on it. */
const STOP_LEAD_SECONDS = 0.04;

/** Performs a take's actions as the rack nears them. The rack's reports pace it, so it needs nothing of the page. */
class Replay {
  private readonly conductor: Conductor;
  private readonly actions: readonly Action[];
  private next = 0;
  private compiled: ReadyGesture | undefined;

  constructor(conductor: Conductor, actions: readonly Action[]) {
    this.conductor = conductor;
    this.actions = actions;
  }

  begin(from: number): void {
    const { conductor, actions } = this;
    const heardFrom = Math.max(from, actions[0].at);
    conductor.transport.beginReplay(actions[0].at, heardFrom);
    const onlySounded = (action: Action): boolean =>
      action.at < heardFrom && ['note', 'release', 'panic'].includes(action.do);
    for (; actions[this.next].at <= heardFrom && actions[this.next].do !== 'stop'; this.next++) {
      if (!onlySounded(actions[this.next])) this.perform(actions[this.next]);
    }
    this.compileAhead();
    conductor.launch();
  }

  advance(horizon: number): void {
    const { transport } = this.conductor;
    const isDue = (action: Action): boolean =>
      transport.timeline !== undefined &&
      action.at <=
        cycleAt(transport.timeline, horizon + (action.do === 'stop' ? STOP_LEAD_SECONDS : LEAD_SECONDS));
    while (transport.isReplaying && isDue(this.actions[this.next])) this.perform(this.actions[this.next++]);
    transport.advance(horizon);
    this.compileAhead();
  }

  private perform({ at, ...gesture }: Action): void {
    const { transport } = this.conductor;
    const ready = gesture.do === 'evaluate' ? this.compiled : undefined;
    if (ready) this.compiled = undefined;
    transport.performAt(ready ?? transport.ready(gesture), at);
  }

  /** The next evaluation is compiled while there is time. */
  private compileAhead(): void {
    const action = this.actions.at(this.next);
    if (this.compiled || action?.do !== 'evaluate') return;
    const { at: _at, ...gesture } = action;
    this.compiled = this.conductor.transport.ready(gesture);
  }
}

export const service: Service<ReplayMethods, ReplayEvents> = {
  name: 'takes',
  attach(conductor, tell): ReplayMethods {
    const { transport, events } = conductor;
    let replay: Replay | undefined;

    function noticeEnd(): void {
      if (!replay || transport.isReplaying) return;
      replay = undefined;
      tell('replayEnded', { takenOver: transport.isRunning });
    }
    events.on('acted', noticeEnd);
    events.on('stopped', noticeEnd);
    events.on('report', () => replay && conductor.withTime((horizon) => replay?.advance(horizon)));

    return {
      play(actions, from): void {
        conductor.withTime((horizon) => {
          if (transport.isRunning) transport.perform(transport.ready({ do: 'stop' }), horizon);
          tell('replayBegan', undefined);
          replay = new Replay(conductor, actions);
          replay.begin(from);
        });
      },
      takeOver(): void {
        transport.takeOver();
        noticeEnd();
      },
    };
  },
};
