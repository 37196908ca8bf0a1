import { hex } from '../../../chips/hex.ts';
import { disassemble } from '../../../chips/mos6502/disassembler.ts';
import type { Builder } from '../../builder.ts';
import type { Inspection } from '../../machine.ts';
import type { MachineSpec } from '../../spec.ts';
import type { Program } from '../program.ts';
import { type Firmware, Linker } from './linker.ts';

const LONGEST_INSTRUCTION = 3;

/** The kernel and routines of a machine, with the text of each of its files by path. */
export interface FirmwareSources extends Omit<Firmware, 'files' | 'routines'> {
  readonly paths: Readonly<Record<string, string>>;
}

function listing({ address, code }: Inspection): string[] {
  const lines: string[] = [];
  for (let offset = 0; offset + LONGEST_INSTRUCTION <= code.length; ) {
    const { text, length } = disassemble(code, address + offset, address);
    lines.push(`${hex(address + offset, 4)}  ${text}`);
    offset += length;
  }
  return lines;
}

/** Each of the spec's sounds is the routine in the file of its name. */
export function firmwareBuilder(
  spec: MachineSpec,
  { paths, ...firmware }: FirmwareSources,
): Builder<Program> {
  const files = new Map(Object.entries(paths).map(([path, text]) => [path.replace(/.*\//, ''), text]));
  const sourceOf = (sound: string): string | undefined => {
    const found = spec.sounds.find(({ name, aliases }) => name === sound || aliases?.includes(sound));
    return found && files.get(`${found.name}.asm`);
  };
  const routines = spec.sounds.map(({ name }) => ({ name, source: sourceOf(name) ?? '' }));
  let linker: Linker | undefined;
  return {
    kind: spec.kind,
    build(setup): Program {
      linker ??= new Linker({ ...firmware, files, routines });
      return linker.link(setup.routines);
    },
    sourceOf,
    disassemble: listing,
  };
}
