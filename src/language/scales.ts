import { semitones } from '@tonaljs/interval';
import { all } from '@tonaljs/scale-type';
import type { Range } from './diagnostic.ts';
import { unknownName } from './nearest.ts';
import { pitchOfName } from './pitch.ts';
import { SetError } from './set-error.ts';

export interface Scale {
  readonly root: number;
  /** Semitones above the root, in order. */
  readonly steps: readonly number[];
}

const SEPARATORS = /[\s:_-]+/g;
const DEFAULT_ROOT = 'c';

const SCALE_TYPES = all().flatMap(({ name, aliases, intervals }) =>
  [name, ...aliases].map((word) => ({ name: word.replaceAll(' ', ':'), intervals })),
);

const SCALE_NAMES = SCALE_TYPES.map(({ name }) => name);

const spelling = (name: string): string => name.replace(SEPARATORS, '').toLowerCase();

const STEPS = new Map(
  SCALE_TYPES.map(({ name, intervals }) => [spelling(name), intervals.map((step) => semitones(step))]),
);

const ADVICE = 'A scale is a root and a name, as in "C4:minor" or "A2:minor:pentatonic".';

const WORDS = new Set([...STEPS.keys(), ...SCALE_NAMES.flatMap((name) => name.split(':').map(spelling))]);

/** Refuses a word that is no root, and no part of any scale's name. */
export function checkScaleWord(word: string, range: Range): void {
  if (WORDS.has(spelling(word)) || pitchOfName(word) !== undefined) return;
  if (/[\s:]/.test(word)) readScale(word, range);
  else throw new SetError(unknownName('scale or root', word, SCALE_NAMES, ADVICE), range);
}

/** Reads `C4:minor`, `eb:minor:pentatonic`, `C major` or plain `dorian`. */
export function readScale(text: string, range: Range): Scale {
  const [first, ...others] = text.trim().split(/[\s:]+/);
  const named = pitchOfName(first);
  const type = named === undefined ? text : others.join(':');
  const steps = STEPS.get(spelling(type));
  const root = named ?? pitchOfName(DEFAULT_ROOT);
  if (steps && root !== undefined) return { root, steps };
  const rootIsWrong = named === undefined && STEPS.has(spelling(others.join('')));
  if (type === '') throw new SetError(ADVICE, range);
  if (rootIsWrong) throw new SetError(unknownName('note', first, [], ADVICE), range);
  throw new SetError(unknownName('scale', type, SCALE_NAMES, ADVICE), range);
}

/** Degree 0 is the root, and degrees run on through the octaves in both directions. */
export function pitchOfDegree({ root, steps }: Scale, degree: number): number {
  const whole = Math.round(degree);
  const octave = Math.floor(whole / steps.length);
  return root + 12 * octave + steps[whole - octave * steps.length];
}

/** The degree nearest to a pitch, and the lower of two that are as near. */
export function degreeOfPitch({ root, steps }: Scale, pitch: number): number {
  const octave = Math.floor((pitch - root) / 12);
  const distances = [...steps, 12].map((step) => Math.abs(root + 12 * octave + step - pitch));
  return octave * steps.length + distances.indexOf(Math.min(...distances));
}

/** The semitones in an interval such as `5P` or `-3m`. */
export function semitonesOfInterval(name: string): number | undefined {
  const size = /^-?\d{1,2}[dmMPA]{1,2}$/.test(name) ? semitones(name) : undefined;
  return Number.isFinite(size) ? size : undefined;
}
