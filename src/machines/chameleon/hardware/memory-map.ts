// What the firmware and the host must agree on. The assembler gets these as symbols.

export const CLOCK_HZ = 100_000_000;
export const FRAME_RATE = 48_000;
export const FRAME_CYCLES = CLOCK_HZ / FRAME_RATE;
/** The frames that the firmware makes at a time. Envelopes and LFOs move once a block. */
export const BLOCK = 64;
export const VOICES = 32;
/** The cycles a frame that one voice of a routine may take. */
export const ROUTINE_CYCLES = 800;
/** The output for a word of 1.0. The mix keeps 24 dB of headroom, and the output amplifier gives it back. */
export const FULL_SCALE = 16;

export const DISPLAY_COLUMNS = 16;
export const DISPLAY_ROWS = 2;

/** Sounds are numbered. The last number is always silent. */
export const SLOTS = 64;
export const VOICE_SIZE = 128;
/** The serial port plays from a ring of two blocks, left and right in turn. */
export const OUTPUT_SIZE = 4 * BLOCK;

export const MEMORY = {
  /** X. */
  OUTPUT: 0,
  /** Y: the character RAM of the display. */
  DISPLAY: 0,
  /** X and Y. A voice's words lie on both sides of its address. */
  FIRST_VOICE: 0x840,
  /** Y: for each slot, the address of its code and of its presets. */
  DIRECTORY: 0x1800,
  /** P, X and Y: the sounds' code and tables. */
  SOUNDS: 0x2000,
  /** Y: a row of controls for each variant of each sound. */
  PRESETS: 0xa000,
  /** Y: where the `preset` macro leaves its words for the linker. */
  PRESET_LINES: 0xf000,
} as const;

/** Host commands, by half the address of their vector. */
export const COMMANDS = { NOTE_COMMAND: 0x32, KEY_UP_COMMAND: 0x33 } as const;

/** The top byte of a word for the host. The rest is the number of voices in a heartbeat, or else a slot. */
export const REPORTS = { HEARTBEAT: 0, HUNG: 1, CRASHED: 2, OUT_OF_TIME: 3 } as const;

/** The values of `ftype`. The first three are Strudel's names, in Strudel's order. */
export const FILTER_TYPES = [
  ...['12db', 'ladder', '24db'],
  ...['lowpass', 'highpass', 'bandpass', 'bandstop'],
  ...['lowpass1', 'highpass1', 'lowpass4', 'highpass4', 'none'],
] as const;

export const TRIGGERS = ['level', 'pulse'] as const;

/** A word of 1.0, as a whole number. */
export const ONE = 2 ** 23;

/** A voice's controls in order of address, in groups by the value that a word of 1.0 stands for. */
const CONTROL_GROUPS: readonly (readonly [scale: number, names: string])[] = [
  [ONE, 'SOUND VARIANT KEY GATE DELAY FTYPE TRIG CURVE'],
  [1, 'GAIN LEVEL PAN RESONANCE DUTY DUTYENV RING SUSTAIN LPSUSTAIN'],
  [16, 'ATTACK LPATTACK DECAY LPDECAY RELEASE LPRELEASE LPENV LPDEPTH VIBMOD TRACK'],
  [128, 'PITCH VIB LPRATE'],
  [FRAME_RATE / 2, 'CUTOFF HPF RINGF'],
];

export interface ControlWord {
  /** From the voice's address, and always below it. */
  readonly offset: number;
  readonly scale: number;
}

export const CONTROL_WORDS: ReadonlyMap<string, ControlWord> = new Map(
  CONTROL_GROUPS.flatMap(([scale, names]) => names.split(' ').map((name) => ({ name, scale }))).map(
    ({ name, scale }, index, all) => [name, { offset: index - all.length, scale }],
  ),
);

export function offsetOf(control: string): number {
  const word = CONTROL_WORDS.get(control);
  if (!word) throw new Error(`A voice has no control called ${control}.`);
  return word.offset;
}
