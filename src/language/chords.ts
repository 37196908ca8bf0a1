import type { Range } from './diagnostic.ts';
import { unknownName } from './nearest.ts';
import { pitchOfName } from './pitch.ts';
import { SetError } from './set-error.ts';

/** Semitones above the root, under each spelling. None has over four notes, which every machine can play. */
const SHAPES: readonly (readonly [spellings: string, steps: readonly number[]])[] = [
  [' M maj ^', [0, 4, 7]],
  ['m min -', [0, 3, 7]],
  ['dim o', [0, 3, 6]],
  ['aug', [0, 4, 8]],
  ['5', [0, 7]],
  ['sus2', [0, 2, 7]],
  ['sus sus4', [0, 5, 7]],
  ['6', [0, 4, 7, 9]],
  ['m6 -6', [0, 3, 7, 9]],
  ['7', [0, 4, 7, 10]],
  ['7sus 7sus4', [0, 5, 7, 10]],
  ['M7 maj7 ^7', [0, 4, 7, 11]],
  ['m7 min7 -7', [0, 3, 7, 10]],
  ['mM7 m^7', [0, 3, 7, 11]],
  ['m7b5 h7', [0, 3, 6, 10]],
  ['dim7 o7', [0, 3, 6, 9]],
  ['add9', [0, 4, 7, 14]],
  ['madd9', [0, 3, 7, 14]],
  ['9', [0, 4, 10, 14]],
  ['7b9', [0, 4, 10, 13]],
  ['7#9', [0, 4, 10, 15]],
  ['M9 maj9 ^9', [0, 4, 11, 14]],
  ['m9 min9 -9', [0, 3, 10, 14]],
  ['11', [0, 10, 14, 17]],
  ['m11 -11', [0, 3, 10, 17]],
  ['13', [0, 4, 10, 21]],
];

const STEPS = new Map(
  SHAPES.flatMap(([spellings, steps]) => spellings.split(' ').map((name) => [name, steps])),
);

/** G3. Every note goes in the octave from here, so that one chord moves to the next by small steps. */
const LOWEST = 55;

/** The notes of a symbol such as `Am7` or `Bb^7`, from low to high. */
export function voiceChord(symbol: string, range: Range): number[] {
  const [, letter = '', shape = ''] = /^([a-gA-G][#b]?)(.*)$/s.exec(symbol) ?? [];
  const root = pitchOfName(letter);
  const steps = STEPS.get(shape);
  if (root !== undefined && steps) {
    return steps
      .map((step) => LOWEST + ((root + step + 12 * 5 - LOWEST) % 12))
      .sort((low, high) => low - high);
  }
  const known = letter ? [...STEPS.keys()].map((name) => letter + name) : [];
  throw new SetError(
    unknownName('chord', symbol, known, 'A chord is a root and a kind, as in C, Am7 or Bb^7.'),
    range,
  );
}
