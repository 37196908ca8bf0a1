/** One MIDI message and when it came, on the clock of whoever heard it. */
export interface MidiMessage {
  readonly seconds: number;
  readonly bytes: readonly number[];
}

export const SONG_POSITION = 0xf2;
export const CLOCK = 0xf8;
export const START = 0xfa;
export const CONTINUE = 0xfb;
export const STOP = 0xfc;

export const PULSES_PER_CYCLE = 96;
/** A song position counts sixteenth notes. */
export const PULSES_PER_SIXTEENTH = 6;
