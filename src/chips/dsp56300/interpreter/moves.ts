import type { Bus } from '../bus.ts';
import type { State } from '../state.ts';
import type { Move } from '../table/decode.ts';
import { type Operand, PAIRS, type SpaceName } from '../table/operand.ts';
import { resolve } from './addressing.ts';
import { limited } from './alu.ts';

const WORD = 2 ** 24;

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
    if (!pair) return Number(BigInt.asUintN(48, limited(this.state, move[0].name)));
    return this.readRegister(pair[0]) * WORD + this.readRegister(pair[1]);
  }

  putDown(move: Move, value: number): void {
    if (move.length === 1) return;
    if (move[0].space !== 'l') {
      this.write(move[1], value);
      return;
    }
    const { name } = move[1];
    const [high, low] = PAIRS.get(name) ?? [name, `${name}0`];
    this.state.set(high, Math.floor(value / WORD));
    this.state.set(low, value % WORD);
  }

  read(operand: Operand): number {
    if (operand.kind === 'immediate') return operand.word;
    if (operand.kind === 'register') return this.readRegister(operand.name);
    const address = resolve(this.state, operand);
    const isDirect = operand.mode === 'absolute';
    if (operand.space !== 'l') return this.bus.read(operand.space as SpaceName, address, isDirect);
    return this.bus.read('x', address, isDirect) * WORD + this.bus.read('y', address, isDirect);
  }

  write(operand: Operand, value: number): void {
    if (operand.kind === 'register') {
      if (operand.name === 'ssh') this.state.moveStack(1);
      this.state.set(operand.name, value);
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

  private readRegister(name: string): number {
    if (name === 'a' || name === 'b') return Number((limited(this.state, name) >> 24n) & 0xffffffn);
    const word = this.state.get(name);
    if (name === 'ssh') this.state.moveStack(-1);
    return word;
  }
}
