import type { Note } from '../../bus/note.ts';
import { foldPitch } from '../signal/pitch.ts';
import type { Latches } from './hardware/latches.ts';
import { CHORD_VOICES, HURRIED, TUNED, VARIANTS } from './hardware/memory-map.ts';
import type { Program } from './program.ts';

const DEFAULT_PITCH = 48;
export const RANGE = { lowest: 12, highest: 108 } as const;
export const CHORD_RANGE = { lowest: 24, highest: 102 } as const;

/** What a lone note plays on a chordal routine, for each variant, in semitones. */
export const CHORD_SHAPES: readonly (readonly number[])[] = [
  [0, 0, 12, 19],
  [0, 4, 7, 12],
  [0, 3, 7, 12],
  [0, 3, 7, 10],
  [0, 4, 7, 11],
  [0, 4, 7, 10],
  [0, 5, 7, 12],
  [0, 3, 10, 14],
];

/** A note that is held by a key, or by time if the key is 0. */
export interface Voice {
  readonly key: number;
  readonly pitch: number | undefined;
  /** The cycle at which it ends. */
  ends: number;
}

/** The notes of one instant, on their way to the port. */
export interface Cue {
  readonly program: Program;
  readonly slot: number;
  /** The last of the notes, which gives the variant and the controls. */
  readonly note: Note;
  readonly voices: readonly Voice[];
  /** The cycle at which it must sound. */
  readonly onset: number;
  readonly hurried: boolean;
}

const variantOf = ({ note }: Cue): number => note.variant & (VARIANTS - 1);

/** The cycles from the NMI to the onset. */
export function leadOf(cue: Cue): number {
  const routine = cue.program.routines[cue.slot];
  return (cue.hurried ? routine.hurriedLeads : routine.leads)[variantOf(cue)];
}

export const endOf = ({ voices }: Cue): number => voices.reduce((last, { ends }) => Math.max(last, ends), 0);

/** The voices of a cue that takes over from another: a chord keeps the notes that still sound at its onset. */
export function joinVoices(before: Cue, slot: number, voice: Voice, onset: number): readonly Voice[] {
  if (before.slot !== slot || !before.program.routines[slot].chordal) return [voice];
  const kept = before.voices.filter(({ key, ends }) => before.onset === onset || (key !== 0 && ends > onset));
  return [...kept, voice].slice(-CHORD_VOICES);
}

function pitchesOf(cue: Cue): number[] {
  const { chordal } = cue.program.routines[cue.slot];
  const { lowest, highest } = chordal ? CHORD_RANGE : RANGE;
  const played = cue.voices.map(({ pitch }) => pitch ?? DEFAULT_PITCH);
  const pitches =
    chordal && played.length === 1 ? CHORD_SHAPES[variantOf(cue)].map((up) => played[0] + up) : played;
  return pitches.map((pitch) => foldPitch(pitch, lowest, highest));
}

export function latchesOf(cue: Cue): Latches {
  const { pitch, controls } = cue.note;
  return {
    note: cue.slot * VARIANTS + variantOf(cue),
    flags: (cue.hurried ? HURRIED : 0) | (pitch === undefined ? 0 : TUNED),
    pitches: pitchesOf(cue),
    gain: controls.gain ?? 1,
    pan: controls.pan ?? 0.5,
    lowpass: controls.lowpass,
    cycles: Math.max(endOf(cue) - cue.onset, 0),
  };
}
