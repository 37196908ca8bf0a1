// The data ALU on i64. An accumulator's 56 bits are at the top, so its lowest is worth 256.
import { SR } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { MULTIPLY_BY_MNEMONIC, type Multiply } from '../table/multiply.ts';
import { type Operand, signed, WORD_MASK } from '../table/operand.ts';
import type { Frame } from './frame.ts';
import { joined } from './moves.ts';
import { changesAt, readRegister, withWordAt, wordAt, writeRegister } from './registers.ts';
import { getLocal, I64, i32, i64, narrow, select, setLocal, type Term, widen } from './wasm.ts';

const LOWEST_BIT = 256;
const FALSE = i32.of(0);

const isNegative = (value: Term): Term => narrow(i64.shrU(value, 63));
const bitAt = (value: Term, place: number): Term => i32.and(narrow(i64.shrU(value, place)), 1);
const not = (value: Term): Term => i64.xor(value, -1);
const shiftRight = (value: Term, count: Term | number): Term => i64.and(i64.shr(value, count), -LOWEST_BIT);
const magnitude = (value: Term): Term => i64.sub(i64.xor(value, i64.shr(value, 63)), i64.shr(value, 63));
const middle = (value: Term): Term => i64.and(i64.shrU(value, 32), WORD_MASK);
const carry = (frame: Frame, place: number): Term => frame.hold64(i64.shl(widen(frame.flag('C')), place));
const sumOverflows = (left: Term, right: Term, sum: Term): Term =>
  isNegative(i64.and(i64.xor(left, sum), i64.xor(right, sum)));
const doublingOverflows = (value: Term): Term => isNegative(i64.xor(value, i64.shl(value, 1)));

function wordOf(frame: Frame, { kind, name, word }: Operand): Term {
  return kind === 'immediate' ? i64.of(signed(word)) : readRegister(frame, name);
}

export function aligned(frame: Frame, operand: Operand): Term {
  const { name } = operand;
  if (name === 'a' || name === 'b') return frame.accumulator(name);
  if (name !== 'x' && name !== 'y') return i64.shl(wordOf(frame, operand), 32);
  return joined(readRegister(frame, `${name}1`), readRegister(frame, `${name}0`));
}

function setOverflow(frame: Frame, overflows?: () => Term): void {
  frame.setFlag('V', overflows ?? (() => FALSE));
  if (overflows)
    frame.setFlag('L', () => i32.or(frame.flag('L'), frame.wants('V') ? frame.flag('V') : overflows()));
}

/** Sets every flag but C from a result, and gives it. */
function settle(frame: Frame, value: Term, overflows?: (result: Term) => Term): Term {
  const result = frame.hold64(value);
  frame.setFlag('N', () => isNegative(result));
  frame.setFlag('Z', () => i64.eqz(result));
  frame.setFlag('E', () => i64.gtU(i64.add(i64.shr(result, frame.scaled(55)), 1), 1));
  frame.setFlag('U', () => i32.eqz(changesAt(result, frame.scaled(55))));
  setOverflow(frame, overflows && (() => overflows(result)));
  return result;
}

interface Extras {
  readonly carry?: Term;
  /** Overflow that came before the sum. */
  readonly overflow?: Term;
}

/** With a carry in, equal values also carry out. One of the spare low bits tips the comparison. */
const tipped = (value: Term, carry?: Term): Term => (carry ? i64.or(value, i64.shrU(carry, 8)) : value);

function add(frame: Frame, left: Term, right: Term, { carry, overflow = FALSE }: Extras = {}): Term {
  const total = i64.add(left, carry ? i64.add(right, carry) : right);
  const sum = settle(frame, total, (result) => i32.or(sumOverflows(left, right, result), overflow));
  frame.setFlag('C', () => i64.ltU(sum, tipped(left, carry)));
  return sum;
}

function subtract(frame: Frame, left: Term, right: Term, { carry, overflow = FALSE }: Extras = {}): Term {
  const total = i64.sub(left, carry ? i64.add(right, carry) : right);
  frame.setFlag('C', () => i64.ltU(left, tipped(right, carry)));
  return settle(frame, total, (result) => i32.or(sumOverflows(left, not(right), result), overflow));
}

/** Adds a small amount, and rounds. Ties are rare, so a branch keeps them off the way to the result. */
function addAndRound(frame: Frame, base: Term, amount: Term): Term {
  const place = frame.scaled(32);
  const unit = i64.shl(1, place);
  const raise = frame.hold64(i64.add(amount, i64.shrU(unit, 1)));
  const raised = frame.hold64(i64.add(base, raise));
  const local = frame.scratchLocal(I64, raised);
  frame.when(i64.eqz(i64.shl(raised, i64.sub(64, place))), () => {
    frame.emit(setLocal(local, select(frame.mode(SR.roundsUp), raised, i64.and(raised, not(unit)))));
  });
  return settle(frame, i64.and(getLocal(local), i64.sub(0, unit)), () => sumOverflows(base, raise, raised));
}

function setLogicalFlags(frame: Frame, result: Term): Term {
  frame.setFlag('N', () => bitAt(result, 55));
  frame.setFlag('Z', () => i64.eqz(middle(result)));
  setOverflow(frame);
  return result;
}

const MIDDLE_BITS = 0xffffffn << 32n;
const logical = (frame: Frame, value: Term): Term => setLogicalFlags(frame, frame.hold64(value));
const withMiddle = (frame: Frame, whole: Term, word: Term): Term =>
  logical(frame, withWordAt(whole, 32, word));

function withCarry(frame: Frame, result: Term, value: Term): Term {
  frame.setFlag('C', () => value);
  return result;
}

function shiftLeft(frame: Frame, value: Term, count: Term): Term {
  return settle(frame, i64.shl(value, count), (result) => i64.ne(i64.shr(result, count), value));
}

function larger(frame: Frame, isCopied: Term, source: Term, target: Term): Term {
  return withCarry(frame, select(isCopied, source, target), i32.eqz(isCopied));
}

function compareUnsigned(frame: Frame, target: Term, source: Term): undefined {
  const [left, right] = [i64.shl(target, 8), i64.shl(source, 8)];
  frame.setFlag('N', () => i64.ltU(left, right));
  frame.setFlag('C', () => i64.ltU(left, right));
  frame.setFlag('Z', () => i64.eq(left, right));
  setOverflow(frame);
}

function normaliseBy(frame: Frame, target: Term, amount: Term): Term {
  const upTo63 = (count: Term): Term =>
    frame.hold64(select(i64.lt(count, 0), i64.of(0), select(i64.gt(count, 63), i64.of(63), count)));
  return shiftLeft(frame, frame.hold64(shiftRight(target, upTo63(amount))), upTo63(i64.sub(0, amount)));
}

function countLeadingBits(frame: Frame, source: Term): Term {
  const count = i64.sub(9, i64.clz(i64.xor(source, i64.shr(source, 63))));
  return logical(frame, select(i64.eqz(source), i64.of(0), i64.shl(count, 32)));
}

function divideStep(frame: Frame, target: Term, source: Term): Term {
  // All ones if the signs differ. The quotient's bits are too random to branch on.
  const differ = frame.hold64(i64.shr(i64.xor(target, source), 63));
  const doubled = i64.add(i64.shl(target, 1), carry(frame, 8));
  const result = frame.hold64(i64.sub(i64.add(doubled, differ), i64.xor(source, differ)));
  setOverflow(frame, () => doublingOverflows(target));
  return withCarry(frame, result, isNegative(not(result)));
}

const unstored = (_result: Term): undefined => undefined;

/** Gives the new destination, if there is one. `count` is that of a shift. */
type Calculation = (frame: Frame, target: Term, source: Term, count: Term) => Term | undefined;

const CALCULATIONS: Readonly<Record<string, Calculation>> = {
  add: (f, d, s) => add(f, d, s),
  adc: (f, d, s) => add(f, d, s, { carry: carry(f, 8) }),
  addl: (f, d, s) => add(f, i64.shl(d, 1), s, { overflow: doublingOverflows(d) }),
  addr: (f, d, s) => add(f, shiftRight(d, 1), s),
  inc: (f, d) => add(f, d, i64.of(LOWEST_BIT)),
  sub: (f, d, s) => subtract(f, d, s),
  sbc: (f, d, s) => subtract(f, d, s, { carry: carry(f, 8) }),
  subl: (f, d, s) => subtract(f, i64.shl(d, 1), s, { overflow: doublingOverflows(d) }),
  subr: (f, d, s) => subtract(f, shiftRight(d, 1), s),
  dec: (f, d) => subtract(f, d, i64.of(LOWEST_BIT)),
  cmp: (f, d, s) => unstored(subtract(f, d, s)),
  cmpm: (f, d, s) => unstored(subtract(f, f.hold64(magnitude(d)), f.hold64(magnitude(s)))),
  cmpu: compareUnsigned,
  tst: (f, d) => unstored(settle(f, d)),
  clr: (f) => settle(f, i64.of(0)),
  abs: (f, d) => settle(f, magnitude(d), isNegative),
  neg: (f, d) => settle(f, i64.sub(0, d), (result) => isNegative(i64.and(d, result))),
  rnd: (f, d) => addAndRound(f, d, i64.of(0)),
  tfr: (_f, _d, s) => s,
  max: (f, d, s) => larger(f, i64.le(d, s), s, d),
  maxm: (f, d, s) => larger(f, i64.leU(magnitude(d), magnitude(s)), s, d),
  and: (f, d, s) => logical(f, i64.and(d, i64.or(s, ~MIDDLE_BITS))),
  or: (f, d, s) => logical(f, i64.or(d, i64.and(s, MIDDLE_BITS))),
  eor: (f, d, s) => logical(f, i64.xor(d, i64.and(s, MIDDLE_BITS))),
  not: (f, d) => logical(f, i64.xor(d, MIDDLE_BITS)),
  asl: (f, _d, s, n) => withCarry(f, shiftLeft(f, s, n), isNegative(i64.shl(i64.shrU(s, 1), n))),
  asr: (f, _d, s, n) => withCarry(f, settle(f, shiftRight(s, n)), bitAt(i64.shr(s, n), 7)),
  lsl: (f, d, _s, n) =>
    withCarry(f, withMiddle(f, d, i64.shl(middle(d), n)), bitAt(i64.shl(middle(d), n), 24)),
  lsr: (f, d, _s, n) =>
    withCarry(f, withMiddle(f, d, i64.shrU(middle(d), n)), bitAt(i64.shrU(i64.shl(middle(d), 1), n), 0)),
  rol: (f, d) => withCarry(f, withMiddle(f, d, i64.or(i64.shl(middle(d), 1), carry(f, 0))), bitAt(d, 55)),
  ror: (f, d) => withCarry(f, withMiddle(f, d, i64.or(i64.shrU(middle(d), 1), carry(f, 23))), bitAt(d, 32)),
  normf: (f, d, s) => normaliseBy(f, d, f.hold64(wordAt(s, 32))),
  clb: (f, _d, s) => countLeadingBits(f, s),
  div: divideStep,
};

const SHIFTS = new Set(['asl', 'asr', 'lsl', 'lsr']);

export function calculate(frame: Frame, { mnemonic, operands }: Instruction): void {
  const { name } = operands[operands.length - 1];
  const source = aligned(frame, operands[operands.length === 3 ? 1 : 0]);
  const count = SHIFTS.has(mnemonic) && operands.length > 1 ? wordOf(frame, operands[0]) : i64.of(1);
  const result = CALCULATIONS[mnemonic](frame, frame.accumulator(name), source, count);
  if (result) frame.setAccumulator(name, result);
}

export function multiply(frame: Frame, { mnemonic, operands }: Instruction): void {
  const { accumulates, shifts, rounds, isUnsigned } = MULTIPLY_BY_MNEMONIC.get(mnemonic) as Multiply;
  const factor = (index: number): Term => {
    const word = wordOf(frame, operands[index]);
    return isUnsigned[index] ? i64.and(word, WORD_MASK) : word;
  };
  const { name } = operands[2];
  const product = frame.hold64(i64.shl(i64.mul(factor(0), factor(1)), 9));
  const { isNegated } = operands[0];
  const amount = isNegated ? i64.sub(0, product) : product;
  let base = accumulates ? frame.accumulator(name) : i64.of(0);
  if (shifts) base = shiftRight(base, 24);
  const overflows = accumulates ? (result: Term): Term => sumOverflows(base, amount, result) : undefined;
  const sum = (isNegated ? i64.sub : i64.add)(base, product);
  frame.setAccumulator(name, rounds ? addAndRound(frame, base, amount) : settle(frame, sum, overflows));
}

export function normalise(frame: Frame, [pointer, { name }]: readonly Operand[]): void {
  const isUnnormalised = i32.and(frame.flag('U'), i32.eqz(frame.flag('Z')));
  const step = frame.hold64(select(frame.flag('E'), i64.of(1), i64.sub(0, widen(isUnnormalised))));
  frame.when(narrow(step), () => {
    frame.setAccumulator(name, normaliseBy(frame, frame.accumulator(name), step));
    writeRegister(frame, pointer.name, i64.add(readRegister(frame, pointer.name), step));
  });
}

/** 1 if the condition holds. */
export function holds(frame: Frame, condition: number): Term {
  const isLess = (): Term => i32.xor(frame.flag('N'), frame.flag('V'));
  const tests = [
    () => frame.flag('C'),
    isLess,
    () => frame.flag('Z'),
    () => frame.flag('N'),
    () => i32.or(frame.flag('Z'), i32.eqz(i32.or(frame.flag('U'), frame.flag('E')))),
    () => frame.flag('E'),
    () => frame.flag('L'),
    () => i32.or(frame.flag('Z'), isLess()),
  ];
  const test = tests[condition & 7]();
  return condition >= 8 ? test : i32.eqz(test);
}
