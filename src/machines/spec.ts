import type { Note } from '../bus/note.ts';

export interface SoundSpec {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description: string;
  /** One expression that plays it. The tests compile every example. */
  readonly example: string;
  /** How many `name:N` forms there are. */
  readonly variants: number;
  /** Whether `n` picks its note (true) or its variant (false). */
  readonly pitched: boolean;
  /** The machine that plays it when a track has no `.to()`. */
  readonly home?: string;
}

/** A control of the same name means the same, in the same unit, on every machine that has it. */
export interface ControlSpec {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description: string;
  readonly example: string;
  readonly unit?: 'Hz' | 's' | 'semitones' | 'octaves';
  readonly min: number;
  readonly max: number;
  /** For a control that takes words. The note carries the word's index. */
  readonly words?: readonly string[];
}

/** A kind of machine as completion, checking, `busker sounds` and the manual know it. */
export interface MachineSpec {
  /** As written in `machine('6502')`. */
  readonly kind: string;
  readonly title: string;
  readonly description: string;
  readonly sounds: readonly SoundSpec[];
  readonly controls: readonly ControlSpec[];
  /** Plays a note that names no sound. */
  readonly defaultSound: string;
  /** What a set may add to it. */
  readonly accepts: readonly ('routine' | 'tune' | 'script')[];
  /** True for a machine that only draws. */
  readonly silent?: boolean;
  /** Given notes of one instant, in the order of the text, says which are lost, if any. */
  clash?(notes: readonly Note[]): string | undefined;
}

/** The `clash` of a machine that plays the last so many notes of an instant. */
export const voiceLimit =
  (chip: string, voices: number): MachineSpec['clash'] =>
  ({ length }) =>
    length > voices
      ? `The ${chip} has ${voices} voices, so only the last ${voices} of these ${length} notes play.`
      : undefined;

/** The name of a sound or a control, and its aliases. */
export const namesOf = ({ name, aliases = [] }: Pick<SoundSpec, 'name' | 'aliases'>): string[] => [
  name,
  ...aliases,
];

export const soundOn = (spec: MachineSpec | undefined, word: string): SoundSpec | undefined =>
  spec?.sounds.find((sound) => namesOf(sound).includes(word));
