import { AssemblyError } from '../../../src/chips/assembly/error.ts';
import { rawBytes } from '../../../src/chips/assembly/output.ts';
import { assemble, MEMORY } from '../../../src/chips/mos6502/assembler.ts';

/** What the source assembles to, as lower-case hex with a space between bytes. */
export function bytesOf(source, options?) {
  const bytes = rawBytes(assemble(source, options).segments, MEMORY);
  return [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export function errorOf(source, options?) {
  try {
    assemble(source, options);
  } catch (error) {
    if (error instanceof AssemblyError) return error;
    throw error;
  }
  throw new Error('The source assembled');
}

export function complaintOf(source, options?) {
  const { place, message } = errorOf(source, options);
  return `${place.line}:${place.column}: ${message}`;
}
