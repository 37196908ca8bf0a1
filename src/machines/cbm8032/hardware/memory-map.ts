export const CLOCK_HZ = 1_000_000;

export const COLUMNS = 80;
export const ROWS = 25;

/** The assembler gets every name in these tables, so the firmware and the board cannot disagree. */
export const MEMORY = {
  /** The zero page from here up is a routine's own. */
  SCRATCH: 0x20,
  /** So are the fourteen pages from here. */
  WORK: 0x0200,
  ROUTINES: 0x1000,
  SCREEN: 0x8000,
  /** Tables from here, and code from `KERNEL`. */
  ROM: 0x9000,
  KERNEL: 0xf000,
} as const;

/** What the sequencer puts on the port. The latches change only with an NMI. */
export const PORT = {
  /** The routine times eight, plus the variant. */
  NOTE: 0xe800,
  /** Bit 7: the note follows another too closely to be drawn. Bit 6: the pattern gave a pitch. */
  FLAGS: 0xe801,
  /** The nearest MIDI note number; of a chord, the highest. */
  PITCH: 0xe802,
  LEVEL: 0xe803,
  PLACE: 0xe804,
  /** 0 or 1, or $80 to leave the choice to the routine. */
  LOWPASS: 0xe805,
  /** Milliseconds, low byte first. */
  LENGTH: 0xe806,
  /** For each of four voices, the 24-bit phase step that gives its pitch when added every `STEP_CYCLES`. */
  STEP: 0xe808,
  /** Bit 7 is set while the note is held. */
  GATE: 0xe820,
  /** Climbs from 0 to 255 while the note is held. */
  PROGRESS: 0xe821,
} as const;

export const SOUND_CARD = {
  /** 128 is 0 V. */
  DAC: 0xe840,
  /** `VOLUME` and `GAIN` scale the DAC's reference, from its next write on. */
  VOLUME: 0xe841,
  GAIN: 0xe842,
  PAN: 0xe843,
  FILTER: 0xe844,
  /** Any write lets go of the output, which glides to 0 V. */
  REST: 0xe845,
} as const;

export const CONTROL = {
  /** Any write holds the CPU until the screen's next retrace, or an NMI. */
  WAIT: 0xe880,
  /** The BRK handler writes here. */
  PANIC: 0xe881,
} as const;

export const COMMANDS = { NO_NOTE: 0xff, ALL_OFF: 0xfe, CLEAR_SCREEN: 0xfd } as const;

export const HURRIED = 0x80;
export const TUNED = 0x40;
export const OWN_CHOICE = 0x80;
export const STEP_CYCLES = 64;
export const CHORD_VOICES = 4;

export const VARIANTS = 8;
/** The last eight note numbers are kept for commands. */
export const SLOTS = 31;
export const NAME_LENGTH = 16;
