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
