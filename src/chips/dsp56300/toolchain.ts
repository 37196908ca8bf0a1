import type { Toolchain } from '../toolchain.ts';
import { assemble, SPACES } from './assembler.ts';
import { Dsp56300 } from './dsp.ts';
import type { SpaceName } from './table/operand.ts';
import { translateWith } from './translator/translate.ts';

export const toolchain: Toolchain = {
  chip: 'dsp56k',
  // Any data address can be watched, also a peripheral's.
  spaces: SPACES.map((space) => (space.name === 'p' ? space : { ...space, size: 2 ** 24 })),
  dataSpace: 'x',
  assemble,
  boot: (program, start, watch) => {
    const watched = { space: watch.space as SpaceName, address: watch.address };
    const translated = translateWith([program], { isBare: true, watch: watched });
    const dsp = new Dsp56300(translated, { isBare: true, watch });
    dsp.pc = start;
    return dsp;
  },
};
