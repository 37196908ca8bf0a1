import type { Note } from '../bus/note.ts';
import { clamp } from '../machines/signal/clamp.ts';
import type { ControlSpec } from '../machines/spec.ts';
import type { PatternEvent } from '../pattern/onsets.ts';
import { wrap } from '../pattern/span.ts';
import { BARE, type Controls, pitchOf, type Scalar } from './datum.ts';
import { controlOn, MACHINE_CONTROLS } from './machine-controls.ts';
import { listed, quoted } from './nearest.ts';
import type { Route } from './routing.ts';
import { pitchOfDegree, readScale } from './scales.ts';
import type { MidiOutput } from './score.ts';

// What an event's controls mean to a machine and to outside gear.

/** Hears of a control that cannot be played as written. */
export type Complain = (control: string, message: string) => void;

const MIDI_MAX = 127;
const MAX_LEGATO = 256;
const MAX_VARIANTS = 2 ** 16;
const NOWHERE = { from: 0, to: 0 };

const numberOr = (value: Scalar | undefined, usual: number): number =>
  typeof value === 'number' ? value : usual;

/** In cycles. */
export function heldFor({ begin, end }: PatternEvent<unknown>, { legato }: Controls): number {
  return end.sub(begin).toNumber() * clamp(numberOr(legato, 1), 0, MAX_LEGATO);
}

/** `n` and a bare value are notes only for a sound that is pitched. */
export function writtenPitch(
  { note, n, scale, [BARE]: bare }: Controls,
  isPitched: boolean,
): number | undefined {
  if (note !== undefined || !isPitched) return pitchOf(note);
  if (typeof n === 'number' && typeof scale === 'string') return pitchOfDegree(readScale(scale, NOWHERE), n);
  return pitchOf(n ?? bare);
}

function inRange(name: string, value: number, min: number, max: number, complain?: Complain): number {
  if (value >= min && value <= max) return value;
  const held = value > max ? max : min;
  complain?.(name, `${name} goes from ${min} to ${max}, so values beyond that play as ${held}.`);
  return held;
}

function valueFor(
  control: ControlSpec,
  name: string,
  value: Scalar,
  machine: string,
  complain?: Complain,
): number | undefined {
  const { words, min, max } = control;
  if (typeof value === 'number') return inRange(name, words ? Math.round(value) : value, min, max, complain);
  if (words?.includes(value)) return words.indexOf(value);
  const taken = words ? listed(words, 'or') : 'a number';
  complain?.(name, `On ${machine}, ${name} is ${taken}, so ${quoted(value)} is ignored.`);
  return undefined;
}

export function noteFor({ machine, sound }: Route, written: Controls, complain?: Complain): Note {
  const { velocity, gain, note, n, variant } = written;
  const all =
    velocity === undefined ? written : { ...written, gain: numberOr(gain, 1) * numberOr(velocity, 1) };
  const controls: Record<string, number> = {};
  for (const name in all) {
    const value = all[name];
    if (value === undefined || !MACHINE_CONTROLS.has(name)) continue;
    const control = controlOn(machine.spec, name);
    if (!control) complain?.(name, lacks(machine.name, name));
    const number = control && valueFor(control, name, value, machine.name, complain);
    if (control && number !== undefined) controls[control.name] = number;
  }
  const isVariant = !sound.pitched || note !== undefined;
  const chosen = wrap(Math.floor(numberOr(isVariant ? (n ?? variant) : variant, 0)), MAX_VARIANTS);
  const asked = writtenPitch(written, sound.pitched);
  const pitch = asked === undefined ? undefined : inRange('note', asked, 0, MIDI_MAX, complain);
  return { sound: sound.name, variant: chosen, pitch, controls };
}

export const lacks = (machine: string, control: string): string =>
  `${machine} has no control called '${control}', so it is ignored.`;

/** Nothing, for an event that has neither a note nor a controller. */
export function midiFor(controls: Controls, complain?: Complain): MidiOutput | undefined {
  const { midiport, midichan, ccn, ccv, gain, velocity } = controls;
  const written = writtenPitch(controls, true);
  const hasController = typeof ccn === 'number' && typeof ccv === 'number';
  if (written === undefined && !hasController) return undefined;
  const level = Math.round(MIDI_MAX * clamp(numberOr(gain, 1) * numberOr(velocity, 1), 0, 1));
  return {
    port: String(midiport),
    channel: numberOr(midichan, 1),
    // A velocity of 0 would be a note-off.
    pitch:
      written === undefined || level === 0
        ? undefined
        : Math.round(inRange('note', written, 0, MIDI_MAX, complain)),
    velocity: level,
    controller: hasController
      ? {
          number: Math.round(inRange('ccn', ccn, 0, MIDI_MAX, complain)),
          value: Math.round(MIDI_MAX * inRange('ccv', ccv, 0, 1, complain)),
        }
      : undefined,
  };
}
