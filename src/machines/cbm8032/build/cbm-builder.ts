import { disassemble } from '../../../chips/mos6502/disassembler.ts';
import type { Builder } from '../../builder.ts';
import { byFileName, firmwareBuilder } from '../../firmware.ts';
import type { MachineSpec } from '../../spec.ts';
import type { Program } from '../program.ts';
import { type Firmware, Linker } from './linker.ts';

/** The kernel and routines of a machine, with the text of each of its files by path. */
export interface FirmwareSources extends Omit<Firmware, 'files' | 'routines'> {
  readonly paths: Readonly<Record<string, string>>;
}

/** For a sound computer and the video computer alike. */
export function cbmBuilder(spec: MachineSpec, { paths, ...firmware }: FirmwareSources): Builder<Program> {
  const files = byFileName(paths);
  return firmwareBuilder(spec, {
    sounds: files,
    linker: (routines) => new Linker({ ...firmware, files, routines }),
    longestInstruction: 3,
    disassemble,
  });
}
