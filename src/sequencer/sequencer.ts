import { ALREADY, type DeskChange, type Send, type Trigger } from '../bus/messages.ts';
import type { Anchor } from '../bus/timeline.ts';
import type { Score } from '../language/score.ts';
import type { Action } from './action.ts';
import { changeOf, evaluation } from './changes.ts';
import { Installer, machineIn } from './installer.ts';
import { Plan, type Stretch } from './plan.ts';
import type { Revision, Situation } from './situation.ts';
import { type PlacedOnset, type TrackFailure, TrackReader } from './track-reader.ts';

const CYCLES_AHEAD = 2;
/** Short phrases keep each message light for the audio thread. It divides a cycle evenly. */
const PHRASE_CYCLES = 0.5;
/** The past is kept for as long as it may still be on its way to the loudspeakers. */
const PAST_SECONDS = 1;
/** These change no note, so the phrases stand. */
const BESIDE_THE_NOTES: ReadonlySet<Action['do']> = new Set(['desk', 'tempo', 'rate']);

export interface SequencerOutput {
  readonly send: Send;
  /** The onsets of each phrase, including those that reach no machine. */
  onsets(from: number, onsets: readonly PlacedOnset[]): void;
  /** The plan, and so perhaps the tempo, is not what it was. */
  replanned(stretches: readonly Stretch[]): void;
  failed(failure: TrackFailure): void;
}

/** Turns the actions of one run into phrases. It has no clock: the same actions always give the same music. */
export class Sequencer {
  private readonly output: SequencerOutput;
  private readonly plan: Plan;
  private readonly reader: TrackReader;
  private readonly installer: Installer;
  private readonly end: number;
  private sentUntil: number;
  private lastAnnounced: Stretch | undefined;
  private movedSliders = new Map<string, number>();
  private latestAt: number;

  /** Nothing begins at `end` or after it. */
  constructor(output: SequencerOutput, start = 0, end = Number.POSITIVE_INFINITY) {
    this.output = output;
    this.plan = new Plan(start);
    this.reader = new TrackReader(output.failed);
    this.installer = new Installer(output.send);
    this.end = end;
    this.sentUntil = start;
    this.latestAt = start;
  }

  /** No action may be earlier than this. */
  get earliest(): number {
    return this.latestAt;
  }

  /** The tempo as planned. Seconds count from the start of the run. */
  get anchors(): Anchor[] {
    return [...new Set(this.plan.stretches.map(({ anchor }) => anchor))];
  }

  situationAt(cycle: number): Situation {
    this.plan.unfold(Math.floor(cycle) + 1);
    return this.plan.at(cycle).situation;
  }

  /** Queries a new score's bar ahead of time, so that playing it at once has little left to do. */
  warm(revision: Revision, cycle: number): void {
    const change = evaluation(revision, { at: cycle, now: true }, () => new Map());
    this.reader.read(change.apply(this.situationAt(cycle)), cycle, cycle);
  }

  /** Plans a compiled evaluation and says where it lands. The next `advance` sends the result. */
  evaluate(revision: Revision, when: { at: number; now?: boolean }): number {
    const moved = new Map<string, number>();
    this.movedSliders = moved;
    const change = evaluation(revision, when, () => moved);
    this.latestAt = when.at;
    this.plan.add(change, when.at);
    this.resendFrom(when.at);
    return change.lands;
  }

  /** Plans any other action. The next `advance` sends the result. */
  perform(action: Exclude<Action, { do: 'evaluate' }>): void {
    const { at } = action;
    this.latestAt = at;
    if (action.do === 'stop' || action.do === 'panic') this.output.send({ type: 'silence', at });
    if (action.do === 'panic') return;
    if (action.do === 'note' || action.do === 'release') {
      this.installer.sendKey(action, this.situationAt(at).revision?.score);
      return;
    }
    this.plan.add(changeOf(action), at);
    // Only now that the past is unfolded, or an evaluation that has landed would take up the move too.
    if (action.do === 'slider') this.movedSliders.set(action.id, action.value);
    if (!BESIDE_THE_NOTES.has(action.do)) this.resendFrom(at);
  }

  private resendFrom(cycle: number): void {
    this.sentUntil = Math.min(this.sentUntil, cycle);
  }

  /** Lets everything before a cycle go by unplayed. */
  skipTo(cycle: number): void {
    this.plan.unfold(cycle);
    this.plan.forgetBefore(cycle);
    this.sentUntil = Math.max(this.sentUntil, cycle);
  }

  /** Sends what is due once the rack has reached a cycle, and has perhaps gone on to `guess` since. */
  advance(cycle: number, guess = cycle): void {
    const until = Math.ceil((guess + CYCLES_AHEAD) / PHRASE_CYCLES) * PHRASE_CYCLES;
    this.plan.unfold(until);
    const past = cycle - PAST_SECONDS * this.plan.at(cycle).anchor.cps;
    // After a jump of the clock, what is long past is not worth querying.
    this.sentUntil = Math.max(this.sentUntil, past);
    const replanned = this.plan.stretches.at(-1) !== this.lastAnnounced;
    if (!replanned && this.sentUntil >= until) return;

    if (replanned) this.sendDesk(cycle);
    while (this.sentUntil < until) this.sendPhrase();
    this.plan.forgetBefore(past);
    if (replanned) this.announce();
    const scores = [...this.plan.revisions].map(({ score }) => score);
    if (scores.length > 0) this.installer.keepOnly(scores);
  }

  private sendDesk(cycle: number): void {
    const changes: DeskChange[] = [];
    const first = this.plan.at(cycle);
    for (const { from, situation } of this.plan.stretches) {
      if (from >= first.from && situation.desk !== changes.at(-1)?.desk) {
        changes.push({ at: from === first.from ? ALREADY : from, desk: situation.desk });
      }
    }
    this.output.send({ type: 'desk', changes });
  }

  private announce(): void {
    this.lastAnnounced = this.plan.stretches.at(-1);
    this.output.replanned(this.plan.stretches);
  }

  private sendPhrase(): void {
    const from = this.sentUntil;
    const to = (Math.floor(from / PHRASE_CYCLES) + 1) * PHRASE_CYCLES;
    const onsets: PlacedOnset[] = [];
    const triggers: Trigger[] = [];
    this.plan.stretches.forEach(({ from: begin, situation }, index, stretches) => {
      const spanFrom = Math.max(from, begin);
      const spanTo = Math.min(to, this.end, stretches[index + 1]?.from ?? to);
      const score = situation.revision?.score;
      if (!score || spanFrom >= spanTo) return;
      if (begin >= from && score !== stretches[index - 1]?.situation.revision?.score) {
        triggers.push(...this.scriptTriggers(score, begin));
      }
      const builds = new Map<string, string>();
      for (const placed of this.reader.read(situation, spanFrom, spanTo)) {
        onsets.push(placed);
        const { play, length } = placed.onset;
        const build = play && (builds.get(play.machine) ?? this.install(score, play.machine));
        if (!build) continue;
        builds.set(play.machine, build);
        triggers.push({ machine: play.machine, build, begin: placed.begin, length, note: play.note });
      }
    });
    this.sentUntil = to;
    this.output.send({ type: 'phrase', from, to, triggers });
    this.output.onsets(from, onsets);
  }

  private install(score: Score | undefined, name: string): string | undefined {
    const machine = machineIn(score, name);
    return machine && this.installer.install(machine);
  }

  /** A script runs when it lands, whether or not a note follows. */
  private scriptTriggers({ machines }: Score, begin: number): Trigger[] {
    return machines
      .filter(({ setup }) => setup.scripts.length > 0)
      .map((machine) => ({
        machine: machine.name,
        build: this.installer.install(machine),
        begin,
        length: 0,
      }));
  }
}
