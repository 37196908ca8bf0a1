import { rawBytes } from '../../../src/chips/assembly/output.ts';
import { assemble, MEMORY } from '../../../src/chips/mos6502/assembler.ts';
import { refusalsOf } from '../assembly/refusals.ts';

/** What the source assembles to, as lower-case hex with a space between bytes. */
export function bytesOf(source, options?) {
  const bytes = rawBytes(assemble(source, options).segments, MEMORY);
  return [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export const { errorOf, complaintOf } = refusalsOf(assemble);
