const NOTE_NAMES = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];

/** The frequency of a MIDI note number, which may be fractional, with A4 at 440 Hz. */
export const pitchToHz = (pitch: number): number => 440 * 2 ** ((pitch - 69) / 12);
export const hzToPitch = (hz: number): number => 69 + 12 * Math.log2(hz / 440);

/** For a whole MIDI note number from 0 up. 60 is `C4`. */
export const noteName = (pitch: number): string => `${NOTE_NAMES[pitch % 12]}${Math.floor(pitch / 12) - 1}`;

/** Moves a pitch by whole octaves into a machine's range, which must span at least one. */
export function foldPitch(pitch: number, lowest: number, highest: number): number {
  if (pitch < lowest) return pitch + 12 * Math.ceil((lowest - pitch) / 12);
  if (pitch > highest) return pitch - 12 * Math.ceil((pitch - highest) / 12);
  return pitch;
}
