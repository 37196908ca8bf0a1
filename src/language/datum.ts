import type { Range } from './diagnostic.ts';
import { quoted } from './nearest.ts';
import { pitchOfName } from './pitch.ts';
import { SetError } from './set-error.ts';

/** A word or a number. `a:b` is one word. */
export type Scalar = string | number;

/** An event's settings by name. The names come from the library and the machines, never from the set. */
export type Controls = Readonly<Record<string, Scalar | undefined>>;

/** What an event carries: a bare word or number, or controls. */
export type Datum = Scalar | Controls;

/** Where a bare value goes once the event has controls too. */
export const BARE = 'value';

export const controlsOf = (datum: Datum): Controls => (typeof datum === 'object' ? datum : { [BARE]: datum });

// Node 20 takes several times as long to spread two objects.
export const merged = (datum: Datum, more: Datum): Controls =>
  Object.assign({}, controlsOf(datum), controlsOf(more));

export function shown(datum: Datum): string {
  if (typeof datum === 'object') return 'a pattern of controls';
  return typeof datum === 'number' ? String(datum) : quoted(datum);
}

/** `who` is the function that needs it. */
export function numberOf(datum: Datum, who: string, range: Range): number {
  if (typeof datum === 'number') return datum;
  throw new SetError(`${who} needs a number, not ${shown(datum)}.`, range);
}

/** A number as it is, or the MIDI number of a note's name. */
export function pitchOf(datum: Datum | undefined): number | undefined {
  if (typeof datum === 'string') return pitchOfName(datum);
  return typeof datum === 'number' ? datum : undefined;
}

export function requirePitch(datum: Datum, who: string, range: Range): number {
  const pitch = pitchOf(datum);
  if (pitch !== undefined) return pitch;
  throw new SetError(`${who} needs a number or a note such as c4, eb2 or f#3, not ${shown(datum)}.`, range);
}

export function finite(number: number, range: Range): number {
  // Adding 0 turns -0 into 0.
  if (Number.isFinite(number)) return number + 0;
  throw new SetError('This is not a number that can be played: it divides by zero, or is too large.', range);
}
