import type { Instruction, Mode } from './instructions.ts';
import { ACCUMULATOR } from './operations.ts';
import type { State } from './state.ts';

const INDEXED_WRITERS = new Set(['STA', 'ASL', 'LSR', 'ROL', 'ROR', 'INC', 'DEC']);

/** A read takes one more cycle when its index crosses a page. A write always takes that cycle. */
export function crossingCycles({ mnemonic }: Instruction): number {
  return INDEXED_WRITERS.has(mnemonic) ? 0 : 1;
}

/** The address that an instruction works on, given where its operand bytes are. Common modes come first. */
export function addressOf(cpu: State, mode: Mode, operand: number, crossing: number): number {
  const { memory } = cpu;
  switch (mode) {
    case 'implied':
    case 'immediate':
      return operand;
    case 'relative':
      return (operand + 1 + ((memory[operand] << 24) >> 24)) & 0xffff;
    case 'zeroPage':
      return memory[operand];
    case 'absolute':
      return cpu.wordAt(operand);
    case 'accumulator':
      return ACCUMULATOR;
    case 'absoluteX':
      return indexed(cpu, cpu.wordAt(operand), cpu.x, crossing);
    case 'absoluteY':
      return indexed(cpu, cpu.wordAt(operand), cpu.y, crossing);
    case 'indirectY':
      return indexed(cpu, pointerAt(cpu, memory[operand]), cpu.y, crossing);
    case 'zeroPageX':
      return (memory[operand] + cpu.x) & 0xff;
    case 'zeroPageY':
      return (memory[operand] + cpu.y) & 0xff;
    case 'indirectX':
      return pointerAt(cpu, (memory[operand] + cpu.x) & 0xff);
    case 'indirect':
      return pointerAt(cpu, cpu.wordAt(operand));
  }
}

function indexed(cpu: State, base: number, index: number, crossing: number): number {
  if ((base & 0xff) + index > 0xff) cpu.cycles += crossing;
  return (base + index) & 0xffff;
}

/** A pointer in the last byte of a page takes its high byte from the start of the same page. */
function pointerAt({ memory }: State, address: number): number {
  return memory[address] | (memory[(address & 0xff00) | ((address + 1) & 0xff)] << 8);
}
