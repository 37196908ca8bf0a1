/** The graphics of the character set. Codes 32 to 95 are ASCII, and bit 7 inverts any code. */
export const CODES = {
  /** 16 blocks of quarters: add 1 for top left, 2 top right, 4 bottom left and 8 bottom right. */
  QUARTERS: 0,
  BLANK: 32,
  SOLID: 15,
  /** 8 blocks that rise from the bottom, an eighth at a time. */
  RISING: 16,
  /** 8 shades, from faint to solid. */
  SHADES: 24,
  /** Round shapes take two cells, so as to be round: the code is the left half and the next is the right. */
  SPECK: 96,
  BEAD: 98,
  RING: 100,
  DISC: 102,
  /** 8 blocks that widen from the left. */
  WIDENING: 104,
  ACROSS: 112,
  UPRIGHT: 113,
  /** Top left, top right, bottom left, bottom right. */
  CORNERS: 114,
  CROSS: 118,
  SLASH: 119,
  BACKSLASH: 120,
  /** Triangles that fill the bottom right and the bottom left. */
  RAMP_UP: 121,
  RAMP_DOWN: 122,
  /** `RAMP_DOWN` in the fourth shade. */
  SHADED_RAMP: 123,
  /** Two more round shapes: between `SPECK` and `BEAD`, and between `BEAD` and `DISC`. */
  SEED: 124,
  PEARL: 126,
  INVERSE: 128,
} as const;

/** Text in capitals, cut or padded to a length. What the character set lacks becomes a question mark. */
export function screenCodes(text: string, length: number): Uint8Array {
  const plain = text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .replace(/[^ -_]/gu, '?');
  return Uint8Array.from(plain.padEnd(length).slice(0, length), (letter) => letter.charCodeAt(0));
}
