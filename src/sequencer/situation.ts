import { DEFAULT_STRIP, type Desk, moveStrip, type Strip, stripOf } from '../bus/desk.ts';
import { DEFAULT_CPS } from '../bus/timeline.ts';
import { type Inputs, NO_INPUTS, type Scene, type Score } from '../language/score.ts';

/** One evaluation's text, and what it compiled to. */
export interface Revision {
  readonly number: number;
  readonly source: string;
  readonly score: Score;
}

/** Everything that decides what is played. It never changes: a gesture or a bar line makes a new one. */
export interface Situation {
  readonly revision?: Revision;
  /** Top-level tracks play their cycle 0 at this cycle of the performance. */
  readonly offset: number;
  /** The scene that plays, by its place in the score, and the cycle at which it began. */
  readonly scene?: { readonly index: number; readonly start: number };
  readonly hold: boolean;
  readonly loop?: { readonly from: number; readonly to: number };
  /** The last tempo that a set named. A set that names none keeps it. */
  readonly setCps: number;
  /** The performer's tempo, which holds until the written one changes. */
  readonly tappedCps?: number;
  readonly rate: number;
  readonly muted: readonly string[];
  readonly soloed: readonly string[];
  readonly inputs: Inputs;
  readonly desk: Desk;
}

export const AT_REST: Situation = {
  offset: 0,
  hold: false,
  setCps: DEFAULT_CPS,
  rate: 1,
  muted: [],
  soloed: [],
  inputs: NO_INPUTS,
  desk: [],
};

export function sceneOf({ revision, scene }: Situation): Scene | undefined {
  return scene && revision?.score.scenes[scene.index];
}

const writtenCps = (situation: Situation): number => sceneOf(situation)?.cps ?? situation.setCps;

export const cpsOf = (situation: Situation): number =>
  (situation.tappedCps ?? writtenCps(situation)) * situation.rate;

/** Applies a change, and lets a newly written tempo take over from a tapped one. */
export function changed(before: Situation, change: Partial<Situation>): Situation {
  const after = { ...before, ...change };
  return writtenCps(after) === writtenCps(before) ? after : { ...after, tappedCps: undefined };
}

/** Moves only the settings whose text was edited, so that a fader stays where a hand left it. */
export function editDesk(desk: Desk, writtenBefore: Desk, written: Desk): Desk {
  let edited = desk;
  for (const machine of new Set([...writtenBefore, ...written].map((strip) => strip.machine))) {
    const before = stripOf(writtenBefore, machine);
    const after = stripOf(written, machine);
    for (const setting of Object.keys(DEFAULT_STRIP) as (keyof Strip)[]) {
      if (before[setting] !== after[setting])
        edited = moveStrip(edited, { machine, [setting]: after[setting] });
    }
  }
  return edited;
}
