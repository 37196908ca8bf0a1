import type { Send } from '../../bus/messages.ts';
import { cycleAt, secondsAt } from '../../bus/timeline.ts';
import { clamp } from '../../machines/signal/clamp.ts';
import type { Feed } from '../../sequencer/feed.ts';
import { type Performance, Playback } from '../../sequencer/playback.ts';
import type { FollowedRun } from './follow-log.ts';

const beginningOf = ({ timeline, from }: FollowedRun): number => secondsAt(timeline, from);

/** Plays by a logged MIDI clock. Second 0 is the first pulse of its first run. */
export class LogFeed implements Feed {
  readonly seconds: number;
  private readonly performance: Performance;
  private readonly send: Send;
  private readonly waiting: FollowedRun[];
  private playing: { readonly run: FollowedRun; readonly playback: Playback; bar: number } | undefined;

  constructor(performance: Performance, cycles: number, send: Send, runs: readonly FollowedRun[]) {
    const wanted = runs.filter(({ from }) => from < cycles);
    const zero = wanted.length > 0 ? beginningOf(wanted[0]) : 0;
    this.performance = performance;
    this.send = send;
    this.waiting = wanted.map(({ from, to, endSeconds, timeline }) => ({
      from,
      to: Math.min(to, cycles),
      endSeconds: Math.min(endSeconds, secondsAt(timeline, cycles)) - zero,
      timeline: { ...timeline, origin: -zero },
    }));
    this.seconds = this.waiting.at(-1)?.endSeconds ?? 0;
  }

  advance(horizon: number): number {
    if (this.waiting.length > 0 && beginningOf(this.waiting[0]) < horizon) this.beginRun();
    const { playing } = this;
    if (playing) {
      const reached = cycleAt(playing.run.timeline, horizon);
      while (playing.bar <= reached && playing.bar < playing.run.to) playing.playback.playBar(playing.bar++);
    }
    return clamp(horizon / this.seconds, 0, 1);
  }

  private beginRun(): void {
    const [run] = this.waiting.splice(0, 1);
    const playback = new Playback(this.performance, run.to, this.send, run);
    this.playing = { run, playback, bar: Math.floor(run.from) };
    // The last run is left to ring into the tail.
    if (this.waiting.length > 0) this.send({ type: 'silence', at: cycleAt(run.timeline, run.endSeconds) });
  }
}
