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

/** Channel messages. The low four bits of their first byte are the channel, less one. */
export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const CONTROL_CHANGE = 0xb0;
export const PROGRAM_CHANGE = 0xc0;

export const CHANNELS = 16;
export const HIGHEST_VALUE = 127;
/** A controller that is a button or a pedal is down from this value. */
export const PRESSED = 64;

export const kindOf = (bytes: readonly number[]): number => bytes[0] & 0xf0;
export const channelOf = (bytes: readonly number[]): number => (bytes[0] & 0x0f) + 1;

export const isClockMessage = (bytes: readonly number[]): boolean =>
  [CLOCK, START, CONTINUE, STOP, SONG_POSITION].includes(bytes[0]);

/** A message for a port, by the name that the performer gave, and when it is to leave. */
export interface Outgoing extends MidiMessage {
  readonly port: string;
}
