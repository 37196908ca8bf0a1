// The bits of SREG, and what each kind of arithmetic makes of them.

export const CARRY = 0x01;
export const ZERO = 0x02;
const NEGATIVE = 0x04;
const OVERFLOW = 0x08;
const SIGN = 0x10;
const HALF_CARRY = 0x20;
export const TRANSFER = 0x40;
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

/** By a 9-bit result, with the carry into its bit 4 in bit 9 and the carry into its bit 7 in bit 10. */
const SUMS = Uint8Array.from({ length: 0x800 }, (_, index) => {
  const carry = (index >> 8) & 1;
  return flagsOf(index & 0xff, carry ^ (index >> 10), carry) | (index & 0x200 ? HALF_CARRY : 0);
});

/** After an addition or a subtraction. `mixed` is the two operands XORed, which lays bare the carries in `result`. */
export function afterSum(sreg: number, mixed: number, result: number): number {
  const carries = mixed ^ result;
  return (sreg & 0xc0) | SUMS[(result & 0x1ff) | ((carries & 0x10) << 5) | ((carries & 0x80) << 3)];
}

/** The later byte of a long subtraction can clear Z, but never set it. */
export const afterLongSum = (sreg: number, mixed: number, result: number): number =>
  afterSum(sreg, mixed, result) & (sreg | ~ZERO);

export const afterLogic = (sreg: number, byte: number): number => (sreg & 0xe1) | SUMS[byte];

/** After `inc` or `dec`, which overflow on reaching `edge`. */
export const afterCount = (sreg: number, byte: number, edge: number): number =>
  afterLogic(sreg, byte) ^ (byte === edge ? OVERFLOW | SIGN : 0);

export const afterShift = (sreg: number, byte: number, carry: number): number =>
  (sreg & 0xe0) | flagsOf(byte, (byte >> 7) ^ carry, carry);

/** After `adiw` or `sbiw`. */
export function afterWordSum(sreg: number, before: number, result: number): number {
  const carry = (result >> 16) & 1;
  const overflow = carry ^ (((before ^ result) >> 15) & 1);
  return (sreg & 0xe0) | flagsOf(((result >> 8) & 0x80) | (result & 0xffff ? 1 : 0), overflow, carry);
}
