import type { Note } from '../../bus/note.ts';
import { leftGain, rightGain } from '../signal/pan.ts';
import { COMMANDS, SELECTS, TICK_HZ, UNITY } from './hardware/memory-map.ts';

// What the driver says to the firmware. A word is a byte for the latch, with what it is in the two bits above.

/** Short enough to be on time, and long enough not to click. */
const USUAL_ATTACK_SECONDS = 0.004;
const USUAL_RELEASE_SECONDS = 0.01;
/** For a note that gives `sustain` alone. */
const USUAL_DECAY_SECONDS = 0.2;
const WHOLE_WAY = 0xffff;
/** A segment's curve has no more steps than this to tell apart. */
const MOST_STRIDES = 256;

export const command = (name: keyof typeof COMMANDS): number => (SELECTS.IS_COMMAND << 8) | COMMANDS[name];
export const startOf = (batch: number): number => (SELECTS.IS_START << 8) | batch;
export const endOf = (tag: number): number => (SELECTS.IS_END << 8) | tag;

export const releaseOf = ({ controls }: Note): number => controls.release ?? USUAL_RELEASE_SECONDS;

function segment(seconds: number, level: number): number[] {
  const ticks = seconds * TICK_HZ;
  const period = Math.max(Math.ceil(ticks / MOST_STRIDES), 1);
  const stride = Math.min(WHOLE_WAY, Math.ceil((WHOLE_WAY * period) / ticks));
  return [period, stride & 0xff, stride >> 8, Math.round(level * UNITY)];
}

/** Four voices fill the PWM's range, so a pan turns one side down but cannot turn the other up. */
function gains({ gain = 1, pan = 0.5 }: Note['controls']): number[] {
  const sides = [leftGain(pan), rightGain(pan)];
  return sides.map((side) => Math.round((UNITY * gain * side) / Math.max(...sides)));
}

export interface Addressing {
  readonly tag: number;
  readonly batch: number;
  readonly wave: number;
  readonly step: number;
}

/** The data bytes of a note, in the order of `NOTE` in the memory map. */
export function noteBytes(note: Note, { tag, batch, wave, step }: Addressing): number[] {
  const { controls, variant } = note;
  const {
    attack = USUAL_ATTACK_SECONDS,
    decay,
    sustain = decay === undefined ? 1 : 0,
    duty = 0.5,
  } = controls;
  return [
    ...[tag, batch, wave & 0xff, wave >> 8, step & 0xff, step >> 8],
    ...[...gains(controls), Math.min(Math.round(duty * 256), 255), variant & 0xff],
    ...segment(attack, 1),
    ...segment(sustain === 1 ? 0 : (decay ?? USUAL_DECAY_SECONDS), sustain),
    ...segment(releaseOf(note), 0),
  ];
}

export function tempoMessage(unitsPerSecond: number): number[] {
  const share = Math.min(Math.ceil((2 ** 32 * unitsPerSecond) / TICK_HZ), 2 ** 32 - 1);
  return [...[0, 8, 16, 24].map((shift) => (share >>> shift) & 0xff), command('DO_TEMPO')];
}
