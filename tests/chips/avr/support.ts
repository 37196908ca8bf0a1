import { assemble } from '../../../src/chips/avr/assembler.ts';
import { Atmega328p } from '../../../src/chips/avr/atmega328p.ts';
import { flashOf } from '../../../src/chips/avr/toolchain.ts';
import { Dice } from '../../support/dice.ts';
import { refusalsOf } from '../assembly/refusals.ts';

/** A seeded source of whole numbers below a limit. */
export function dice(seed) {
  const source = new Dice(seed);
  return (limit) => source.below(limit);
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

export const { errorOf } = refusalsOf(assemble);
