// What the board, the driver and the firmware agree on. The firmware gets all of it as symbols.

export const CLOCK_HZ = 10_000_000;
/** Timer 1 counts from 0 up to 255 and back for each sample. */
export const SAMPLE_CYCLES = 510;
export const SAMPLE_HZ = CLOCK_HZ / SAMPLE_CYCLES;
/** Timer 0 paces the envelopes and the tune. */
export const TICK_CYCLES = 2000;
export const TICK_HZ = CLOCK_HZ / TICK_CYCLES;

export const VOICES = 4;
/** The duty of silence, the peak of a wave, and the level or gain that leaves a wave as it is. */
export const MIDDLE = 128;
export const PEAK = 31;
export const UNITY = 128;

/** A stolen voice fades for this long. */
export const FADE_TICKS = 20;
/** A tune claims its voices this long before they sound. */
export const GAP_TICKS = 25;

/** Word addresses in flash. */
export const FLASH_MAP = { SLOT_TABLE: 0x800, SOUND_AREA: 0x840, TUNE_AREA: 0x2000 } as const;
export const SLOTS = 32;

/** Pins of port B, which the firmware toggles. Pins 1 and 2 carry the PWM. */
export const SIGNALS = { HEARTBEAT: 0, TAKEN: 3 } as const;

/** Pins of port D: the strobe on INT0, and the first of the two that say what a byte is. */
export const WIRES = { STROBE: 2, SELECT: 4 } as const;

/** What a byte on the latch is. */
export const SELECTS = { IS_DATA: 0, IS_COMMAND: 1, IS_START: 2, IS_END: 3 } as const;

/** The first three act on the data bytes that came before them. */
export const COMMANDS = { DO_NOTE: 0, DO_TUNE: 1, DO_TEMPO: 2, DO_PLAY: 3, DO_STOP: 4, DO_HUSH: 5 } as const;

/** A tune's notes start as this batch, and their tags are the numbers of its tracks. */
export const TUNE_BATCH = 255;
/** In a tune's pitch table, this holds the note before. */
export const TIE = 0xffff;
export const END_OF_TRACK = 255;

/** The offset of each field, and the size of the whole. */
function layOut<Name extends string>(sizes: Record<Name, number>, from = 0): [Record<Name, number>, number] {
  let end = from;
  const offsets = Object.entries<number>(sizes).map(([name, size]) => {
    end += size;
    return [name, end - size];
  });
  return [Object.fromEntries(offsets), end];
}

/** A segment of an envelope is a byte of period, two of stride, and the level that it heads for. */
const SEGMENT = 4;

/** A note as it crosses the latch. Numbers go low byte first. */
export const [NOTE, NOTE_BYTES] = layOut({
  /** Names the note when it ends. */
  TAG: 1,
  /** Names the notes that start together. 0 once they have. */
  BATCH: 1,
  /** The fields from WAVE to VARIANT, waiting for the start. */
  NEXT: 8,
  ATTACK: SEGMENT,
  DECAY: SEGMENT,
  RELEASE: SEGMENT,
});

/** A voice is its latest note, and then this. */
export const [VOICE, VOICE_BYTES] = layOut(
  {
    FADE: SEGMENT,
    /** The routine that makes its samples. */
    WAVE: 2,
    /** What each sample adds to the phase. */
    STEP: 2,
    LEFT_GAIN: 1,
    RIGHT_GAIN: 1,
    DUTY: 1,
    VARIANT: 1,
    PHASE: 2,
    /** For the routine's own use. */
    OWN: 4,
    /** The envelope, and the same times each gain. */
    LEVEL: 1,
    LEFT_LEVEL: 1,
    RIGHT_LEVEL: 1,
    /** OFF, HOLD, or the offset of the segment that is running. */
    STAGE: 1,
    /** The level at which the segment began, how much of it is left, and the ticks until it next moves. */
    FROM: 1,
    TO_GO: 2,
    WAIT: 1,
    /** The latest sample, for the screen. */
    OUTPUT: 1,
    /** Its bit in the register of live voices. */
    MASK: 1,
    /** 0 for the voice claimed last, up to 3 for the oldest. */
    AGE: 1,
  },
  NOTE_BYTES,
);

export const STAGES = { OFF: 0, HOLD: 1 } as const;

/** In RAM. */
export const FIRST_VOICE = 0x100;
/** Not 0 while a tune plays. */
export const PLAYING = 0x1ff;
