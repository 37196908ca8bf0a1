export const CHIP_RATE = 44_100;
export const CHANNELS = 16;
export const QUEUE_LENGTH = 365;
/** How many envelopes there are, and how many samples. */
export const SLOTS = 256;
/** Envelopes from here on play samples. */
export const FIRST_SAMPLE_ENVELOPE = 128;

export const CENTISECOND_FRAMES = CHIP_RATE / 100;
/** Envelopes move once a tick, and the level glides in between. */
export const TICK_FRAMES = 21;
export const CENTISECOND_TICKS = CENTISECOND_FRAMES / TICK_FRAMES;
export const TICK_RATE = CHIP_RATE / TICK_FRAMES;
/** The most frames that the chip mixes in one go. */
export const MIX_FRAMES = 160;

/** Pitches count quarters of a semitone up from this MIDI note. */
export const LOWEST_MIDI_NOTE = 17;
export const STEPS_IN_SEMITONE = 4;
export const MIDDLE_C = 172;
export const HIGHEST_PITCH = 364;

export const FULL_VOLUME = 255;
export const FULL_MASTER = 256;
export const FULL_SEND = 256;
export const PAN_CENTRE = 128;
export const PAN_RIGHT = 255;

/** The low five bits of a wave mask are the pulse's width. */
export const WAVE = { PULSE: 0x1f, SAW: 0x20, TRIANGLE: 0x40, NOISE: 0x80 } as const;

export const EFFECT = { OFF: 4, DELAY: 8, CHORUS: 16, REVERB: 32 } as const;

/** The phase runs from 0 to the sample rate, with this many bits of fraction. */
export const PHASE_BITS = 14;
export const HALF_TURN = 22_050;
export const QUARTER_TURN = 11_025;
/** The lower level of pulse and noise. The upper one is this with all its bits flipped. */
export const LOW = -0x4000;
export const NOISE_MULTIPLIER = 22_695_477;

/** A channel's trace is long enough for the screen to find a whole turn of the lowest pitch. */
export const OUTPUT_MASK = 0xfff;
