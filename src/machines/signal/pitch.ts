/** The frequency of a MIDI note number, which may be fractional, with A4 at 440 Hz. */
export const pitchToHz = (pitch: number): number => 440 * 2 ** ((pitch - 69) / 12);

/** Moves a pitch by whole octaves into a machine's range, which must span at least one. */
export function foldPitch(pitch: number, lowest: number, highest: number): number {
  if (pitch < lowest) return pitch + 12 * Math.ceil((lowest - pitch) / 12);
  if (pitch > highest) return pitch - 12 * Math.ceil((pitch - highest) / 12);
  return pitch;
}
