// The instructions that go on to the next.
import { FLAGS } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { BYTE_REGISTERS } from '../table/flow.ts';
import { type Operand, signed, WORD_MASK } from '../table/operand.ts';
import { inWords, resolve, stepped } from './addressing.ts';
import { aligned, calculate, holds, multiply, normalise } from './alu.ts';
import { type Frame, HELD } from './frame.ts';
import { pickUp, placeOf, putDown } from './moves.ts';
import { readRegister, toWord, writeRegister } from './registers.ts';
import { endLoop, LC } from './stack.ts';
import { i32, i64, narrow, type Term } from './wasm.ts';

export function bitOf(word: Term, place: number): Term {
  return i32.and(i32.shrU(narrow(word), place), 1);
}

/** A register as a target holds an offset from the instruction. */
export function locate(frame: Frame, target: Operand, address: number): Term {
  if (target.kind !== 'register') return inWords(resolve(frame, target));
  return i32.and(i32.add(narrow(readRegister(frame, target.name)), address), WORD_MASK);
}

function parallel(frame: Frame, instruction: Instruction): void {
  const { operation, moves, guard } = instruction;
  if (guard && !guard.endsWith('.u')) frame.live = 0;
  const carried = moves.map((move) => pickUp(frame, move));
  if (operation === 'alu') calculate(frame, instruction);
  if (operation === 'multiply') multiply(frame, instruction);
  for (const [index, move] of moves.entries()) putDown(frame, move, carried[index]);
}

function mask(frame: Frame, { mnemonic, operands: [{ word }, { name }] }: Instruction): void {
  const sets = mnemonic === 'ori';
  if (name === 'ccr') {
    for (const [bit, flag] of FLAGS.entries()) {
      if (((word >> bit) & 1) === Number(sets)) frame.setFlag(flag, () => i32.of(Number(sets)));
    }
    return;
  }
  const { whole, shift } = BYTE_REGISTERS[name];
  const old = readRegister(frame, whole);
  writeRegister(frame, whole, sets ? i64.or(old, word << shift) : i64.and(old, ~((word ^ 0xff) << shift)));
}

function bit(frame: Frame, { mnemonic, operands: [{ word: number }, operand] }: Instruction): void {
  const place = placeOf(frame, operand);
  const old = frame.hold64(place.read());
  const chosen = signed(1 << number);
  if (mnemonic === 'bset') place.write(i64.or(old, chosen));
  if (mnemonic === 'bclr') place.write(i64.and(old, ~chosen));
  if (mnemonic === 'bchg') place.write(i64.xor(old, chosen));
  if (mnemonic === 'btst' || operand.name !== 'sr') frame.setFlag('C', () => bitOf(old, number));
}

function carryOut(frame: Frame, instruction: Instruction): void {
  const { operation, operands, moves, address } = instruction;
  switch (operation) {
    case 'alu':
    case 'multiply':
    case 'move':
      parallel(frame, instruction);
      break;
    case 'transfer':
      for (const [source, { name }] of moves) {
        if (name[0] === 'r') writeRegister(frame, name, readRegister(frame, source.name));
        else frame.setAccumulator(name, aligned(frame, source));
      }
      break;
    case 'norm':
      normalise(frame, operands);
      break;
    case 'mask':
      mask(frame, instruction);
      break;
    case 'lua':
      writeRegister(frame, operands[1].name, toWord(inWords(stepped(frame, operands[0]))));
      break;
    case 'lra':
      writeRegister(frame, operands[1].name, toWord(locate(frame, operands[0], address)));
      break;
    case 'bit':
      bit(frame, instruction);
      break;
    case 'enddo':
      frame.set(LC, HELD.plain, endLoop(frame));
      break;
  }
}

export function writeDataInstruction(frame: Frame, instruction: Instruction): void {
  const { condition } = instruction;
  if (condition === undefined) carryOut(frame, instruction);
  else frame.when(holds(frame, condition), () => carryOut(frame, instruction));
}
