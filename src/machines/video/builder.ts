import type { Builder } from '../builder.ts';
import { cbmBuilder } from '../cbm8032/build/cbm-builder.ts';
import { LONGEST_LEAD } from '../cbm8032/build/leads.ts';
import { VARIANTS } from '../cbm8032/hardware/memory-map.ts';
import type { Program } from '../cbm8032/program.ts';
import { spec } from './spec.ts';

/** A picture takes 10 to 25 ms to draw, so every routine starts as early as it may. */
const EARLY = Array<number>(VARIANTS).fill(LONGEST_LEAD);

export const builder: Builder<Program> = cbmBuilder(spec, {
  paths: import.meta.glob<string>(['./firmware/*/*.asm', '../cbm8032/firmware/kernel/{macros,nmi}.asm'], {
    eager: true,
    query: '?raw',
    import: 'default',
  }),
  rom: ['video.asm'],
  macros: ['macros.asm', 'picture.asm'],
  exports: [
    ...['clear_screen', 'fill_screen', 'paint_columns', 'paint_rows', 'mix_palette', 'weave', 'notes'],
    ...['LINE', 'WARP', 'WEFT', 'LEFT_HALVES', 'RIGHT_HALVES', 'DOTS', 'BUBBLES', 'GLOW', 'BLOCKS'],
    ...['SINE', 'NOISE', 'SAW', 'COMET', 'RIDGE'],
  ],
  leads: () => ({ leads: EARLY, hurriedLeads: EARLY }),
});
