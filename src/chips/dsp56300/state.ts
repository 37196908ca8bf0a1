import {
  bufferMask,
  bufferSize,
  CELL,
  cellOf,
  FLAGS,
  type Flag,
  LOOP_BITS,
  MEMORY_PAGES,
  SR,
  URGENT,
} from './layout.ts';
import { signed, WORD_MASK } from './table/operand.ts';

const [SR_CELL, SP, LA, LC, X0, Y1, M0, M7] = ['sr', 'sp', 'la', 'lc', 'x0', 'y1', 'm0', 'm7'].map(cellOf);
const FLAG_CELLS = Object.fromEntries(FLAGS.map((flag, bit) => [flag, CELL.flags + bit])) as Record<
  Flag,
  number
>;
const PART_SHIFTS: Readonly<Record<string, bigint>> = { 0: 0n, 1: 24n, 2: 48n };

/** The registers and memory of a chip, with no rule beyond how they are stored. */
export class State {
  readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  readonly cells = new Int32Array(this.memory.buffer);
  private readonly accumulators = new BigInt64Array(this.memory.buffer, 4 * CELL.a, 2);

  reset(): void {
    this.cells.fill(0, 0, CELL.ports);
    this.sr = 0xc00300;
    this.set('omr', 0x000300);
    for (let n = 0; n < 8; n++) this.set(`m${n}`, WORD_MASK);
  }

  get pc(): number {
    return this.cells[CELL.pc];
  }

  set pc(address: number) {
    this.cells[CELL.pc] = address & WORD_MASK;
  }

  /** SR without its flags. */
  get modes(): number {
    return this.cells[SR_CELL];
  }

  set modes(bits: number) {
    this.cells[SR_CELL] = bits & 0xffff00;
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
    return Number((this.modes & SR.scaleDown) !== 0) - Number((this.modes & SR.scaleUp) !== 0);
  }

  flag(flag: Flag): boolean {
    return this.cells[FLAG_CELLS[flag]] !== 0;
  }

  setFlag(flag: Flag, isSet: boolean): void {
    this.cells[FLAG_CELLS[flag]] = Number(isSet);
  }

  /** Signed, in 56 bits. */
  accumulator(name: string): bigint {
    return this.accumulators[name === 'a' ? 0 : 1] >> 8n;
  }

  setAccumulator(name: string, value: bigint): void {
    this.accumulators[name === 'a' ? 0 : 1] = value << 8n;
  }

  /** The unsigned word in a register, with no side effect. A whole accumulator gives its middle part. */
  get(name: string): number {
    if (name[0] === 'a' || name[0] === 'b') {
      return Number((this.accumulator(name[0]) >> PART_SHIFTS[name[1] ?? 1]) & 0xffffffn);
    }
    if (name === 'sr') return this.sr;
    return this.cells[this.locate(name)] & WORD_MASK;
  }

  set(name: string, word: number): void {
    if (name === 'a' || name === 'b') {
      this.setAccumulator(name, BigInt(signed(word)) << 24n);
    } else if (name[0] === 'a' || name[0] === 'b') {
      const shift = PART_SHIFTS[name[1]];
      const rest = this.accumulator(name[0]) & ~(0xffffffn << shift);
      this.setAccumulator(name[0], rest | (BigInt(word & WORD_MASK) << shift));
    } else if (name === 'sr') {
      this.sr = word;
    } else {
      const cell = this.locate(name);
      this.cells[cell] = cell >= X0 && cell <= Y1 ? signed(word) : word & WORD_MASK;
      if (cell < M0 || cell > M7) return;
      this.cells[CELL.bufferMasks + cell - M0] = bufferMask(word & WORD_MASK);
      this.cells[CELL.bufferSizes + cell - M0] = bufferSize(word & WORD_MASK);
    }
  }

  private locate(name: string): number {
    if (name === 'ssh') return CELL.stackHigh + (this.cells[SP] & 15);
    return name === 'ssl' ? CELL.stackLow + (this.cells[SP] & 15) : cellOf(name);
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
    this.set('ssh', high);
    this.set('ssl', low);
  }

  endLoop(): void {
    this.modes = (this.modes & ~LOOP_BITS) | (this.get('ssl') & LOOP_BITS);
    this.moveStack(-1);
    this.cells[LA] = this.get('ssh');
    this.cells[LC] = this.get('ssl');
    this.moveStack(-1);
  }
}
