import type { Bus } from '../bus.ts';
import type { State } from '../state.ts';
import type { Move } from '../table/decode.ts';
import { CODE, isAccumulator, type Operand, PAIRS, type SpaceName, signed } from '../table/operand.ts';
import { resolve } from './addressing.ts';
import { limited } from './alu.ts';
import { WORD } from './wide.ts';

/** Reads and writes operands as a move does, with every side effect. The 48 bits of an L move are one number. */
export class Mover {
  private readonly state: State;
  private readonly bus: Bus;

  constructor(state: State, bus: Bus) {
    this.state = state;
    this.bus = bus;
  }

  /** The first half of a move. Every source of an instruction is read before any destination is written. */
  pickUp(move: Move): number {
    if (move.length === 1) return resolve(this.state, move[0]);
    if (move[1].space !== 'l') return this.read(move[0]);
    const pair = PAIRS.get(move[0].name);
    if (!pair) return limited(this.state, move[0].code);
    return this.readRegister(CODE[pair[0]]) * WORD + this.readRegister(CODE[pair[1]]);
  }

  putDown(move: Move, value: number): void {
    if (move.length === 1) return;
    if (move[0].space !== 'l') {
      this.write(move[1], value);
      return;
    }
    const pair = PAIRS.get(move[1].name);
    const high = Math.floor(value / WORD);
    if (pair) {
      this.state.set(CODE[pair[0]], high);
      this.state.set(CODE[pair[1]], value % WORD);
    } else {
      this.state.setAccumulator(move[1].code, signed(high), value % WORD);
    }
  }

  read(operand: Operand): number {
    if (operand.kind === 'immediate') return operand.word;
    if (operand.kind === 'register') return this.readRegister(operand.code);
    const address = resolve(this.state, operand);
    const isDirect = operand.mode === 'absolute';
    if (operand.space !== 'l') return this.bus.read(operand.space as SpaceName, address, isDirect);
    return this.bus.read('x', address, isDirect) * WORD + this.bus.read('y', address, isDirect);
  }

  write(operand: Operand, value: number): void {
    if (operand.kind === 'register') {
      if (operand.code === CODE.ssh) this.state.moveStack(1);
      this.state.set(operand.code, value);
      return;
    }
    const address = resolve(this.state, operand);
    const isDirect = operand.mode === 'absolute';
    if (operand.space === 'l') {
      this.bus.write('x', address, Math.floor(value / WORD), isDirect);
      this.bus.write('y', address, value % WORD, isDirect);
    } else {
      this.bus.write(operand.space as SpaceName, address, value, isDirect);
    }
  }

  /** Reads, changes and writes back, with one update of Rn. Gives the old word. */
  modify(operand: Operand, change: (word: number) => number): number {
    if (operand.kind === 'register') {
      const word = this.read(operand);
      this.write(operand, change(word));
      return word;
    }
    const address = resolve(this.state, operand);
    const isDirect = operand.mode === 'absolute';
    const word = this.bus.read(operand.space as SpaceName, address, isDirect);
    this.bus.write(operand.space as SpaceName, address, change(word), isDirect);
    return word;
  }

  private readRegister(code: number): number {
    if (isAccumulator(code)) return Math.floor(limited(this.state, code) / WORD);
    const word = this.state.get(code);
    if (code === CODE.ssh) this.state.moveStack(-1);
    return word;
  }
}
