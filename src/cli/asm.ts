import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Assembly } from '../chips/assembly/assemble.ts';
import { AssemblyError, formatPlace } from '../chips/assembly/error.ts';
import { intelHex, rawBytes } from '../chips/assembly/output.ts';
import type { Source } from '../chips/assembly/source.ts';
import type { Toolchain } from '../chips/toolchain.ts';
import { TOOLCHAINS } from '../chips/toolchains.ts';
import { UserError } from './errors.ts';
import { readText, writeOutput } from './files.ts';

const CALLERS_SHOWN = 4;

export function chipOption(): Option {
  return new Option(
    '--chip <chip>',
    `the processor: ${[...TOOLCHAINS.keys()].join(', ')}`,
  ).makeOptionMandatory();
}

export function toolchainFor(chip: string): Toolchain {
  const toolchain = TOOLCHAINS.get(chip.toLowerCase());
  if (!toolchain) throw new UserError(`--chip ${chip}: choose from ${[...TOOLCHAINS.keys()].join(', ')}`);
  return toolchain;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function includeBeside(path: string, fromFile: string): Source | undefined {
  const file = isAbsolute(path) ? path : join(dirname(fromFile), path);
  return isFile(file) ? { file, text: readText(file) } : undefined;
}

/** Prints the warnings, and turns an error in the source into a `UserError`. */
export function assembleFile(toolchain: Toolchain, file: string): Assembly {
  try {
    const assembly = toolchain.assemble(readText(file), { file, include: includeBeside });
    for (const { place, message } of assembly.warnings)
      console.error(`${formatPlace(place)}: warning: ${message}`);
    return assembly;
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    const callers = [...new Set(error.callers.map(formatPlace))].slice(0, CALLERS_SHOWN);
    const trail = callers.map((place) => `\n${place}: note: reached from here`).join('');
    throw new UserError(`${formatPlace(error.place)}: ${error.message}${trail}`);
  }
}

function asm(source: string, { chip, output }: { chip: string; output: string }): void {
  const toolchain = toolchainFor(chip);
  if (resolve(source) === resolve(output))
    throw new UserError(`${output}: the output would overwrite the source`);
  const { segments } = assembleFile(toolchain, source);
  const { spaces } = toolchain;
  const isHex = /\.hex$/i.test(output);
  writeOutput(output, isHex ? intelHex(segments, spaces) : rawBytes(segments, spaces[0]));

  for (const space of spaces.slice(1)) {
    const fitsHex = space.hexAddress !== undefined;
    if ((isHex && fitsHex) || !segments.some((segment) => segment.space === space.name)) continue;
    console.error(
      `${output}: warning: ${space.name} memory is left out${fitsHex ? '; a .hex file holds it' : ''}`,
    );
  }
}

export function addAsmCommand(program: Command): void {
  program
    .command('asm')
    .description('assemble to raw bytes, or to Intel HEX for a .hex name')
    .argument('<source>', 'the assembly source')
    .addOption(chipOption())
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(asm);
}
