import { FULL_VOLUME, MIDDLE_C } from './units.ts';

/** In a field of a sound: left to its envelope, or else to its channel. */
export const UNSET = -1;
/** As a length: until the sound is replaced, or its sample ends. */
export const FOREVER = -1;
/** As a pitch: whatever channel 1 was last given. */
export const CHANNEL_1_PITCH = -1;

/** One `SOUND`, taken apart. A pattern's note is one too, and may set more than `SOUND` has digits for. */
export interface Sound {
  readonly channel: number;
  readonly wave: number;
  readonly sample: number;
  readonly envelope: number;
  readonly volume: number;
  readonly pitch: number;
  /** How long it is held, or `FOREVER`. */
  readonly ticks: number;
  /** A sample that does not loop plays to its end, whatever `ticks` says. */
  readonly ringsOut: boolean;
  readonly isMuted: boolean;
  readonly isXored: boolean;
  readonly isQueued: boolean;
  /** The sounds of one group start together. */
  readonly group: number;
  readonly pan: number;
  readonly send: number;
  readonly cutoff: number;
  readonly resonance: number;
  /** The steps of cutoff that the ADSR adds at its peak. */
  readonly sweep: number;
  /** The part of a turn for which the pulse is high, out of `CHIP_RATE`. */
  readonly width: number;
  readonly attack: number;
  readonly decay: number;
  readonly sustain: number;
  readonly release: number;
  /** The keyboard key that holds it, or 0. */
  readonly key: number;
}

export const BLANK_SOUND: Sound = {
  channel: UNSET,
  wave: UNSET,
  sample: UNSET,
  envelope: UNSET,
  volume: FULL_VOLUME,
  pitch: MIDDLE_C,
  ticks: 0,
  ringsOut: false,
  isMuted: false,
  isXored: false,
  isQueued: false,
  group: UNSET,
  pan: UNSET,
  send: UNSET,
  cutoff: UNSET,
  resonance: UNSET,
  sweep: UNSET,
  width: UNSET,
  attack: UNSET,
  decay: UNSET,
  sustain: UNSET,
  release: UNSET,
  key: 0,
};

/** Where the system bell sounds on RISC OS. */
export const BELL = { channel: 1, pitch: 100 } as const;

export const orElse = (value: number, fallback: number): number => (value === UNSET ? fallback : value);
