import { hex } from '../hex.ts';
import type { Disassembly } from '../toolchain.ts';
import { decode, ERASED } from './decoder.ts';
import { FLASH_WORDS } from './device.ts';
import type { Operand } from './fields.ts';
import { FORMS } from './instructions.ts';

function written({ kind, what }: Operand, value: number): string {
  switch (kind) {
    case 'register':
      return `r${value}`;
    case 'pointer':
      return what;
    case 'displaced':
      return `${what}+${value}`;
    case 'byte':
    case 'number':
      return value < 10 ? `${value}` : `0x${hex(value, 2)}`;
    case 'offset':
      return `0x${hex(value & (FLASH_WORDS - 1), 4)}`;
    case 'address':
      return `0x${hex(value, 4)}`;
  }
}

/** The instruction at a word address, as text that assembles back to it. `words` begins at `origin`. */
export function disassemble(words: ArrayLike<number>, address: number, origin = 0): Disassembly {
  const word = words[address - origin];
  const found = decode(FORMS, word, words[address - origin + 1] ?? ERASED, address);
  if (!found) return { text: `.dw 0x${hex(word, 4)}`, length: 1 };
  const { form, values } = found;
  const operands = form.operands.map((operand, index) => written(operand, values[index]));
  return { text: `${form.mnemonic} ${operands.join(', ')}`.trimEnd(), length: form.words };
}
