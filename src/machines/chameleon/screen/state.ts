// What the screen shows of the chip's memory.
import type { Dsp56300 } from '../../../chips/dsp56300/dsp.ts';
import * as map from '../hardware/memory-map.ts';
import type { Program } from '../program.ts';
import { byteOfHz, VOICE } from './format.ts';

const { MEMORY, ONE, VOICES, VOICE_SIZE } = map;
const [SOUND, RESONANCE, FTYPE] = ['SOUND', 'RESONANCE', 'FTYPE'].map(map.offsetOf);

const byteOfFraction = (word: number): number => word >> 15;
const byteOfStep = (word: number): number => byteOfHz((word / ONE) * (map.FRAME_RATE / 2));

/** The display's characters, row after row. */
export const displayOf = ({ y }: Dsp56300): Uint8Array =>
  new Uint8Array(y.subarray(MEMORY.DISPLAY, MEMORY.DISPLAY + map.DISPLAY_ROWS * map.DISPLAY_COLUMNS));

export function voicesOf({ x }: Dsp56300, { landmarks }: Program): Uint8Array {
  const bytes = new Uint8Array(VOICES * VOICE.SIZE);
  for (let index = 0; index < VOICES; index++) {
    const voice = MEMORY.FIRST_VOICE + index * VOICE_SIZE;
    const at = index * VOICE.SIZE;
    if (x[voice + landmarks.STAGE] === 0) continue;
    bytes[at + VOICE.STAGE] = x[voice + landmarks.STAGE];
    bytes[at + VOICE.SLOT] = x[voice + SOUND];
    bytes[at + VOICE.LOUDNESS] = byteOfFraction(x[voice + landmarks.LOUDNESS]);
    bytes[at + VOICE.PITCH] = byteOfStep(x[voice + landmarks.STEP]);
    bytes[at + VOICE.CUTOFF] = byteOfStep(x[voice + landmarks.TUNED]);
    bytes[at + VOICE.RESONANCE] = byteOfFraction(x[voice + RESONANCE]);
    bytes[at + VOICE.FILTER] = x[voice + FTYPE];
  }
  return bytes;
}
