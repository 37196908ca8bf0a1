import type { Note } from '../../bus/note.ts';
import type { Timing } from '../machine.ts';
import { clamp } from '../signal/clamp.ts';
import { foldPitch } from '../signal/pitch.ts';
import { CUTOFFS_IN_OCTAVE, cutoffOfHz, MOST_RESONANCE } from './chip/filter.ts';
import { BLANK_SOUND, orElse, type Sound, UNSET } from './chip/sound.ts';
import {
  CHIP_RATE,
  FULL_SEND,
  FULL_VOLUME,
  HIGHEST_PITCH,
  LOWEST_MIDI_NOTE,
  MIDDLE_C,
  PAN_RIGHT,
  SLOTS,
  STEPS_IN_SEMITONE,
  TICK_RATE,
  WAVE,
} from './chip/units.ts';

/** `&10` is a quarter of a turn. */
const WAVES: ReadonlyMap<string, number> = new Map([
  ['pulse', 0x10],
  ['square', WAVE.PULSE],
  ['saw', WAVE.SAW],
  ['tri', WAVE.TRIANGLE],
  ['noise', WAVE.NOISE],
]);

/** For a bare wave: a little bite, and then a steady tone. */
const WAVE_SHAPE = { attack: 0, decay: 0.18, sustain: 0.55, release: 0.03 };

const HIGHEST_MIDI_NOTE = LOWEST_MIDI_NOTE + HIGHEST_PITCH / STEPS_IN_SEMITONE;
/** Keeps a count of ticks a small integer. It is over five days. */
const MOST_TICKS = 2 ** 30 - 1;

/** A control in the chip's units. */
const scaled = (value: number | undefined, unit: number): number =>
  value === undefined ? UNSET : Math.round(value * unit);

function pitchOf({ pitch, sound }: Note): number {
  if (pitch === undefined) return sound === 'noise' ? HIGHEST_PITCH : MIDDLE_C;
  // Noise has no octaves to fold by.
  const playable = sound === 'noise' ? Math.min(pitch, HIGHEST_MIDI_NOTE) : pitch;
  const folded = foldPitch(playable, LOWEST_MIDI_NOTE, HIGHEST_MIDI_NOTE);
  return Math.round((folded - LOWEST_MIDI_NOTE) * STEPS_IN_SEMITONE);
}

/** A pattern's note as the chip's `SOUND`. */
export function soundOfNote(note: Note, { seconds, key }: Timing): Sound {
  const given: Partial<Record<string, number>> = note.controls;
  const slot = note.variant % SLOTS;
  const isSample = note.sound === 'sample';
  const envelope = orElse(scaled(given.envelope, 1), note.sound === 'env' ? slot : UNSET);
  const controls: typeof given = envelope === UNSET && !isSample ? { ...WAVE_SHAPE, ...given } : given;
  return {
    ...BLANK_SOUND,
    channel: scaled(controls.channel, 1),
    wave: orElse(scaled(controls.wavemask, 1), WAVES.get(note.sound) ?? UNSET),
    sample: isSample ? slot : UNSET,
    envelope,
    volume: scaled(controls.gain ?? 1, FULL_VOLUME),
    pitch: pitchOf(note),
    ticks: clamp(scaled(seconds, TICK_RATE), 1, MOST_TICKS),
    ringsOut: envelope === UNSET && controls.release === undefined,
    isXored: scaled(controls.xor, 1) === 1,
    pan: scaled(controls.pan, PAN_RIGHT),
    send: scaled(controls.send, FULL_SEND),
    cutoff: controls.cutoff === undefined ? UNSET : cutoffOfHz(controls.cutoff),
    resonance: scaled(controls.resonance, MOST_RESONANCE),
    sweep: scaled(controls.lpenv, CUTOFFS_IN_OCTAVE),
    width: scaled(controls.duty, CHIP_RATE),
    attack: scaled(controls.attack, TICK_RATE),
    decay: scaled(controls.decay, TICK_RATE),
    sustain: scaled(controls.sustain, FULL_VOLUME),
    release: scaled(controls.release, TICK_RATE),
    key,
  };
}
