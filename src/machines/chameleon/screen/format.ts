// How a snapshot's bytes are laid out.

import { clamp } from '../../signal/clamp.ts';
import { pitchToHz } from '../../signal/pitch.ts';

/** Each voice is these bytes. All are 0 for a silent one. */
export const VOICE = {
  /** 1 for attack, 2 for decay and sustain, 3 for release. */
  STAGE: 0,
  SLOT: 1,
  /** The envelope, from 0 to 255. */
  LOUDNESS: 2,
  /** Both on the scale of `byteOfHz`. */
  PITCH: 3,
  CUTOFF: 4,
  RESONANCE: 5,
  /** An index of `FILTER_TYPES`. */
  FILTER: 6,
  SIZE: 7,
} as const;

/** Frequencies are half-semitones up from this MIDI note, 16 Hz. */
export const LOWEST_PITCH = 12;
const LOWEST_HZ = pitchToHz(LOWEST_PITCH);

export const byteOfHz = (hz: number): number => clamp(Math.round(24 * Math.log2(hz / LOWEST_HZ)), 0, 255);
export const hzOfByte = (byte: number): number => LOWEST_HZ * 2 ** (byte / 24);

/** The scope has 128 at rest. */
export const SCOPE_POINTS = 256;

/** The spectrum's bands are semitones, on the same scale, and their bytes span this many dB. */
export const BANDS = 112;
export const FIRST_BAND = 24;
export const SPECTRUM_RANGE = 66;
