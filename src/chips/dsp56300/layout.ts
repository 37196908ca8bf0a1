// The whole chip lives in one WebAssembly memory, which the interpreter and translated code share.
// Places here count 32-bit cells.
import { codeOf } from './table/operand.ts';

/** In each of X, Y and P. Higher addresses wrap. */
export const MEMORY_WORDS = 0x10000;
export const ADDRESS_MASK = MEMORY_WORDS - 1;

/** In the order of their bits in SR. */
export const FLAGS = ['C', 'V', 'Z', 'N', 'U', 'E', 'L', 'S'] as const;
export type Flag = (typeof FLAGS)[number];

export const SR = {
  maskShift: 8,
  interruptMask: 0x000300,
  scaleDown: 0x000400,
  scaleUp: 0x000800,
  looping: 0x008000,
  forever: 0x010000,
  sixteenBitArithmetic: 0x020000,
  roundsUp: 0x200000,
} as const;

/** The bits of SR that change arithmetic. */
export const ARITHMETIC_MODES = SR.scaleDown | SR.scaleUp | SR.roundsUp;
export const LOOP_BITS = SR.looping | SR.forever;

export const CELL = {
  /** Each accumulator is 64 bits with its 56 at the top, so that sums wrap by themselves. */
  a: 0,
  b: 2,
  /** By code. X0 to Y1 are sign-extended, like memory, and the rest unsigned. SR leaves out its flags. */
  registers: 4,
  /** For each Mn: a step stays in its buffer if (Rn & mask) + step is below the size. */
  bufferMasks: 72,
  bufferSizes: 80,
  flags: 88,
  pc: 96,
  /** Cycles that translated code may still run, and how many of those run it skipped. */
  budget: 97,
  idle: 98,
  /** One more than the level of the most urgent waiting interrupt, or 0. */
  request: 99,
  hasStackError: 100,
  /** While the interpreter is in a REP: one more than what LC held before it. */
  repeat: 101,
  /** What `request` becomes when TX00 is written. */
  requestAfterTransmit: 102,
  /** The loop that is running pauses when the budget falls to this. */
  leastBudget: 103,
  stackHigh: 112,
  stackLow: 128,
  ports: 256,
  x: 1024,
  // Set a little apart, so that one address in X and in Y falls on different lines of the host's cache.
  y: 1536 + MEMORY_WORDS,
  p: 2048 + 2 * MEMORY_WORDS,
  /** For each address of P: the number of the unit that starts there, and the bits of `MARK`. */
  marks: 2048 + 3 * MEMORY_WORDS,
} as const;

export const MARK = { unit: 0x0fffff, loopEnd: 0x100000, translated: 0x200000 } as const;

export const MEMORY_PAGES = Math.ceil((4 * (CELL.marks + MEMORY_WORDS)) / 0x10000);

/** A request above every mask. It also stands for anything else that translated code must stop for. */
export const URGENT = 4;

export function cellOf(register: string): number {
  return CELL.registers + codeOf(register);
}

/** The mask that `CELL.bufferMasks` holds for a value of Mn. */
export function bufferMask(modifier: number): number {
  if (modifier === 0 || modifier > 0xffff) return 0xffffff;
  return (1 << (32 - Math.clz32(modifier & 0x7fff))) - 1;
}

/** The size that `CELL.bufferSizes` holds. It is 0 for reverse carry, in which no step is plain. */
export function bufferSize(modifier: number): number {
  if (modifier === 0) return 0;
  return (modifier < 0x8000 ? modifier : bufferMask(modifier)) + 1;
}
