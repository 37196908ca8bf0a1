// How a snapshot's bytes are laid out.

/** Each channel's bytes in `channels`. */
export const FIELD = {
  FLAGS: 0,
  /** The wave mask, or the sample's number. */
  TONE: 1,
  ENVELOPE: 2,
  /** In semitones above the lowest pitch. */
  NOTE: 3,
  VOLUME: 4,
  PAN: 5,
  CUTOFF: 6,
  RESONANCE: 7,
  WAITING: 8,
  STAGE: 9,
  /** How far through its stage the ADSR is, and its level, each out of 255. */
  PROGRESS: 10,
  LEVEL: 11,
  /** The three times are square roots of ticks. */
  ATTACK: 12,
  DECAY: 13,
  SUSTAIN: 14,
  RELEASE: 15,
  /** The three stages, and how far through them it is, out of 255. */
  OUTER_STEPS: 16,
  MIDDLE_STEPS: 17,
  DELTAS: 18,
  STEPPED: 21,
  /** One turn of the filter's output. */
  TRACE: 22,
} as const;

export const TRACE_POINTS = 42;
export const CHANNEL_BYTES = FIELD.TRACE + TRACE_POINTS;

export const FLAG = {
  USED: 1,
  SAMPLE: 2,
  ENVELOPE: 4,
  MUTED: 8,
  XORED: 16,
  SENT: 32,
  STEPPED: 64,
} as const;

/** The bytes of `effects`. Each effect has two settings and its level. */
export const EFFECT_FIELD = { SWITCHES: 0, CHORUS: 1, DELAY: 4, REVERB: 7 } as const;
export const EFFECT_BYTES = 10;

/** `scope` has this many points of the left side, and then of the right. */
export const SCOPE_POINTS = 96;
/** Silence in a trace. */
export const MIDDLE = 128;

export const CONSOLE_LINES = 9;
export const CONSOLE_COLUMNS = 44;
