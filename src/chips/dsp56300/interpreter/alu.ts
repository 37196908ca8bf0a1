// The data ALU in the plainest terms: exact integers, cut to 56 bits at the end, and shifts a bit at a time.
import { SR } from '../layout.ts';
import { FLAG, type State } from '../state.ts';
import type { Instruction } from '../table/decode.ts';
import { MULTIPLY_BY_MNEMONIC, type Multiply } from '../table/multiply.ts';
import { CODE, isAccumulator, type Operand, signed, WORD_MASK } from '../table/operand.ts';
import { Wide, WORD } from './wide.ts';

const { C, V, Z, N, U, E, L, S } = FLAG;

/** The destination and the source of the operation under way, and two spares. */
const [d, s, spare, magnitude] = [new Wide(), new Wide(), new Wide(), new Wide()];

/** Whether the lowest two bits are equal. */
const endsAlike = (bits: number): boolean => ((bits ^ (bits >> 1)) & 1) === 0;
const carry = (state: State): number => (state.flag(C) ? 1 : 0);

function wordOf(state: State, { kind, code, word }: Operand): number {
  return kind === 'immediate' ? word : state.get(code);
}

/** An operand as the ALU takes it: 56 bits, with a word in line with A1. */
function load(into: Wide, state: State, operand: Operand): Wide {
  const { code, name } = operand;
  if (isAccumulator(code)) return into.set(state.high(code), state.low(code));
  if (name !== 'x' && name !== 'y') return into.set(signed(wordOf(state, operand)), 0);
  const lower = name === 'x' ? CODE.x0 : CODE.y0;
  return into.set(signed(state.get(lower + 1)), state.get(lower));
}

/** What a move reads from a whole accumulator: two words, scaled and limited, as one unsigned number. */
export function limited(state: State, code: number): number {
  const { scaling } = state;
  spare.set(state.high(code), state.low(code));
  if (!endsAlike(spare.high >> (21 + scaling))) state.setFlag(S, true);
  if (scaling > 0) spare.halve();
  if (scaling < 0) spare.plus(spare.high, spare.low);
  if (spare.high === signed(spare.high)) return (spare.high & WORD_MASK) * WORD + spare.low;
  state.setFlag(L, true);
  return spare.high < 0 ? 2 ** 47 : 2 ** 47 - 1;
}

function setOverflow(state: State, hasOverflowed: boolean): void {
  state.setFlag(V, hasOverflowed);
  if (hasOverflowed) state.setFlag(L, true);
}

/** Cuts an exact result to 56 bits, and sets every flag but C from it. */
function settle(state: State, result: Wide, hasOverflowed = false): void {
  setOverflow(state, result.wrap() || hasOverflowed);
  const top = result.high >> (22 + state.scaling);
  state.setFlag(N, top < 0);
  state.setFlag(Z, result.high === 0 && result.low === 0);
  state.setFlag(E, top < -2 || top > 1);
  state.setFlag(U, endsAlike(top));
}

/** Adds or subtracts the source. C is the carry or borrow of the same sum, taken as unsigned. */
function sum(state: State, into: Wide, sign: 1 | -1, carryIn = 0, hasOverflowed = false): void {
  const lowCarry = Math.floor((into.low + sign * (s.low + carryIn)) / WORD);
  const unsigned = (into.high >>> 0) + sign * (s.high >>> 0) + lowCarry;
  state.setFlag(C, unsigned !== unsigned >>> 0);
  settle(state, into.plus(sign * s.high, sign * (s.low + carryIn)), hasOverflowed);
}

function round(state: State): Wide {
  const unit = 1 << (24 + state.scaling);
  const bottom = (d.high & 3) * WORD + d.low;
  const raised = bottom + unit / 2;
  const goesToEven = raised % unit === 0 && (state.modes & SR.roundsUp) === 0;
  return d.plus(0, (raised & -unit & (goesToEven ? ~unit : -1)) - bottom);
}

/** Left for a positive count. Gives the last bit out. */
function shift(state: State, count: number): boolean {
  let lastOut = false;
  let hasOverflowed = false;
  for (let done = 0; done < count; done++) {
    lastOut = d.high < 0;
    if (d.double()) hasOverflowed = true;
  }
  for (let done = 0; done > count; done--) lastOut = d.halve();
  settle(state, d, hasOverflowed);
  return lastOut;
}

/** Puts a word in the middle of the destination, and sets the flags from that word alone. */
function logical(state: State, word: number, carryOut = state.flag(C)): void {
  state.setFlag(N, (word & 0x800000) !== 0);
  state.setFlag(Z, (word & WORD_MASK) === 0);
  state.setFlag(V, false);
  state.setFlag(C, carryOut);
  d.high = (d.high & ~WORD_MASK) | (word & WORD_MASK);
}

function shiftMiddle(state: State, count: number, isLeft: boolean): void {
  let word = d.high & WORD_MASK;
  let lastOut = false;
  for (let done = 0; done < count; done++) {
    lastOut = (word & (isLeft ? 0x800000 : 1)) !== 0;
    word = isLeft ? word << 1 : word >> 1;
  }
  logical(state, word, lastOut);
}

function takeIf(state: State, isCopied: boolean): void {
  state.setFlag(C, !isCopied);
  if (isCopied) d.copy(s);
}

function compareUnsigned(state: State): void {
  const difference = ((d.high & WORD_MASK) - (s.high & WORD_MASK)) * WORD + d.low - s.low;
  state.setFlag(N, difference < 0);
  state.setFlag(C, difference < 0);
  state.setFlag(Z, difference === 0);
  state.setFlag(V, false);
}

function countLeadingBits(state: State): void {
  let count = 0;
  if (s.high !== 0 || s.low !== 0) for (count = 8; count > -47 && !s.double(); ) count--;
  d.set(count, 0);
  logical(state, count);
}

function divideStep(state: State): void {
  const sign = d.high < 0 !== s.high < 0 ? 1 : -1;
  setOverflow(state, d.double());
  d.plus(sign * s.high, sign * s.low + carry(state)).wrap();
  state.setFlag(C, d.high >= 0);
}

function halveAndSum(state: State, sign: 1 | -1): void {
  d.halve();
  sum(state, d, sign);
}

function sumWithOne(state: State, sign: 1 | -1): void {
  s.set(0, 1);
  sum(state, d, sign);
}

function compareMagnitudes(state: State): void {
  spare.copy(d).abs().wrap();
  s.abs().wrap();
  sum(state, spare, -1);
}

/** Each leaves its result in `d`. `count` is that of a shift. */
const CALCULATIONS = new Map(
  Object.entries<(state: State, count: number) => unknown>({
    add: (state) => sum(state, d, 1),
    adc: (state) => sum(state, d, 1, carry(state)),
    addl: (state) => sum(state, d, 1, 0, d.double()),
    addr: (state) => halveAndSum(state, 1),
    inc: (state) => sumWithOne(state, 1),
    sub: (state) => sum(state, d, -1),
    sbc: (state) => sum(state, d, -1, carry(state)),
    subl: (state) => sum(state, d, -1, 0, d.double()),
    subr: (state) => halveAndSum(state, -1),
    dec: (state) => sumWithOne(state, -1),
    cmp: (state) => sum(state, spare.copy(d), -1),
    cmpm: compareMagnitudes,
    cmpu: compareUnsigned,
    tst: (state) => settle(state, d),
    clr: (state) => settle(state, d.set(0, 0)),
    abs: (state) => settle(state, d.abs()),
    neg: (state) => settle(state, d.negate()),
    rnd: (state) => settle(state, round(state)),
    tfr: () => d.copy(s),
    max: (state) => takeIf(state, d.isAtMost(s)),
    maxm: (state) => takeIf(state, spare.copy(d).abs().isAtMost(magnitude.copy(s).abs())),
    and: (state) => logical(state, d.high & s.high),
    or: (state) => logical(state, d.high | s.high),
    eor: (state) => logical(state, d.high ^ s.high),
    not: (state) => logical(state, ~d.high),
    asl: (state, count) => state.setFlag(C, shift(state, count)),
    asr: (state, count) => state.setFlag(C, shift(state, -count)),
    lsl: (state, count) => shiftMiddle(state, count, true),
    lsr: (state, count) => shiftMiddle(state, count, false),
    rol: (state) => logical(state, (d.high << 1) | carry(state), (d.high & 0x800000) !== 0),
    ror: (state) => logical(state, ((d.high & WORD_MASK) >> 1) | (carry(state) << 23), (d.high & 1) !== 0),
    normf: (state) => shift(state, -Math.max(-63, Math.min(63, signed(s.high)))),
    clb: countLeadingBits,
    div: divideStep,
  }),
);

export function calculate(state: State, { mnemonic, operands }: Instruction): void {
  const { length } = operands;
  // With three operands it is a shift from one accumulator to another.
  load(d, state, operands[length === 3 ? 1 : length - 1]);
  load(s, state, operands[0]);
  CALCULATIONS.get(mnemonic)?.(state, length > 1 ? s.high & 63 : 1);
  state.setAccumulator(operands[length - 1].code, d.high, d.low);
}

export function transfer(state: State, source: Operand, { code }: Operand): void {
  if (isAccumulator(code)) state.setAccumulator(code, load(s, state, source).high, s.low);
  else state.set(code, state.get(source.code));
}

export function multiply(state: State, { mnemonic, operands }: Instruction): void {
  const { accumulates, shifts, rounds, isUnsigned } = MULTIPLY_BY_MNEMONIC.get(mnemonic) as Multiply;
  let product = operands[0].isNegated ? -2 : 2;
  for (let index = 0; index < 2; index++) {
    const word = wordOf(state, operands[index]);
    product *= isUnsigned[index] ? word : signed(word);
  }
  load(d, state, operands[2]);
  if (!accumulates) d.set(0, 0);
  if (shifts) d.set(0, d.high);
  d.plus(0, product);
  settle(state, rounds ? round(state) : d);
  state.setAccumulator(operands[2].code, d.high, d.low);
}

export function normalise(state: State, [pointer, accumulator]: readonly Operand[]): void {
  const step = state.flag(E) ? 1 : state.flag(U) && !state.flag(Z) ? -1 : 0;
  if (step === 0) return;
  load(d, state, accumulator);
  shift(state, -step);
  state.setAccumulator(accumulator.code, d.high, d.low);
  state.set(pointer.code, state.get(pointer.code) + step);
}
