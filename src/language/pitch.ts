const NOTE_NAME = /^([a-g])([#sbf]*)(-?\d+)?$/i;
const SEMITONES_ABOVE_C = 'c d ef g a b';

/** A note with no octave is in the one below middle C, as in Strudel. */
const DEFAULT_OCTAVE = 3;

/** The MIDI number of a name such as `c4` (60), `eb2`, `F#3` or `gs`. */
export function pitchOfName(name: string): number | undefined {
  const match = NOTE_NAME.exec(name.toLowerCase());
  if (!match) return undefined;
  const [, letter, accidentals, octave = DEFAULT_OCTAVE] = match;
  const flats = accidentals.replace(/[#s]/g, '').length;
  const pitch =
    (Number(octave) + 1) * 12 + SEMITONES_ABOVE_C.indexOf(letter) + accidentals.length - 2 * flats;
  return Number.isFinite(pitch) ? pitch : undefined;
}
