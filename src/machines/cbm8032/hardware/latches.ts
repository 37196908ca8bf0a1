import { pitchToHz } from '../../signal/pitch.ts';
import { CHORD_VOICES, CLOCK_HZ, OWN_CHOICE, PORT, STEP_CYCLES } from './memory-map.ts';

/** A note as it goes onto the port. */
export interface Latches {
  readonly note: number;
  readonly flags: number;
  /** MIDI note numbers, one for each voice that sounds. */
  readonly pitches: readonly number[];
  readonly gain: number;
  readonly pan: number;
  readonly lowpass: number | undefined;
  /** How long the gate stays open. */
  readonly cycles: number;
}

export const PLAIN_NOTE: Latches = {
  note: 0,
  flags: 0,
  pitches: [60],
  gain: 1,
  pan: 0.5,
  lowpass: undefined,
  cycles: CLOCK_HZ / 4,
};

/** `PLACE` runs to an even number, so that the centre is exact. */
export const FAR_RIGHT = 254;

function storeLowFirst(memory: Uint8Array, address: number, bytes: number, value: number): void {
  for (let place = 0; place < bytes; place++) memory[address + place] = value >> (8 * place);
}

export function setLatches(memory: Uint8Array, latches: Latches): void {
  const { pitches, lowpass } = latches;
  let highest = 0;
  for (let voice = 0; voice < CHORD_VOICES; voice++) {
    const hz = voice < pitches.length ? pitchToHz(pitches[voice]) : 0;
    storeLowFirst(memory, PORT.STEP + 3 * voice, 3, Math.round((hz * STEP_CYCLES * 2 ** 24) / CLOCK_HZ));
    highest = Math.max(highest, pitches[voice] ?? 0);
  }
  memory[PORT.NOTE] = latches.note;
  memory[PORT.FLAGS] = latches.flags;
  memory[PORT.PITCH] = Math.round(highest);
  memory[PORT.LEVEL] = Math.round(255 * Math.min(latches.gain, 1));
  memory[PORT.PLACE] = Math.round(FAR_RIGHT * latches.pan);
  memory[PORT.LOWPASS] = lowpass === undefined ? OWN_CHOICE : Math.round(lowpass);
  storeLowFirst(memory, PORT.LENGTH, 2, Math.min(Math.round((1000 * latches.cycles) / CLOCK_HZ), 0xffff));
}
