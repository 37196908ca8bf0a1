import type { Toolchain } from '../toolchain.ts';
import { assemble, SPACES } from './assembler.ts';
import { Dsp56300 } from './dsp.ts';
import { untranslated } from './program.ts';

export const toolchain: Toolchain = {
  chip: 'dsp56k',
  // Any data address can be watched, also a peripheral's.
  spaces: SPACES.map((space) => (space.name === 'p' ? space : { ...space, size: 2 ** 24 })),
  dataSpace: 'x',
  assemble,
  boot: (program, start, watch) => {
    const dsp = new Dsp56300(untranslated(program), { isBare: true, watch });
    dsp.pc = start;
    return dsp;
  },
};
