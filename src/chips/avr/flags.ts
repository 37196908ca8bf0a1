// The bits of SREG, and what each kind of arithmetic makes of them.

const CARRY = 0x01;
const ZERO = 0x02;
const NEGATIVE = 0x04;
const OVERFLOW = 0x08;
const SIGN = 0x10;
const HALF_CARRY = 0x20;
export const INTERRUPTS = 0x80;

function flagsOf(byte: number, overflow: number, carry: number): number {
  const negative = byte >> 7;
  return (
    carry * CARRY +
    (byte === 0 ? ZERO : 0) +
    negative * NEGATIVE +
    overflow * OVERFLOW +
    (negative ^ overflow) * SIGN
  );
}

/**
 * The flags of a sum or a difference, by its 9-bit result, with the carry into its bit 4 in bit 9 and the carry into
 * its bit 7 in bit 10. XORing a result with both operands lays bare the carries. A lone byte gives the flags of logic.
 */
export const SUMS: Uint8Array = Uint8Array.from({ length: 0x800 }, (_, index) => {
  const carry = (index >> 8) & 1;
  return flagsOf(index & 0xff, carry ^ (index >> 10), carry) | (index & 0x200 ? HALF_CARRY : 0);
});

export const afterNegation = (sreg: number, byte: number): number =>
  (sreg & 0xc0) |
  flagsOf(-byte & 0xff, byte === 0x80 ? 1 : 0, byte === 0 ? 0 : 1) |
  (byte & 0x0f ? HALF_CARRY : 0);

/** After `inc` or `dec`, which overflow on reaching `edge`. */
export const afterCount = (sreg: number, byte: number, edge: number): number =>
  ((sreg & 0xe1) | SUMS[byte]) ^ (byte === edge ? OVERFLOW | SIGN : 0);

export const afterShift = (sreg: number, byte: number, carry: number): number =>
  (sreg & 0xe0) | flagsOf(byte, (byte >> 7) ^ carry, carry);

/** After `adiw` or `sbiw`. */
export function afterWordSum(sreg: number, before: number, result: number): number {
  const carry = (result >> 16) & 1;
  const overflow = carry ^ (((before ^ result) >> 15) & 1);
  return (sreg & 0xe0) | flagsOf(((result >> 8) & 0x80) | (result & 0xffff ? 1 : 0), overflow, carry);
}
