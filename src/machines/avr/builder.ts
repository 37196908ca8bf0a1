import { disassemble } from '../../chips/avr/disassembler.ts';
import type { Builder } from '../builder.ts';
import { firmwareBuilder } from '../firmware.ts';
import { FILES } from './build/kernel.ts';
import { Linker } from './build/linker.ts';
import type { Program } from './program.ts';
import { spec } from './spec.ts';

export const builder: Builder<Program> = firmwareBuilder(spec, {
  sounds: FILES,
  linker: (builtIn) => new Linker(builtIn),
  longestInstruction: 2,
  disassemble,
});
