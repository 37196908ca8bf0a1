import { hex } from '../hex.ts';
import type { Disassembly } from '../toolchain.ts';
import { BY_OPCODE, MODES } from './instructions.ts';

/** Reads the instruction at `address`. `memory` holds the bytes from address `base` onwards. */
export function disassemble(memory: ArrayLike<number>, address: number, base = 0): Disassembly {
  const byteAt = (offset: number): number => memory[(address + offset - base) & 0xffff] ?? 0;
  const instruction = BY_OPCODE[byteAt(0)];
  if (!instruction) return { text: `.byte $${hex(byteAt(0), 2)}`, length: 1 };

  const { mnemonic, mode, length } = instruction;
  let operand = length === 3 ? hex(byteAt(1) | (byteAt(2) << 8), 4) : hex(byteAt(1), 2);
  if (mode === 'relative') operand = hex((address + 2 + ((byteAt(1) << 24) >> 24)) & 0xffff, 4);
  return { text: `${mnemonic} ${MODES[mode].form.replace('n', () => `$${operand}`)}`.trimEnd(), length };
}
