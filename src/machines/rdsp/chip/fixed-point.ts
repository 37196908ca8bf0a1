// The inner loops end their sums in `| 0`, and take their constants from other files, which the bundler inlines.
// Both keep them in plain 32-bit machine arithmetic.

/** 1 as a fraction for `scale`. */
export const ONE = 65_536;

/** The mix keeps this many bits below a 16-bit sample's lowest. */
export const MIX_BITS = 8;

/** `value * fraction / ONE` for a fraction from 0 to `ONE`, in two halves so that 32 bits are enough. */
export const scale = (value: number, fraction: number): number =>
  (Math.imul(value >> 16, fraction) + (Math.imul(value & 0xffff, fraction) >>> 16)) | 0;

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(value, highest));

/** From the mix to 16 bits. It rounds towards zero, so that every tail ends. */
export const toSample = (mixed: number): number =>
  clamp((mixed + ((mixed >> 31) & ((1 << MIX_BITS) - 1))) >> MIX_BITS, -32_768, 32_767);

/** The filter's poles and output keep this many bits below a sample's lowest, and its gains this many below 1. */
export const FILTER_BITS = 4;
export const TRIM_BITS = 12;
export const FEEDBACK_BITS = 6;

/** Four times a full sample, in the filter and the amplifier. Held to this, all their products fit 32 bits. */
export const VOICE_CEILING = 0x20_0000;
/** Low enough that the sum of all the reverb's lines fits 32 bits. */
export const REVERB_CEILING = 0x400_0000;
