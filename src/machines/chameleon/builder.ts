import { disassemble } from '../../chips/dsp56300/disassembler.ts';
import { hex } from '../../chips/hex.ts';
import type { Builder } from '../builder.ts';
import type { Inspection } from '../machine.ts';
import { Linker } from './build/linker.ts';
import { soundSource } from './build/sources.ts';
import type { Program } from './program.ts';
import { spec } from './spec.ts';

const LONGEST_INSTRUCTION = 2;

let linker: Linker | undefined;

function listing({ address, code }: Inspection): string[] {
  const lines: string[] = [];
  for (let offset = 0; offset + LONGEST_INSTRUCTION <= code.length; ) {
    const { text, length } = disassemble((at) => code[at - address], address + offset);
    lines.push(`${hex(address + offset, 4)}  ${text}`);
    offset += length;
  }
  return lines;
}

export const builder: Builder<Program> = {
  kind: spec.kind,
  build(setup): Program {
    linker ??= new Linker(spec.sounds.map(({ name }) => ({ name, source: soundSource(name) })));
    return linker.link(setup.routines);
  },
  sourceOf(sound): string | undefined {
    const found = spec.sounds.find(({ name, aliases }) => name === sound || aliases?.includes(sound));
    return found && soundSource(found.name);
  },
  disassemble: listing,
};
