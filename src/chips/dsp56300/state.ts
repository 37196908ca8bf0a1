import {
  bufferMask,
  bufferSize,
  CELL,
  FLAGS,
  type Flag,
  LOOP_BITS,
  MEMORY_PAGES,
  SR,
  URGENT,
} from './layout.ts';
import { CODE, signed, WORD_MASK } from './table/operand.ts';

/** The bit of each flag in SR. */
export const FLAG = Object.fromEntries(FLAGS.map((flag, bit) => [flag, bit])) as Readonly<
  Record<Flag, number>
>;

const { y1: Y1, a0: A0, a2: A2, a1: A1, a: A, b: B, m0: M0, m7: M7, sr: STATUS, ssh: SSH, ssl: SSL } = CODE;
const [MODES, SP, LA, LC] = [STATUS, CODE.sp, CODE.la, CODE.lc].map((code) => CELL.registers + code);

/** Of the lower half of an accumulator. The codes of A and its parts are even, and those of B are odd. */
const cellOfAccumulator = (code: number): number => (code & 1 ? CELL.b : CELL.a);

/** The registers and memory of a chip, with no rule beyond how they are stored. Registers go by their codes. */
export class State {
  readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  readonly cells = new Int32Array(this.memory.buffer);

  reset(): void {
    this.cells.fill(0, 0, CELL.ports);
    this.sr = 0xc00300;
    this.set(CODE.omr, 0x000300);
    for (let code = M0; code <= M7; code++) this.set(code, WORD_MASK);
  }

  get pc(): number {
    return this.cells[CELL.pc];
  }

  set pc(address: number) {
    this.cells[CELL.pc] = address & WORD_MASK;
  }

  /** SR without its flags. */
  get modes(): number {
    return this.cells[MODES];
  }

  set modes(bits: number) {
    this.cells[MODES] = bits & 0xffff00;
  }

  get sr(): number {
    let sr = this.modes;
    for (let bit = 0; bit < 8; bit++) sr |= this.cells[CELL.flags + bit] << bit;
    return sr;
  }

  set sr(word: number) {
    this.modes = word;
    for (let bit = 0; bit < 8; bit++) this.cells[CELL.flags + bit] = (word >> bit) & 1;
  }

  /** 1 when scaling down, -1 when scaling up, and otherwise 0. */
  get scaling(): number {
    return (this.modes & SR.scaleDown ? 1 : 0) - (this.modes & SR.scaleUp ? 1 : 0);
  }

  flag(bit: number): boolean {
    return this.cells[CELL.flags + bit] !== 0;
  }

  setFlag(bit: number, isSet: boolean): void {
    this.cells[CELL.flags + bit] = isSet ? 1 : 0;
  }

  /** The top 32 bits of an accumulator, signed. */
  high(code: number): number {
    return this.cells[cellOfAccumulator(code) + 1];
  }

  low(code: number): number {
    return this.cells[cellOfAccumulator(code)] >>> 8;
  }

  setAccumulator(code: number, high: number, low: number): void {
    this.cells[cellOfAccumulator(code) + 1] = high;
    this.cells[cellOfAccumulator(code)] = low << 8;
  }

  /** The unsigned word in a register, with no side effect. A whole accumulator gives its middle part. */
  get(code: number): number {
    if (code === STATUS) return this.sr;
    if (code < A0 || code > B) return this.cells[this.locate(code)] & WORD_MASK;
    if (code < A2) return this.low(code);
    return (code < A1 ? this.high(code) >> 24 : this.high(code)) & WORD_MASK;
  }

  set(code: number, bits: number): void {
    const word = bits & WORD_MASK;
    if (code === STATUS) this.sr = word;
    else if (code >= A0 && code <= B) this.setPart(code, word);
    else this.cells[this.locate(code)] = code <= Y1 ? signed(word) : word;
    if (code < M0 || code > M7) return;
    this.cells[CELL.bufferMasks + code - M0] = bufferMask(word);
    this.cells[CELL.bufferSizes + code - M0] = bufferSize(word);
  }

  private setPart(code: number, word: number): void {
    const high = this.high(code);
    const low = this.low(code);
    if (code >= A) this.setAccumulator(code, signed(word), 0);
    else if (code >= A1) this.setAccumulator(code, (high & ~WORD_MASK) | word, low);
    else if (code >= A2) this.setAccumulator(code, (high & WORD_MASK) | (word << 24), low);
    else this.setAccumulator(code, high, word);
  }

  private locate(code: number): number {
    if (code !== SSH && code !== SSL) return CELL.registers + code;
    return (code === SSH ? CELL.stackHigh : CELL.stackLow) + (this.cells[SP] & 15);
  }

  /** SP counts in six bits, and its fifth is set once it has left the stack at either end. */
  moveStack(step: 1 | -1): void {
    const { cells } = this;
    const before = cells[SP];
    cells[SP] = (before + step) & 0x3f;
    if ((cells[SP] & ~before & 0x10) === 0) return;
    cells[CELL.hasStackError] = 1;
    cells[CELL.request] = URGENT;
  }

  push(high: number, low: number): void {
    this.moveStack(1);
    this.set(SSH, high);
    this.set(SSL, low);
  }

  endLoop(): void {
    this.modes = (this.modes & ~LOOP_BITS) | (this.get(SSL) & LOOP_BITS);
    this.moveStack(-1);
    this.cells[LA] = this.get(SSH);
    this.cells[LC] = this.get(SSL);
    this.moveStack(-1);
  }
}
