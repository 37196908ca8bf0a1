import type { Bus } from '../bus.ts';
import { ADDRESS_MASK, CELL, LOOP_BITS, SR } from '../layout.ts';
import { FLAG, type State } from '../state.ts';
import { decode, type Instruction } from '../table/decode.ts';
import { BYTE_REGISTERS, targetOf, testsBit } from '../table/flow.ts';
import { CODE, type Operand, WORD_MASK } from '../table/operand.ts';
import { resolve, stepped } from './addressing.ts';
import { calculate, multiply, normalise, transfer } from './alu.ts';
import { holds } from './conditions.ts';
import { Mover } from './moves.ts';

/** What the interpreter needs of the chip around it. */
export interface Surroundings {
  cycles: number;
  allowance: number;
  /** Carries out WAIT, TRAP and the like. A word that is no instruction comes as `illegal`. */
  system(mnemonic: string, address: number): void;
}

interface Decoded {
  readonly word: number;
  readonly next: number;
  readonly instruction: Instruction;
}

const ILLEGAL = 0x000005;
/** Searching the table takes about as long as running this many instructions. */
const DECODING_COST = 30;
const FALLS_THROUGH = -1;
const CLEARED_BY_INTERRUPT =
  LOOP_BITS | SR.scaleDown | SR.scaleUp | SR.sixteenBitArithmetic | SR.interruptMask;

/** Runs one instruction at a time. It is the yardstick for translated code, and runs what that leaves out. */
export class Interpreter {
  private readonly state: State;
  private readonly chip: Surroundings;
  private readonly mover: Mover;
  private readonly decoded = new Map<number, Decoded>();

  constructor(state: State, bus: Bus, chip: Surroundings) {
    this.state = state;
    this.chip = chip;
    this.mover = new Mover(state, bus);
  }

  step(): Instruction {
    const { state } = this;
    const repeat = state.cells[CELL.repeat];
    const instruction = this.fetch(state.pc);
    const next = (state.pc + instruction.length) & WORD_MASK;
    const target = this.execute(instruction, next);
    if (repeat !== 0) {
      const left = state.get(CODE.lc) - 1;
      const goesOn = left > 0 && target === FALLS_THROUGH;
      state.set(CODE.lc, goesOn ? left : repeat - 1);
      if (goesOn) return instruction;
      state.cells[CELL.repeat] = 0;
    }
    state.pc = target === FALLS_THROUGH ? this.passLoopEnd(next) : target;
    return instruction;
  }

  /** Runs the two words of a vector. A call among them makes the interrupt a long one. */
  interrupt(vector: number, level: number): void {
    const { state } = this;
    for (let address = vector; address < vector + 2; ) {
      const instruction = this.fetch(address);
      address += instruction.length;
      const target = this.execute(instruction, state.pc);
      state.cells[CELL.repeat] = 0;
      if (target === FALLS_THROUGH) continue;
      if (instruction.operation === 'call') {
        state.modes = (state.modes & ~CLEARED_BY_INTERRUPT) | (Math.min(level + 1, 3) << SR.maskShift);
      }
      state.pc = target;
      return;
    }
  }

  private fetch(address: number): Instruction {
    const { cells } = this.state;
    const word = cells[CELL.p + (address & ADDRESS_MASK)] & WORD_MASK;
    const next = cells[CELL.p + ((address + 1) & ADDRESS_MASK)] & WORD_MASK;
    const known = this.decoded.get(address & ADDRESS_MASK);
    if (known?.word === word && known.next === next && known.instruction.address === address)
      return known.instruction;
    this.chip.allowance -= DECODING_COST;
    const instruction = decode(word, next, address) ?? (decode(ILLEGAL, 0, address) as Instruction);
    this.decoded.set(address & ADDRESS_MASK, { word, next, instruction });
    return instruction;
  }

  private passLoopEnd(next: number): number {
    const { state } = this;
    if ((state.modes & SR.looping) === 0 || next !== state.get(CODE.la) + 1) return next;
    const count = state.get(CODE.lc);
    if (count === 1 && (state.modes & SR.forever) === 0) {
      state.endLoop();
      return next;
    }
    state.set(CODE.lc, count - 1);
    return state.get(CODE.ssh);
  }

  /** Gives the address that it jumps to, if it does. */
  private execute(instruction: Instruction, next: number): number {
    const { state, mover } = this;
    const { operation, operands, condition, address } = instruction;
    this.chip.cycles += instruction.cycles;
    if (operation === 'jump' || operation === 'call') return this.branch(instruction, next);
    if (condition !== undefined && !holds(state, condition)) return FALLS_THROUGH;
    switch (operation) {
      case 'alu':
      case 'multiply':
      case 'move':
        this.parallel(instruction);
        break;
      case 'transfer':
        for (const move of instruction.moves) transfer(state, move[0], move[1]);
        break;
      case 'norm':
        normalise(state, operands);
        break;
      case 'mask':
        this.mask(instruction);
        break;
      case 'lua':
        mover.write(operands[1], stepped(state, operands[0]));
        break;
      case 'lra':
        mover.write(operands[1], this.locate(operands[0], address));
        break;
      case 'bit':
        this.bit(instruction);
        break;
      case 'do':
        return this.startLoop(instruction, next);
      case 'rep': {
        const count = mover.read(operands[0]) || 0x10000;
        state.cells[CELL.repeat] ||= state.get(CODE.lc) + 1;
        state.set(CODE.lc, count);
        return next;
      }
      case 'enddo':
        state.endLoop();
        break;
      case 'break': {
        const end = state.get(CODE.la);
        state.endLoop();
        return (end + 1) & WORD_MASK;
      }
      case 'return': {
        const target = state.get(CODE.ssh);
        if (instruction.mnemonic === 'rti') state.sr = state.get(CODE.ssl);
        state.moveStack(-1);
        return target;
      }
      case 'system':
        this.chip.system(instruction.mnemonic, address);
        break;
    }
    return FALLS_THROUGH;
  }

  private parallel(instruction: Instruction): void {
    const { state, mover } = this;
    const { operation, moves, guard } = instruction;
    const keptSr = guard && !guard.endsWith('.u') ? state.sr : undefined;
    const first = moves.length > 0 ? mover.pickUp(moves[0]) : 0;
    const second = moves.length > 1 ? mover.pickUp(moves[1]) : 0;
    if (operation === 'alu') calculate(state, instruction);
    if (operation === 'multiply') multiply(state, instruction);
    if (moves.length > 0) mover.putDown(moves[0], first);
    if (moves.length > 1) mover.putDown(moves[1], second);
    if (keptSr !== undefined) state.sr = keptSr;
  }

  private mask({ mnemonic, operands: [{ word }, { name }] }: Instruction): void {
    const { whole, shift } = BYTE_REGISTERS[name];
    const old = this.state.get(CODE[whole]);
    this.state.set(CODE[whole], mnemonic === 'ori' ? old | (word << shift) : old & ~((word ^ 0xff) << shift));
  }

  private bit({ mnemonic, operands: [{ word: place }, operand] }: Instruction): void {
    const mask = 1 << place;
    const change = (word: number): number =>
      mnemonic === 'bset' ? word | mask : mnemonic === 'bclr' ? word & ~mask : word ^ mask;
    const old = mnemonic === 'btst' ? this.mover.read(operand) : this.mover.modify(operand, change);
    if (mnemonic === 'btst' || operand.name !== 'sr') this.state.setFlag(FLAG.C, (old & mask) !== 0);
  }

  /** A register as a target holds an offset from the instruction. */
  private locate(target: Operand, address: number): number {
    if (target.kind !== 'register') return resolve(this.state, target);
    return (address + this.state.get(target.code)) & WORD_MASK;
  }

  private branch(instruction: Instruction, next: number): number {
    const { operation, mnemonic, operands, condition, address } = instruction;
    const target = this.locate(targetOf(instruction), address);
    if (condition !== undefined && !holds(this.state, condition)) return FALLS_THROUGH;
    if (testsBit(instruction)) {
      const isSet = ((this.mover.read(operands[1]) >> operands[0].word) & 1) === 1;
      if (isSet !== mnemonic.endsWith('set')) return FALLS_THROUGH;
    }
    if (operation === 'call') this.state.push(next, this.state.sr);
    return target;
  }

  private startLoop({ operands: [counter, label] }: Instruction, next: number): number {
    const { state } = this;
    const isForever = counter.kind === 'keyword';
    const count = isForever ? state.get(CODE.lc) : this.mover.read(counter);
    if (count === 0 && !isForever) return label.value;
    state.push(state.get(CODE.la), state.get(CODE.lc));
    state.set(CODE.la, label.value - 1);
    state.set(CODE.lc, count);
    state.push(next, state.sr);
    state.modes = (state.modes & ~LOOP_BITS) | (isForever ? LOOP_BITS : SR.looping);
    return next;
  }
}
