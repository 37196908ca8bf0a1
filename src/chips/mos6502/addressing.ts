import type { Instruction, Mode } from './instructions.ts';
import { ACCUMULATOR } from './operations.ts';
import type { State } from './state.ts';

/** Finds the address that an instruction works on, given where its operand bytes are. */
export type Addressing = (cpu: State, operand: number) => number;

const ADDRESSING: Readonly<Record<Mode, Addressing>> = {
  implied: () => 0,
  accumulator: () => ACCUMULATOR,
  immediate: (_, operand) => operand,
  zeroPage: (cpu, operand) => cpu.memory[operand],
  zeroPageX: (cpu, operand) => (cpu.memory[operand] + cpu.x) & 0xff,
  zeroPageY: (cpu, operand) => (cpu.memory[operand] + cpu.y) & 0xff,
  absolute: (cpu, operand) => cpu.wordAt(operand),
  absoluteX: (cpu, operand) => (cpu.wordAt(operand) + cpu.x) & 0xffff,
  absoluteY: (cpu, operand) => (cpu.wordAt(operand) + cpu.y) & 0xffff,
  indirect: (cpu, operand) => pointerAt(cpu, cpu.wordAt(operand)),
  indirectX: (cpu, operand) => pointerAt(cpu, (cpu.memory[operand] + cpu.x) & 0xff),
  indirectY: (cpu, operand) => (pointerAt(cpu, cpu.memory[operand]) + cpu.y) & 0xffff,
  relative: (cpu, operand) => (operand + 1 + ((cpu.memory[operand] << 24) >> 24)) & 0xffff,
};

/** A read takes one more cycle when its index crosses a page. A write always takes that cycle. */
const INDEXED_READS: Partial<Record<Mode, Addressing>> = {
  absoluteX: (cpu, operand) => indexToRead(cpu, cpu.wordAt(operand), cpu.x),
  absoluteY: (cpu, operand) => indexToRead(cpu, cpu.wordAt(operand), cpu.y),
  indirectY: (cpu, operand) => indexToRead(cpu, pointerAt(cpu, cpu.memory[operand]), cpu.y),
};

const INDEXED_WRITERS = new Set(['STA', 'ASL', 'LSR', 'ROL', 'ROR', 'INC', 'DEC']);

export function addressingOf({ mnemonic, mode }: Instruction): Addressing {
  return INDEXED_WRITERS.has(mnemonic) ? ADDRESSING[mode] : (INDEXED_READS[mode] ?? ADDRESSING[mode]);
}

function indexToRead(cpu: State, base: number, index: number): number {
  cpu.cycles += ((base & 0xff) + index) >> 8;
  return (base + index) & 0xffff;
}

/** A pointer in the last byte of a page takes its high byte from the start of the same page. */
function pointerAt({ memory }: State, address: number): number {
  return memory[address] | (memory[(address & 0xff00) | ((address + 1) & 0xff)] << 8);
}
