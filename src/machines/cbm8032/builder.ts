import type { Builder } from '../builder.ts';
import { cbmBuilder } from './build/cbm-builder.ts';
import { measureLeads } from './build/leads.ts';
import type { Program } from './program.ts';
import { spec } from './spec.ts';

export const builder: Builder<Program> = cbmBuilder(spec, {
  paths: import.meta.glob<string>('./firmware/*/*.asm', { eager: true, query: '?raw', import: 'default' }),
  rom: ['waves.asm', 'sound.asm'],
  macros: ['macros.asm', 'voice.asm'],
  exports: [
    ...['set_filter', 'choose_bank', 'clear_screen', 'fill_screen', 'wave', 'bank', 'shade', 'age'],
    ...['SINE', 'NOISE', 'SAWS', 'SMALL_SAWS', 'SQUARES', 'RESONANT', 'DECAY', 'DECAY_STEPS', 'NOMINAL'],
    ...['QUARTER', 'THREE_EIGHTHS', 'HALF', 'THREE_QUARTERS', 'HOLD'],
  ],
  leads: measureLeads,
});
