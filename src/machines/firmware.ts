// What every machine that runs assembly does to build its firmware, whatever its chip.

import type { Routine, Setup } from '../bus/setup.ts';
import type { Assembly, AssemblyOptions } from '../chips/assembly/assemble.ts';
import { AssemblyError } from '../chips/assembly/error.ts';
import type { Source } from '../chips/assembly/source.ts';
import { hex } from '../chips/hex.ts';
import type { Disassembly } from '../chips/toolchain.ts';
import { BuildError, type Builder } from './builder.ts';
import type { Inspection } from './machine.ts';
import { type MachineSpec, soundOn } from './spec.ts';

/** The name by which a wrapper includes a routine's own text. */
export const ROUTINE_FILE = 'the routine';

type Include = AssemblyOptions['include'];

/** Indexes the sources that `import.meta.glob` found. */
export const byFileName = (paths: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(Object.entries(paths).map(([path, text]) => [path.replace(/.*\//, ''), text]));

/** Lets a source include any of these files. */
export function includeFrom(files: ReadonlyMap<string, string>): (file: string) => Source | undefined {
  return (file) => {
    const text = files.get(file);
    return text === undefined ? undefined : { file, text };
  };
}

/** An error about a routine as a whole. `suspect` is the index of the line that is the likely cause, or -1. */
export const routineError = (routine: Routine, message: string, suspect = -1): BuildError =>
  new BuildError(message, { part: routine, line: Math.max(suspect, 0) + 1, column: 1 });

export function checkRoom(routines: readonly Routine[], room: number): void {
  if (routines.length <= room) return;
  throw routineError(routines[room], `This machine has room for ${room} routines of your own`);
}

/**
 * Assembles a wrapper that includes `ROUTINE_FILE` and any of the kernel's files. The routine itself may
 * include nothing, and an error is placed in it even if it arose in a kernel macro.
 */
export function assembleWrapped(
  routine: Routine,
  kernel: ReadonlyMap<string, string>,
  assembleWrapper: (include: Include) => Assembly,
): Assembly {
  try {
    return assembleWrapper((file, fromFile) => {
      if (fromFile === ROUTINE_FILE) return undefined;
      return file === ROUTINE_FILE ? { file, text: routine.source } : includeFrom(kernel)(file);
    });
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    const { line = 1, column = 1 } =
      [error.place, ...error.callers].find(({ file }) => file === ROUTINE_FILE) ?? {};
    throw new BuildError(error.message, { part: routine, line, column });
  }
}

/** A symbol that the kernel is known to have. */
export function kernelSymbol(symbols: ReadonlyMap<string, number>, name: string): number {
  const value = symbols.get(name);
  if (value === undefined) throw new Error(`The kernel does not define ${name}.`);
  return value;
}

export interface FirmwareKit<Program> {
  /** Each of the spec's sounds is the routine in the file of its name. */
  readonly sounds: ReadonlyMap<string, string>;
  /** Called at the first build, so a machine that is never used assembles nothing. */
  linker(builtIn: readonly Routine[]): { link(setup: Setup): Program };
  /** In the chip's own words. */
  readonly longestInstruction: number;
  /** The instruction at `address`, in code that begins at `origin`. */
  disassemble(code: readonly number[], address: number, origin: number): Disassembly;
}

/** It stops short of an instruction that may be cut off. */
function listing(kit: FirmwareKit<unknown>, { address, code }: Inspection): string[] {
  const lines: string[] = [];
  for (let offset = 0; offset + kit.longestInstruction <= code.length; ) {
    const { text, length } = kit.disassemble(code, address + offset, address);
    lines.push(`${hex(address + offset, 4)}  ${text}`);
    offset += length;
  }
  return lines;
}

export function firmwareBuilder<Program>(spec: MachineSpec, kit: FirmwareKit<Program>): Builder<Program> {
  const sourceOf = (sound: string): string | undefined => {
    const found = soundOn(spec, sound);
    return found && kit.sounds.get(`${found.name}.asm`);
  };
  let linker: ReturnType<typeof kit.linker> | undefined;
  return {
    kind: spec.kind,
    build(setup): Program {
      linker ??= kit.linker(spec.sounds.map(({ name }) => ({ name, source: sourceOf(name) ?? '' })));
      return linker.link(setup);
    },
    sourceOf,
    disassemble: (inspection) => listing(kit, inspection),
  };
}
