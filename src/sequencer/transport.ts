import type { Send } from '../bus/messages.ts';
import { cpsToBpm, cycleAt, elapsedAt, secondsAt, type Timeline, tempoAt } from '../bus/timeline.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import type { Compilation } from '../language/score.ts';
import type { Action, Gesture } from './action.ts';
import { outlineOf, sectionOf, stepOf } from './describe.ts';
import type { Outline, Section, Step } from './outlook.ts';
import { Sequencer } from './sequencer.ts';
import { cpsOf, type Revision } from './situation.ts';
import { Standby } from './standby.ts';
import type { TrackFailure } from './track-reader.ts';

export interface Evaluation {
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when it failed. */
  readonly outline?: Outline;
  /** Absent too while it waits for an outside clock to start. */
  readonly lands?: number;
}

export interface TransportEvents {
  /** A run begins. Steps and sections of the run before are void. */
  started: { readonly run: number; readonly cycle: number };
  stopped: { readonly run: number };
  evaluated: Evaluation;
  timeline: Timeline;
  /** Replaces every step that begins at `from` or later. */
  steps: { readonly from: number; readonly steps: readonly Step[] };
  /** The recent past and the next two cycles or so, whole. While stopped there is one section. */
  sections: readonly Section[];
  /** A track has failed in a later bar, and is silent from `cycle`. */
  trackFailed: TrackFailure;
  /** A line for the take. */
  acted: Action;
}

export interface TransportHost {
  readonly send: Send;
  tell<Name extends keyof TransportEvents>(name: Name, event: TransportEvents[Name]): void;
  compile(source: string): Compilation;
}

/** A gesture whose slow part, compiling, is done. Only then is it worth asking what time it is. */
export interface ReadyGesture {
  readonly gesture: Gesture;
  readonly diagnostics: readonly Diagnostic[];
  readonly revision?: Revision;
}

/** A place on the rack's clock for a run that has yet to start. */
export interface Launch {
  readonly run: number;
  readonly timeline: Timeline;
}

interface Run {
  readonly number: number;
  readonly sequencer: Sequencer;
  /** Absent until the run has been given its place on the rack's clock. */
  timeline?: Timeline;
  /** The cycle up to which the rack is known to have played. */
  reached: number;
  readonly countInBars: number;
  isLaunching?: boolean;
  isSteered?: boolean;
  /** It plays a take, whose desk and mutes are not the performer's to keep. */
  isReplay?: boolean;
}

/** Rounded up to a number that is short in a take. */
const stampOf = (timeline: Timeline, seconds: number): number =>
  Math.ceil(cycleAt(timeline, seconds) * 1e6) / 1e6;

/** Starts and stops runs, and gives each gesture its cycle. Times in seconds are on the rack's clock. */
export class Transport {
  countInBars = 0;
  /** While true, an evaluation does not start a run: an outside clock does, with `resume`. */
  waitsForClock = false;
  private readonly host: TransportHost;
  private run: Run | undefined;
  private runs = 0;
  private revisions = 0;
  private readonly standby: Standby;
  /** The last set that compiled, and the sliders moved since. */
  private latest: { readonly revision: Revision; readonly sliders: Map<string, Gesture> } | undefined;

  constructor(host: TransportHost) {
    this.host = host;
    this.standby = new Standby(host.send, (section) => host.tell('sections', [section]));
  }

  get timeline(): Timeline | undefined {
    return this.run?.timeline;
  }

  get isRunning(): boolean {
    return this.run !== undefined;
  }

  get isSteered(): boolean {
    return this.run?.isSteered ?? false;
  }

  /** True from `beginReplay` until the performer takes over or the run ends. */
  get isReplaying(): boolean {
    return this.run?.isReplay ?? false;
  }

  /** True between the evaluation that opens a run and the planning of its launch. */
  get awaitsLaunch(): boolean {
    return this.run !== undefined && this.run.timeline === undefined && !this.run.isLaunching;
  }

  ready(gesture: Gesture): ReadyGesture {
    if (gesture.do !== 'evaluate') return { gesture, diagnostics: [] };
    const { score, diagnostics } = this.host.compile(gesture.source);
    const revision = score && { number: ++this.revisions, source: gesture.source, score };
    if (revision && gesture.now) this.run?.sequencer.warm(revision, this.run.reached);
    return { gesture, diagnostics, revision };
  }

  /** `seconds` is the earliest time at which the rack can still act on it. Follow with `advance`. */
  perform(ready: ReadyGesture, seconds: number): void {
    const { run } = this;
    if (ready.revision) this.latest = { revision: ready.revision, sliders: new Map() };
    if (ready.gesture.do === 'slider') this.latest?.sliders.set(ready.gesture.id, ready.gesture);
    if (!run) {
      this.performStopped(ready);
      return;
    }
    if (ready.gesture.do !== 'stop') this.takeOver();
    const cycle = run.timeline ? stampOf(run.timeline, seconds) : run.reached;
    this.performAt(ready, Math.max(run.sequencer.earliest, cycle));
  }

  /** For a gesture whose cycle is known already, as in a take. It must not be earlier than the last. */
  performAt({ gesture, diagnostics, revision }: ReadyGesture, at: number): void {
    const { run, host } = this;
    if (!run) return;
    const action = { ...gesture, at };
    host.tell('acted', action);
    if (action.do === 'evaluate') {
      const lands = revision && run.sequencer.evaluate(revision, action);
      host.tell('evaluated', {
        source: action.source,
        diagnostics,
        outline: revision && outlineOf(revision),
        lands,
      });
    } else if (action.do === 'stop') {
      this.endRun(run, at);
    } else {
      run.sequencer.perform(action);
    }
    if (!run.timeline && at < run.reached) run.sequencer.skipTo(at);
  }

  /** The rack has committed itself up to this time. Its progress, not a timer, drives the sequencer. */
  advance(seconds: number): void {
    const { run } = this;
    if (!run) return;
    if (run.timeline) run.reached = Math.max(run.reached, cycleAt(run.timeline, seconds));
    run.sequencer.advance(run.reached);
  }

  /** Keeps the rack supplied when it has not been heard for some seconds. A guess that is too high does no harm. */
  sendAhead(seconds: number): void {
    const { run } = this;
    if (!run?.timeline) return;
    run.sequencer.advance(run.reached, cycleAt(run.timeline, secondsAt(run.timeline, run.reached) + seconds));
  }

  /** Opens an empty run, for the caller to fill with `performAt`. What it does before `heardFrom` makes no sound. */
  beginRun(cycle = 0, heardFrom = cycle): void {
    const { host } = this;
    const sequencer = new Sequencer(
      {
        send: host.send,
        onsets: (from, onsets) => host.tell('steps', { from, steps: onsets.map(stepOf) }),
        failed: (failure) => host.tell('trackFailed', failure),
        replanned: (stretches) => {
          host.tell('sections', stretches.map(sectionOf));
          if (run.timeline && !run.isSteered)
            this.setTimeline(run, { ...run.timeline, anchors: sequencer.anchors });
        },
      },
      cycle,
    );
    const countInBars = this.waitsForClock || heardFrom > 0 ? 0 : this.countInBars;
    const run: Run = { number: ++this.runs, sequencer, reached: heardFrom, countInBars };
    this.run = run;
    host.send({ type: 'start', run: run.number, cycle: heardFrom - countInBars });
    host.tell('started', { run: run.number, cycle: heardFrom });
  }

  /** Opens a run for a take. Any gesture given to `perform`, but a stop, takes it over. */
  beginReplay(cycle: number, heardFrom: number): void {
    this.beginRun(cycle, heardFrom);
    if (this.run) this.run.isReplay = true;
  }

  takeOver(): void {
    if (this.run) this.run.isReplay = false;
  }

  /**
   * Sends the run's first phrases, so that its first step is never late, and says how it would start at a time.
   * `align` rounds the time of the first bar up to one that suits the rack.
   */
  planLaunch(seconds: number, align: (seconds: number) => number): Launch | undefined {
    const { run } = this;
    if (!run || !this.awaitsLaunch) return undefined;
    run.isLaunching = true;
    run.sequencer.skipTo(run.reached);
    run.sequencer.advance(run.reached);
    const { anchors } = run.sequencer;
    const skipped = elapsedAt({ origin: 0, anchors }, run.reached);
    const origin = align(seconds + run.countInBars / anchors[0].cps) - skipped;
    return { run: run.number, timeline: { origin, anchors } };
  }

  /** Sets the run going, unless it has ended or been given to an outside clock since this was planned. */
  launch({ run: number, timeline }: Launch): void {
    const { run } = this;
    if (run?.number !== number || run.timeline) return;
    this.setTimeline(run, { origin: timeline.origin, anchors: run.sequencer.anchors });
  }

  /** Opens a run of the latest set at a cycle, for an outside clock to `steer`. */
  resume(cycle: number): void {
    if (!this.latest) return;
    const { revision, sliders } = this.latest;
    const gesture: Gesture = { do: 'evaluate', source: revision.source, now: true };
    this.open({ gesture, diagnostics: [], revision }, cycle, [...sliders.values()]);
  }

  /** Plays the run by an outside clock's timeline. Its tempo overrules the set's, and goes into the take. */
  steer(timeline: Timeline, seconds: number): void {
    const { run } = this;
    if (!run) return;
    run.isSteered = true;
    const at = Math.max(run.sequencer.earliest, run.timeline ? stampOf(timeline, seconds) : run.reached);
    const cps = tempoAt(timeline, at);
    const situation = run.sequencer.situationAt(at);
    if (situation.rate !== 1) this.performAt(this.ready({ do: 'rate', factor: 1 }), at);
    if (Math.abs(cpsOf(situation) - cps) > 1e-9)
      this.performAt(this.ready({ do: 'tempo', bpm: cpsToBpm(cps) }), at);
    run.sequencer.advance(run.reached);
    this.setTimeline(run, timeline);
  }

  /** Goes on by the run's own tempo from this time, without a jump. */
  stopSteering(seconds: number): void {
    const { run } = this;
    if (!run?.isSteered || !run.timeline) return;
    run.isSteered = false;
    const { anchors } = run.sequencer;
    const origin = seconds - elapsedAt({ origin: 0, anchors }, cycleAt(run.timeline, seconds));
    this.setTimeline(run, { origin, anchors });
  }

  private setTimeline(run: Run, timeline: Timeline): void {
    run.timeline = timeline;
    this.host.send({ type: 'timeline', timeline });
    this.host.tell('timeline', timeline);
  }

  private endRun(run: Run, at: number): void {
    this.run = undefined;
    this.host.send({ type: 'stop' });
    this.host.tell('stopped', { run: run.number });
    this.standby.enter(run.isReplay ? undefined : run.sequencer.situationAt(at));
  }

  private performStopped(ready: ReadyGesture): void {
    const { gesture, diagnostics, revision } = ready;
    if (gesture.do !== 'evaluate') this.standby.perform(gesture);
    else if (revision && !this.waitsForClock) this.open(ready, 0, []);
    else
      this.host.tell('evaluated', {
        source: gesture.source,
        diagnostics,
        outline: revision && outlineOf(revision),
      });
  }

  private open(evaluation: ReadyGesture, cycle: number, sliders: readonly Gesture[]): void {
    const { before, after } = this.standby.leave(evaluation.revision?.score.desk ?? []);
    this.beginRun(cycle);
    for (const gesture of before) this.performAt(this.ready(gesture), cycle);
    this.performAt(evaluation, cycle);
    for (const gesture of [...sliders, ...after]) this.performAt(this.ready(gesture), cycle);
  }
}
