import { hex } from '../../chips/hex.ts';
import type { Inspection } from '../machine.ts';
import type { Computer } from './hardware/computer.ts';

const INSPECTED_WORDS = 32;
const REGISTERS = 'x0 x1 y0 y1 r0 r1 r2 r3 r4 r5 r6 r7 n0 n1 n2 n3 n4 n5 n6 sr sp la lc'.split(' ');

export function inspect({ dsp, load }: Computer): Inspection {
  const accumulator = (name: string): string =>
    [2, 1, 0].map((part) => hex(dsp.register(name + part), part === 2 ? 2 : 6)).join(':');
  return {
    registers: [
      { name: 'PC', value: `$${hex(dsp.pc, 6)}` },
      ...['a', 'b'].map((name) => ({ name: name.toUpperCase(), value: `$${accumulator(name)}` })),
      ...REGISTERS.map((name) => ({ name: name.toUpperCase(), value: `$${hex(dsp.register(name), 6)}` })),
    ],
    address: dsp.pc,
    code: Array.from({ length: INSPECTED_WORDS }, (_, offset) => dsp.read('p', dsp.pc + offset)),
    load,
  };
}
