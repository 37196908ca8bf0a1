import type { Note } from '../bus/note.ts';
import { NOTE_MACHINE, STANDARD_RACK, specs } from '../machines/catalogue.ts';
import type { Outline } from '../sequencer/outlook.ts';
import { HIGHEST_VALUE } from './message.ts';

/** A sound on a machine, for a keyboard to play. */
export interface Voice {
  readonly machine: string;
  readonly sound: string;
  /** Present where a key picks a variant and no pitch. */
  readonly variants?: number;
}

/** A channel that the performer has given a sound. */
export interface Assignment {
  readonly channel: number;
  readonly machine: string;
  readonly sound: string;
}

const DRUM_CHANNEL = 10;
/** The lowest drum of General MIDI, which plays variant 0. */
const FIRST_DRUM_KEY = 36;

/** Every sound of every machine, a set's own included. */
export function voicesOf(outline: Outline | undefined): Voice[] {
  const machines = outline?.machines ?? STANDARD_RACK.map((machine) => ({ ...machine, sounds: [] }));
  return machines.flatMap(({ name: machine, kind, sounds }) => [
    ...(specs.get(kind)?.sounds ?? [])
      .filter(({ name }) => !sounds.some((own) => own === name))
      .map(({ name, pitched, variants }) => ({
        machine,
        sound: name,
        variants: pitched ? undefined : variants,
      })),
    ...sounds.map((sound) => ({ machine, sound })),
  ]);
}

/** With no assignment, or one whose sound has gone, channel 10 is a drum and the rest count through the DSP's sounds. */
export function voiceOn(
  channel: number,
  assignments: readonly Assignment[],
  voices: readonly Voice[],
): Voice {
  const chosen = assignments.find((assignment) => assignment.channel === channel);
  const found = voices.find(({ machine, sound }) => machine === chosen?.machine && sound === chosen.sound);
  const usual = voices.filter(({ machine, variants }) =>
    channel === DRUM_CHANNEL ? variants : machine === NOTE_MACHINE,
  );
  return found ?? usual[channel === DRUM_CHANNEL ? 0 : (channel - 1) % usual.length] ?? voices[0];
}

export function noteOf({ sound, variants }: Voice, key: number, velocity: number): Note {
  const controls = { gain: Number((velocity / HIGHEST_VALUE).toFixed(3)) };
  if (variants === undefined) return { sound, variant: 0, pitch: key, controls };
  return { sound, variant: (((key - FIRST_DRUM_KEY) % variants) + variants) % variants, controls };
}
