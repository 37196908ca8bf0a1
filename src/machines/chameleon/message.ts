import type { Note } from '../../bus/note.ts';
import { clamp } from '../signal/clamp.ts';
import { BLOCK, CONTROL_WORDS, FRAME_RATE, ONE } from './hardware/memory-map.ts';

/** A note that is let go in its first block would never be heard. */
const SHORTEST_GATE = 2;

/** The offset of a control and its value, as two words for the host port. */
function pair(name: string, value: number): number[] {
  const control = CONTROL_WORDS.get(name.toUpperCase());
  if (!control || Number.isNaN(value)) return [];
  const word = Math.round((value / control.scale) * ONE);
  return [control.offset, clamp(word, -ONE, ONE - 1)];
}

/** A key's number in one word. 0 stays 0, which is no key. */
export const keyWord = (key: number): number => (key === 0 ? 0 : 1 + (Math.abs(key) % (ONE - 1)));

/** All of a note but its sound and its place in the block. The firmware's preset supplies the rest. */
export function controlWords({ pitch, controls }: Note, seconds: number, key: number): number[] {
  return [
    ...Object.entries(controls).flatMap(([name, value]) => pair(name, value)),
    ...(pitch === undefined ? [] : pair('pitch', pitch)),
    ...pair('key', keyWord(key)),
    // The firmware counts down before it plays, so the release begins in the block after the last.
    ...pair('gate', Math.max(SHORTEST_GATE, (seconds * FRAME_RATE) / BLOCK + 1)),
  ];
}
