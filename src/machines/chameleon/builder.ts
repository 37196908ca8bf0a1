import { disassemble } from '../../chips/dsp56300/disassembler.ts';
import type { Builder } from '../builder.ts';
import { firmwareBuilder } from '../firmware.ts';
import { Linker } from './build/linker.ts';
import { SOUND_FILES } from './build/sources.ts';
import type { Program } from './program.ts';
import { spec } from './spec.ts';

export const builder: Builder<Program> = firmwareBuilder(spec, {
  sounds: SOUND_FILES,
  linker: (builtIn) => new Linker(builtIn),
  longestInstruction: 2,
  disassemble: (code, address, origin) => disassemble((at) => code[at - origin], address),
});
