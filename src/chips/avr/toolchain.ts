import type { Assembly } from '../assembly/assemble.ts';
import type { Toolchain } from '../toolchain.ts';
import { assemble } from './assembler.ts';
import { Atmega328p } from './atmega328p.ts';
import { type Flash, programFlash } from './decoder.ts';
import { DATA, EEPROM, FLASH } from './directives.ts';

export const flashOf = ({ segments }: Assembly, before?: Flash): Flash =>
  programFlash(
    segments.filter(({ space }) => space === FLASH.name),
    before,
  );

export const toolchain: Toolchain = {
  chip: 'avr',
  spaces: [FLASH, DATA, EEPROM],
  dataSpace: DATA.name,
  assemble,
  boot: (program, start, watch) => {
    const { cpu } = new Atmega328p(flashOf(program));
    if (watch.space === DATA.name) cpu.watch(watch.address, (value) => watch.onWrite(cpu.cycles, value));
    cpu.pc = start;
    return cpu;
  },
};
