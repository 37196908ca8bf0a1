import type { Note } from '../bus/note.ts';
import { isReading } from '../pattern/combine.ts';
import { CYCLE_BUDGET, QueryContext } from '../pattern/context.ts';
import { cycleSpan } from '../pattern/span.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Draft } from './draft.ts';
import { controlOn, MACHINE_CONTROLS } from './machine-controls.ts';
import { quoted } from './nearest.ts';
import type { Events } from './part.ts';
import { type Complain, lacks } from './played.ts';
import type { Onset } from './score.ts';
import type { CompiledTrack } from './track.ts';

/** A track that fails in these bars is refused. One that fails later falls silent then. */
const TRIED_BARS = 2;

/** For all the tracks together, so that no evaluation takes long. */
const TRIAL_BUDGET = 3 * CYCLE_BUDGET;

/** Once the set is sure to be refused, it is not worth a wait to find more faults. */
const BUDGET_AFTER_FAILURE = CYCLE_BUDGET / 4;

/** Turning an event into a note costs as much as this many units of a query's work. */
const ONSET_WORK = 8;

export interface Heard {
  readonly track: CompiledTrack;
  readonly onsets: readonly Onset[];
}

const reachesSomething = ({ play, midi, view }: Onset): boolean => Boolean(play ?? midi ?? view);

/** Plays the first bars of tracks, to find what only shows in play. */
export class Trial {
  readonly failures: Diagnostic[] = [];
  private readonly draft: Draft;
  private work = 0;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  hear(tracks: readonly CompiledTrack[], bars = TRIED_BARS): Heard[] {
    return tracks
      .filter(({ muted }) => !muted)
      .map((track) => ({ track, onsets: this.play(track, Math.min(bars, TRIED_BARS)) }));
  }

  /** Warns of notes that are lost because they reach one machine at one instant. */
  findClashes(heard: readonly Heard[]): void {
    const instants = new Map<string, { machine: string; notes: Note[]; last: CompiledTrack }>();
    for (const { track, onsets } of heard) {
      for (const { begin, play } of onsets) {
        if (!play || !this.draft.machines.get(play.machine)?.spec.clash) continue;
        const key = `${play.machine} ${begin.n} ${begin.d}`;
        const instant = instants.get(key) ?? { machine: play.machine, notes: [], last: track };
        instant.notes.push(play.note);
        instant.last = track;
        instants.set(key, instant);
      }
      this.work += onsets.length;
    }
    const warned = new Set<CompiledTrack>();
    for (const { machine, notes, last } of instants.values()) {
      if (notes.length < 2 || warned.has(last)) continue;
      const clash = this.draft.machines.get(machine)?.spec.clash?.(notes);
      if (clash === undefined) continue;
      this.draft.warn(`Notes clash on ${machine}. ${clash}`, last.written.label);
      warned.add(last);
    }
  }

  get isSpent(): boolean {
    return this.work > (this.failures.length > 0 ? BUDGET_AFTER_FAILURE : TRIAL_BUDGET);
  }

  private play(track: CompiledTrack, bars: number): Onset[] {
    const { part, label } = track.written;
    const heard: Onset[] = [];
    const faulted = new Set<string>();
    const complain = (control: string, message: string): void => {
      if (!faulted.has(control)) this.draft.warn(message, part.controls.get(control) ?? label);
      faulted.add(control);
    };
    for (let cycle = 0; cycle < bars; cycle++) {
      if (this.isSpent) return heard;
      const { bar, work } = track.trial(cycle, complain);
      this.work += work + ('onsets' in bar ? bar.onsets.length * ONSET_WORK : 0);
      if ('failure' in bar) {
        this.failures.push(bar.failure);
        return [];
      }
      heard.push(...bar.onsets);
      if (this.isSpent && this.failures.length === 0) {
        this.draft.warn(
          'The set is so dense that it may play late, and the tracks after this one were not tried.',
          label,
        );
      }
    }
    this.checkReach(track, heard);
    this.checkControls(track, heard, complain);
    return heard;
  }

  private checkReach({ name, written }: CompiledTrack, heard: readonly Onset[]): void {
    const lost = heard.find((onset) => !reachesSomething(onset));
    if (lost) {
      const who = heard.some(reachesSomething) ? `Part of track ${quoted(name)}` : `Track ${quoted(name)}`;
      this.draft.warn(`${who} reaches no machine. ${adviceFor(lost)}`, written.label);
    } else if (heard.length === 0 && this.isSignal(written.part.pattern)) {
      const message = `Track ${quoted(name)} is a signal, which has no events of its own. Give it some, as with .segment(8).`;
      this.draft.warn(message, written.label);
    }
  }

  private isSignal(pattern: Events): boolean {
    const context = new QueryContext();
    const haps = pattern.query(cycleSpan(0), context);
    this.work += context.used;
    return haps.some(isReading);
  }

  /** Finds a control that is set only in later bars, and that none of the track's machines has. */
  private checkControls({ written }: CompiledTrack, heard: readonly Onset[], complain: Complain): void {
    const reached = new Set(heard.map(({ play }) => play && this.draft.machines.get(play.machine)));
    const machines = [...reached].filter((machine) => machine !== undefined);
    if (machines.length !== 1 || reached.size > 1) return;
    const [{ name, spec }] = machines;
    for (const control of written.part.controls.keys()) {
      if (MACHINE_CONTROLS.has(control) && !controlOn(spec, control)) complain(control, lacks(name, control));
    }
  }
}

function adviceFor({ value }: Onset): string {
  if (typeof value === 'object' && 'midiport' in value) return 'MIDI gear needs a note, or both ccn and ccv.';
  if (typeof value === 'object' && 'chord' in value) return 'Turn its chords into notes with .voicing().';
  return 'Name a sound with s("kick"), or notes with note("c4").';
}
