import { ALREADY, type Send } from '../bus/messages.ts';
import { cycleAt, type Timeline } from '../bus/timeline.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import type { Compilation } from '../language/score.ts';
import type { Action, Gesture } from './action.ts';
import { applyGesture, standingGestures } from './changes.ts';
import { outlineOf, sectionOf, stepOf } from './describe.ts';
import { Installer } from './installer.ts';
import type { Outline, Section, Step } from './outlook.ts';
import { Sequencer } from './sequencer.ts';
import { AT_REST, type Revision, type Situation } from './situation.ts';
import type { TrackFailure } from './track-reader.ts';

export interface Evaluation {
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Both are absent when it failed. */
  readonly outline?: Outline;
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

interface Run {
  readonly number: number;
  readonly sequencer: Sequencer;
  /** Absent until the run has been given its place on the rack's clock. */
  timeline?: Timeline;
  /** The cycle up to which the rack is known to have played. */
  reached: number;
}

/** Made while stopped, these say how the next run opens. */
const OPENING_GESTURES: ReadonlySet<Gesture['do']> = new Set(['cue', 'seek', 'tempo']);

/** Starts and stops runs, and gives each gesture its cycle. Times in seconds are on the rack's clock. */
export class Transport {
  countInBars = 0;
  private readonly host: TransportHost;
  private run: Run | undefined;
  private runs = 0;
  private revisions = 0;
  /** How things stand while stopped. */
  private standing: Situation = AT_REST;
  private opening: Gesture[] = [];
  private standingInstaller: Installer;

  constructor(host: TransportHost) {
    this.host = host;
    this.standingInstaller = new Installer(host.send);
  }

  get timeline(): Timeline | undefined {
    return this.run?.timeline;
  }

  /** True between the evaluation that opens a run and the `launch` that gives it a time. */
  get awaitsLaunch(): boolean {
    return this.run !== undefined && this.run.timeline === undefined;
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
    if (!run) {
      this.performStopped(ready);
      return;
    }
    const cycle = run.timeline ? cycleAt(run.timeline, seconds) : run.reached;
    this.performAt(ready, Math.max(run.sequencer.earliest, Math.ceil(cycle * 1e6) / 1e6));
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
  }

  /** The rack has committed itself up to this time. Its progress, not a timer, drives the sequencer. */
  advance(seconds: number): void {
    const { run } = this;
    if (!run) return;
    if (run.timeline) run.reached = Math.max(run.reached, cycleAt(run.timeline, seconds));
    run.sequencer.advance(run.reached);
  }

  /** Sends everything again from this time on, for a rack that has missed it. */
  resend(seconds: number): void {
    const { run } = this;
    if (run?.timeline) run.sequencer.resendFrom(Math.max(run.reached, cycleAt(run.timeline, seconds)));
  }

  /** Opens an empty run, for the caller to fill with `performAt`. */
  beginRun(cycle = 0): void {
    const { host } = this;
    const sequencer = new Sequencer(
      {
        send: host.send,
        onsets: (from, onsets) => host.tell('steps', { from, steps: onsets.map(stepOf) }),
        failed: (failure) => host.tell('trackFailed', failure),
        replanned: (stretches) => {
          host.tell('sections', stretches.map(sectionOf));
          if (run.timeline) this.setTimeline(run, run.timeline.origin);
        },
      },
      cycle,
    );
    const run: Run = { number: ++this.runs, sequencer, reached: cycle };
    this.run = run;
    host.send({ type: 'start', run: run.number, cycle: cycle - this.countInBars });
    host.tell('started', { run: run.number, cycle });
  }

  /**
   * Sets the run going at a time. This comes after its first phrases are sent, so the first step is never late.
   * `align` rounds the time of the first bar up to one that suits the rack.
   */
  launch(seconds: number, align: (seconds: number) => number = (time) => time): void {
    const { run } = this;
    if (!run || run.timeline) return;
    run.sequencer.advance(run.reached);
    this.setTimeline(run, align(seconds + this.countInBars / run.sequencer.anchors[0].cps));
  }

  private setTimeline(run: Run, origin: number): void {
    run.timeline = { origin, anchors: run.sequencer.anchors };
    this.host.send({ type: 'timeline', timeline: run.timeline });
    this.host.tell('timeline', run.timeline);
  }

  private endRun(run: Run, at: number): void {
    const { revision, desk, muted, soloed, inputs, rate, hold, loop } = run.sequencer.situationAt(at);
    this.run = undefined;
    this.standingInstaller = new Installer(this.host.send);
    this.host.send({ type: 'stop' });
    this.host.tell('stopped', { run: run.number });
    this.stand({ ...AT_REST, revision, desk, muted, soloed, inputs, rate, hold, loop });
  }

  private stand(situation: Situation): void {
    this.standing = situation;
    this.host.send({ type: 'desk', changes: [{ at: ALREADY, desk: situation.desk }] });
    this.host.tell('sections', [sectionOf({ from: 0, situation: { ...situation, revision: undefined } })]);
  }

  private performStopped(ready: ReadyGesture): void {
    const { gesture, diagnostics, revision } = ready;
    if (gesture.do === 'evaluate') {
      if (revision) this.open(ready);
      else this.host.tell('evaluated', { source: gesture.source, diagnostics });
    } else if (gesture.do === 'note' || gesture.do === 'release') {
      this.standingInstaller.sendKey({ ...gesture, at: 0 }, this.standing.revision?.score);
    } else if (gesture.do === 'stop' || gesture.do === 'panic') {
      this.host.send({ type: 'silence', at: 0 });
    } else {
      if (OPENING_GESTURES.has(gesture.do)) {
        this.opening = [
          ...this.opening.filter((other) => (other.do === 'tempo') !== (gesture.do === 'tempo')),
          gesture,
        ];
      }
      this.stand(applyGesture(this.standing, gesture));
    }
  }

  private open(evaluation: ReadyGesture): void {
    const before = standingGestures(this.standing).map((gesture) => this.ready(gesture));
    const after = this.opening.map((gesture) => this.ready(gesture));
    this.opening = [];
    this.beginRun();
    for (const ready of [...before, evaluation, ...after]) this.performAt(ready, 0);
  }
}
