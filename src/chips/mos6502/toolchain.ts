import type { Toolchain } from '../toolchain.ts';
import { assemble, MEMORY } from './assembler.ts';
import { Mos6502 } from './cpu.ts';

export const toolchain: Toolchain = {
  chip: '6502',
  spaces: [MEMORY],
  dataSpace: MEMORY.name,
  assemble,
  boot: (program, start, watch) => {
    const cpu: Mos6502 = new Mos6502({
      read: (address) => cpu.memory[address],
      write: (address, value, cycle) => {
        cpu.memory[address] = value;
        watch.onWrite(cycle, value);
      },
    });
    for (const segment of program.segments) cpu.memory.set(segment.words, segment.start);
    cpu.trapWrites(watch.address);
    cpu.pc = start;
    return cpu;
  },
};
