import { AssemblyError } from '../../../src/chips/assembly/error.ts';
import { assemble } from '../../../src/chips/avr/assembler.ts';
import { Atmega328p } from '../../../src/chips/avr/atmega328p.ts';
import { flashOf } from '../../../src/chips/avr/toolchain.ts';

/** A seeded source of whole numbers below a limit. */
export function dice(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) % limit;
  };
}

/** An instruction of that form with random operands, as one word or two. */
export function randomWords({ ones, mask, words }, roll) {
  const bits = ones | (((roll(0x10000) << 16) | roll(0x10000)) & ~mask);
  return words === 2 ? [bits >>> 16, bits & 0xffff] : [bits & 0xffff];
}

/** In these tests ` / ` starts a new line. */
export const lines = (source) => source.replaceAll(' / ', '\n');

export const wordsOf = (source, options?) =>
  assemble(lines(source), options).segments.flatMap(({ words }) => [...words]);

export const chipWith = (source) => new Atmega328p(flashOf(assemble(lines(source))));

/** The cycle and value of each store to an address. */
export function writesTo(address, source, cycles) {
  const { cpu } = chipWith(source);
  const writes = [];
  cpu.watch(address, (value) => writes.push([cpu.cycles, value]));
  cpu.run(cycles);
  return writes;
}

export function errorOf(source) {
  try {
    assemble(source);
  } catch (error) {
    if (error instanceof AssemblyError) return error;
    throw error;
  }
  throw new Error('It assembled.');
}
