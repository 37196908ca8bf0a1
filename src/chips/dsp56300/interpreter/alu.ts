// The data ALU in the plainest terms: exact integers, cut to 56 bits at the end.
import { SR } from '../layout.ts';
import type { State } from '../state.ts';
import type { Instruction } from '../table/decode.ts';
import { MULTIPLY_BY_MNEMONIC, type Multiply } from '../table/multiply.ts';
import { type Operand, signed, WORD_MASK } from '../table/operand.ts';

const wrap = (value: bigint): bigint => BigInt.asIntN(56, value);
const unsigned = (value: bigint): bigint => BigInt.asUintN(56, value);
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
const bit = (value: bigint, place: number): boolean => ((value >> BigInt(place)) & 1n) === 1n;
const middle = (value: bigint): number => Number((value >> 24n) & 0xffffffn);

function wordOf(state: State, { kind, name, word }: Operand): number {
  return kind === 'immediate' ? word : state.get(name);
}

/** An operand as the ALU takes it: 56 bits, with a word in line with A1. */
export function aligned(state: State, operand: Operand): bigint {
  const { name } = operand;
  if (name === 'a' || name === 'b') return state.accumulator(name);
  if (name !== 'x' && name !== 'y') return BigInt(signed(wordOf(state, operand))) << 24n;
  return (BigInt(signed(state.get(`${name}1`))) << 24n) | BigInt(state.get(`${name}0`));
}

/** What a move reads from a whole accumulator: 48 bits, scaled and limited. */
export function limited(state: State, name: string): bigint {
  const { scaling } = state;
  const value = state.accumulator(name);
  if (bit(value, 46 + scaling) !== bit(value, 45 + scaling)) state.setFlag('S', true);
  const scaled = value >> BigInt(scaling);
  if (scaled === BigInt.asIntN(48, scaled)) return scaled;
  state.setFlag('L', true);
  return scaled < 0n ? -(1n << 47n) : (1n << 47n) - 1n;
}

function setOverflow(state: State, hasOverflowed: boolean): void {
  state.setFlag('V', hasOverflowed);
  if (hasOverflowed) state.setFlag('L', true);
}

/** Sets every flag but C from an exact result, and gives what is stored. */
function settle(state: State, exact: bigint, hasOverflowed = false): bigint {
  const result = wrap(exact);
  const top = 47 + state.scaling;
  state.setFlag('N', result < 0n);
  state.setFlag('Z', result === 0n);
  state.setFlag('E', result !== BigInt.asIntN(top + 1, result));
  state.setFlag('U', bit(result, top) === bit(result, top - 1));
  setOverflow(state, hasOverflowed || result !== exact);
  return result;
}

function add(state: State, left: bigint, right: bigint, carry = 0n): bigint {
  state.setFlag('C', bit(unsigned(left) + unsigned(right) + carry, 56));
  return settle(state, wrap(left) + right + carry, left !== wrap(left));
}

function subtract(state: State, left: bigint, right: bigint, borrow = 0n): bigint {
  state.setFlag('C', unsigned(left) - unsigned(right) - borrow < 0n);
  return settle(state, wrap(left) - right - borrow, left !== wrap(left));
}

function round(state: State, value: bigint): bigint {
  const half = 1n << BigInt(23 + state.scaling);
  const sum = value + half;
  const below = 2n * half - 1n;
  const goesToEven = (sum & below) === 0n && (state.modes & SR.roundsUp) === 0;
  return sum & ~below & (goesToEven ? ~(2n * half) : -1n);
}

/** Puts a word in the middle of an accumulator, and sets the flags from that word alone. */
function logical(state: State, whole: bigint, word: number): bigint {
  state.setFlag('N', (word & 0x800000) !== 0);
  state.setFlag('Z', (word & WORD_MASK) === 0);
  state.setFlag('V', false);
  return (whole & ~(0xffffffn << 24n)) | (BigInt(word & WORD_MASK) << 24n);
}

function withCarry(state: State, carry: boolean, result: bigint): bigint {
  state.setFlag('C', carry);
  return result;
}

const carry = (state: State): bigint => BigInt(state.flag('C'));

function larger(state: State, isCopied: boolean, source: bigint, target: bigint): bigint {
  return withCarry(state, !isCopied, isCopied ? source : target);
}

function compareUnsigned(state: State, target: bigint, source: bigint): bigint {
  const difference = BigInt.asUintN(48, target) - BigInt.asUintN(48, source);
  state.setFlag('N', difference < 0n);
  state.setFlag('Z', difference === 0n);
  state.setFlag('V', false);
  return withCarry(state, difference < 0n, target);
}

function countLeadingBits(state: State, source: bigint): bigint {
  const bits = source < 0n ? ~source : source;
  const count = source === 0n ? 0 : (bits === 0n ? 0 : bits.toString(2).length) - 47;
  logical(state, 0n, count);
  return BigInt(count) << 24n;
}

function divideStep(state: State, target: bigint, source: bigint): bigint {
  const doubled = 2n * target + carry(state);
  const result = wrap(target < 0n !== source < 0n ? doubled + source : doubled - source);
  setOverflow(state, doubled !== wrap(doubled));
  return withCarry(state, result >= 0n, result);
}

const keeping = (target: bigint, _unstored: bigint): bigint => target;

/** Gives the new destination. `count` is that of a shift. */
type Calculation = (state: State, target: bigint, source: bigint, count: number) => bigint;

const CALCULATIONS: Readonly<Record<string, Calculation>> = {
  add: (state, d, s) => add(state, d, s),
  adc: (state, d, s) => add(state, d, s, carry(state)),
  addl: (state, d, s) => add(state, d << 1n, s),
  addr: (state, d, s) => add(state, d >> 1n, s),
  inc: (state, d) => add(state, d, 1n),
  sub: (state, d, s) => subtract(state, d, s),
  sbc: (state, d, s) => subtract(state, d, s, carry(state)),
  subl: (state, d, s) => subtract(state, d << 1n, s),
  subr: (state, d, s) => subtract(state, d >> 1n, s),
  dec: (state, d) => subtract(state, d, 1n),
  cmp: (state, d, s) => keeping(d, subtract(state, d, s)),
  cmpm: (state, d, s) => keeping(d, subtract(state, wrap(magnitude(d)), wrap(magnitude(s)))),
  cmpu: compareUnsigned,
  tst: (state, d) => settle(state, d),
  clr: (state) => settle(state, 0n),
  abs: (state, d) => settle(state, magnitude(d)),
  neg: (state, d) => settle(state, -d),
  rnd: (state, d) => settle(state, round(state, d)),
  tfr: (_state, _d, s) => s,
  max: (state, d, s) => larger(state, d <= s, s, d),
  maxm: (state, d, s) => larger(state, magnitude(d) <= magnitude(s), s, d),
  and: (state, d, s) => logical(state, d, middle(d & s)),
  or: (state, d, s) => logical(state, d, middle(d | s)),
  eor: (state, d, s) => logical(state, d, middle(d ^ s)),
  not: (state, d) => logical(state, d, middle(~d)),
  asl: (state, _d, s, n) => withCarry(state, n > 0 && bit(s << BigInt(n), 56), settle(state, s << BigInt(n))),
  asr: (state, _d, s, n) => withCarry(state, n > 0 && bit(s, n - 1), settle(state, s >> BigInt(n))),
  lsl(state, d, _s, n): bigint {
    const shifted = BigInt(middle(d)) << BigInt(n);
    return withCarry(state, bit(shifted, 24), logical(state, d, Number(shifted & 0xffffffn)));
  },
  lsr(state, d, _s, n): bigint {
    const word = BigInt(middle(d));
    return withCarry(state, n > 0 && bit(word, n - 1), logical(state, d, Number(word >> BigInt(n))));
  },
  rol: (state, d) => withCarry(state, bit(d, 47), logical(state, d, (middle(d) << 1) | Number(carry(state)))),
  ror: (state, d) =>
    withCarry(state, bit(d, 24), logical(state, d, (middle(d) >> 1) | (Number(carry(state)) << 23))),
  normf: (state, d, s) => settle(state, d >> BigInt(Math.max(-63, Math.min(63, signed(middle(s)))))),
  clb: (state, _d, s) => countLeadingBits(state, s),
  div: divideStep,
};

const SHIFTS = new Set(['asl', 'asr', 'lsl', 'lsr']);

export function calculate(state: State, { mnemonic, operands }: Instruction): void {
  const { name } = operands[operands.length - 1];
  const source = aligned(state, operands[operands.length === 3 ? 1 : 0]);
  const count = SHIFTS.has(mnemonic) && operands.length > 1 ? wordOf(state, operands[0]) & 63 : 1;
  state.setAccumulator(name, CALCULATIONS[mnemonic](state, state.accumulator(name), source, count));
}

export function multiply(state: State, { mnemonic, operands }: Instruction): void {
  const { accumulates, shifts, rounds, isUnsigned } = MULTIPLY_BY_MNEMONIC.get(mnemonic) as Multiply;
  const factor = (index: number): number => {
    const word = wordOf(state, operands[index]);
    return isUnsigned[index] ? word : signed(word);
  };
  const { name } = operands[2];
  const product = BigInt(factor(0) * factor(1) * (operands[0].isNegated ? -2 : 2));
  const sum = product + (accumulates ? state.accumulator(name) >> (shifts ? 24n : 0n) : 0n);
  state.setAccumulator(name, settle(state, rounds ? round(state, sum) : sum));
}

export function normalise(state: State, [pointer, { name }]: readonly Operand[]): void {
  const step = state.flag('E') ? 1 : state.flag('U') && !state.flag('Z') ? -1 : 0;
  if (step === 0) return;
  state.setAccumulator(name, settle(state, state.accumulator(name) >> BigInt(step)));
  state.set(pointer.name, state.get(pointer.name) + step);
}

export function holds(state: State, condition: number): boolean {
  const isLess = state.flag('N') !== state.flag('V');
  const isZero = state.flag('Z');
  const tests = [
    state.flag('C'),
    isLess,
    isZero,
    state.flag('N'),
    isZero || !(state.flag('U') || state.flag('E')),
    state.flag('E'),
    state.flag('L'),
    isZero || isLess,
  ];
  return tests[condition & 7] === condition >= 8;
}
