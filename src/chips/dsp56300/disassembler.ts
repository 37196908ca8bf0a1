import { hex } from '../hex.ts';
import type { Disassembly } from '../toolchain.ts';
import { decode, type Instruction } from './table/decode.ts';
import type { Operand } from './table/operand.ts';

const number = (value: number): string => `$${hex(value, 1).toLowerCase()}`;

function formatAddress({ mode, pointer, value, size }: Operand): string {
  if (mode === 'absolute') return size + number(value);
  if (mode !== '(r+d)') return mode.replace(/[rn]/g, (letter) => letter + pointer);
  const isLongByChoice = size === '>' && value >= -64 && value < 64;
  if (isLongByChoice) return `(r${pointer}+>${value})`;
  return `(r${pointer}${value < 0 ? '-' : '+'}${number(Math.abs(value))})`;
}

function formatOperand(operand: Operand): string {
  const { kind, name, space, value, size, isNegated } = operand;
  if (kind === 'address') return (space && `${space}:`) + formatAddress(operand);
  const text = kind === 'immediate' ? `#${size}${size ? number(value) : value}` : name;
  return isNegated ? `-${text}` : text;
}

/** Spells out every size, so that the text assembles to the same instruction. */
export function format({ mnemonic, operands, moves, guard }: Instruction): string {
  const groups = [operands, ...moves].map((group) => group.map(formatOperand).join(','));
  return [mnemonic, ...groups, guard].filter(Boolean).join(' ');
}

/** The instruction at an address of P memory. A word that is none comes out as data. */
export function disassemble(read: (address: number) => number, address: number): Disassembly {
  const word = read(address);
  const instruction = decode(word, read(address + 1), address);
  if (!instruction) return { text: `dc ${number(word)}`, length: 1 };
  return { text: format(instruction), length: instruction.length };
}
