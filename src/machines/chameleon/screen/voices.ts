import { drawText, textWidth } from '../../cbm8032/screen/font.ts';
import type { Canvas2D } from '../../painter.ts';
import { SOUNDS } from '../declaration/sounds.ts';
import { VOICES } from '../hardware/memory-map.ts';
import { LOWEST_PITCH, VOICE } from './format.ts';
import { colourOf, FAINT, INNER_WIDTH, MARGIN } from './look.ts';

const TOP = 524;
const HEIGHT = 40;
const STEP = INNER_WIDTH / VOICES;
const CELL = STEP - 4;
const RELEASED = 3;
/** All sharps, as the letters have no small b. */
const NOTE_NAMES = 'C C# D D# E F F# G G# A A# B'.split(' ');

export interface Voice {
  readonly slot: number;
  readonly isHeld: boolean;
  /** From 0 to 1. */
  readonly loudness: number;
  readonly resonance: number;
  /** As in the snapshot. */
  readonly pitch: number;
  readonly cutoff: number;
  readonly filter: number;
  /** Of its note. Noise has none. */
  readonly name: string;
}

export function readVoices(bytes: Uint8Array): (Voice | undefined)[] {
  return Array.from({ length: VOICES }, (_, index) => {
    const voice = bytes.subarray(index * VOICE.SIZE, (index + 1) * VOICE.SIZE);
    if (voice.length < VOICE.SIZE || voice[VOICE.STAGE] === 0) return undefined;
    const isPitched = SOUNDS.at(voice[VOICE.SLOT])?.pitched ?? true;
    return {
      slot: voice[VOICE.SLOT],
      isHeld: voice[VOICE.STAGE] !== RELEASED,
      loudness: voice[VOICE.LOUDNESS] / 255,
      resonance: voice[VOICE.RESONANCE] / 256,
      pitch: voice[VOICE.PITCH],
      cutoff: voice[VOICE.CUTOFF],
      filter: voice[VOICE.FILTER],
      name: isPitched ? NOTE_NAMES[Math.round(LOWEST_PITCH + voice[VOICE.PITCH] / 2) % 12] : '',
    };
  });
}

/** A cell for each voice, filled as high as its envelope, with a bright edge while its key is held. */
export function paintVoices(context: Canvas2D, voices: readonly (Voice | undefined)[]): void {
  voices.forEach((voice, index) => {
    const left = MARGIN + index * STEP + 2;
    context.fillStyle = voice ? colourOf(voice.slot, 50, 0.16) : `${FAINT}90`;
    context.fillRect(left, TOP, CELL, HEIGHT);
    if (!voice) return;
    const height = Math.ceil(HEIGHT * voice.loudness);
    context.fillStyle = colourOf(voice.slot, voice.isHeld ? 60 : 38);
    context.fillRect(left, TOP + HEIGHT - height, CELL, height);
    context.fillStyle = colourOf(voice.slot, voice.isHeld ? 90 : 68);
    context.fillRect(left, TOP + HEIGHT - height, CELL, Math.min(2, height));
    const label = voice.name || '*';
    drawText(context, label, left + (CELL - textWidth(label, 2)) / 2, TOP + HEIGHT + 6, 2);
  });
}
