import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import type { Assembly } from '../chips/assembly/assemble.ts';
import { hex } from '../chips/hex.ts';
import type { Toolchain } from '../chips/toolchain.ts';
import { assembleFile, chipOption, toolchainFor } from './asm.ts';
import { UserError } from './errors.ts';

/** Short enough that the lines of one slice take little memory. */
const SLICE_CYCLES = 100_000;

interface TraceOptions {
  readonly chip: string;
  readonly start: string;
  readonly watch: string;
  readonly cycles: string;
}

export interface Address {
  readonly space: string;
  readonly address: number;
}

function readNumber(text: string): number | undefined {
  return /^(?:(?:0x|[$&])[\da-f]+|\d+)$/i.test(text) ? Number(text.replace(/^[$&]/, '0x')) : undefined;
}

/** Reads `0x9000`, `$9000`, `36864` or a symbol, after an optional space such as `x:`. */
export function readAddress(
  flag: string,
  typed: string,
  usualSpace: string,
  { spaces }: Pick<Toolchain, 'spaces'>,
  { symbols, labelSpaces }: Assembly,
): Address {
  const refusal = (reason: string): UserError => new UserError(`${flag} ${typed}: ${reason}`);
  const colon = typed.indexOf(':');
  const text = typed.slice(colon + 1).replace(/^\./, '');
  const name = symbols.has(text) ? text : text.toLowerCase();
  const address = readNumber(typed.slice(colon + 1)) ?? symbols.get(name);
  if (address === undefined) throw refusal('give an address such as 0x9000, or a symbol of the source');

  const spaceName = colon < 0 ? (labelSpaces.get(name) ?? usualSpace) : typed.slice(0, colon).toLowerCase();
  const space = spaces.find((each) => each.name === spaceName);
  if (!space) throw refusal(`the spaces of this chip are: ${spaces.map((each) => each.name).join(', ')}`);
  if (!Number.isInteger(address) || address < 0 || address >= space.size) {
    throw refusal(`addresses run from 0 to 0x${hex(space.size - 1, 1)}`);
  }
  return { space: space.name, address };
}

async function trace(source: string, options: TraceOptions): Promise<void> {
  const toolchain = toolchainFor(options.chip);
  const cycles = Number(options.cycles.trim() || Number.NaN);
  if (!Number.isSafeInteger(cycles) || cycles < 0) {
    throw new UserError(`--cycles ${options.cycles}: give a whole number of cycles`);
  }
  const program = assembleFile(toolchain, source);
  const codeSpace = toolchain.spaces[0].name;
  const start = readAddress('--start', options.start, codeSpace, toolchain, program);
  if (start.space !== codeSpace)
    throw new UserError(`--start ${options.start}: code runs from ${codeSpace} memory`);

  let lines = '';
  const chip = toolchain.boot(program, start.address, {
    ...readAddress('--watch', options.watch, toolchain.dataSpace, toolchain, program),
    onWrite: (cycle, value) => {
      if (cycle <= cycles) lines += `${cycle} ${value}\n`;
    },
  });

  function* slices(): Generator<string> {
    while (chip.cycles < cycles && chip.halt === undefined) {
      lines = '';
      chip.run(Math.min(cycles, chip.cycles + SLICE_CYCLES));
      if (lines !== '') yield lines;
    }
  }

  try {
    await pipeline(slices, process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` has seen enough.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    throw error;
  }
  if (chip.halt !== undefined) throw new UserError(`${source}: the chip halted: ${chip.halt}`);
}

export function addTraceCommand(program: Command): void {
  program
    .command('trace')
    .description('run assembly source on a bare chip, and print "cycle value" for each write to an address')
    .argument('<source>', 'the assembly source')
    .addOption(chipOption())
    .requiredOption('--start <address>', 'where to start: 0x2000, $2000, 8192 or a label')
    .requiredOption(
      '--watch <address>',
      'the address to watch, after its space if the chip has several (x:0x100)',
    )
    .requiredOption('--cycles <count>', 'how many clock cycles to run')
    .action(trace);
}
