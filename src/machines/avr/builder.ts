import { disassemble } from '../../chips/avr/disassembler.ts';
import { hex } from '../../chips/hex.ts';
import type { Builder } from '../builder.ts';
import type { Inspection } from '../machine.ts';
import { FILES } from './build/kernel.ts';
import { Linker } from './build/linker.ts';
import type { Program } from './program.ts';
import { spec } from './spec.ts';

function sourceOf(sound: string): string | undefined {
  const found = spec.sounds.find(({ name, aliases }) => name === sound || aliases?.includes(sound));
  return found && FILES.get(`${found.name}.asm`);
}

/** The last word is left out, as it may be half of an instruction. */
function listing({ address, code }: Inspection): string[] {
  const lines: string[] = [];
  for (let offset = 0; offset < code.length - 1; ) {
    const { text, length } = disassemble(code, address + offset, address);
    lines.push(`${hex(address + offset, 4)}  ${text}`);
    offset += length;
  }
  return lines;
}

let linker: Linker | undefined;

export const builder: Builder<Program> = {
  kind: spec.kind,
  build(setup): Program {
    linker ??= new Linker(spec.sounds.map(({ name }) => ({ name, source: sourceOf(name) ?? '' })));
    return linker.link(setup);
  },
  sourceOf,
  disassemble: listing,
};
