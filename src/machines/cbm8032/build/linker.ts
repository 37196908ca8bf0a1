import type { Routine, Setup } from '../../../bus/setup.ts';
import type { Assembly } from '../../../chips/assembly/assemble.ts';
import { assemble } from '../../../chips/mos6502/assembler.ts';
import {
  assembleWrapped,
  checkRoom,
  includeFrom,
  kernelSymbol,
  ROUTINE_FILE,
  routineError,
} from '../../firmware.ts';
import * as map from '../hardware/memory-map.ts';
import type { LinkedRoutine, Program } from '../program.ts';
import { CODES, screenCodes } from '../screen/codes.ts';
import type { Leads } from './leads.ts';

/** The sources of one kind of computer. */
export interface Firmware {
  /** The kernel's files, by name. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that make the ROM. Each may use the symbols of those before it. */
  readonly rom: readonly string[];
  /** The files of macros that every routine gets. */
  readonly macros: readonly string[];
  /** The kernel's symbols that routines may use. The rest may change from one release to the next. */
  readonly exports: readonly string[];
  readonly routines: readonly Routine[];
  leads(program: Program, slot: number): Leads;
}

const { CLOCK_HZ, COLUMNS, ROWS, STEP_CYCLES, VARIANTS, NAME_LENGTH, MEMORY, SLOTS } = map;

const BOARD_SYMBOLS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ CLOCK_HZ, COLUMNS, ROWS, STEP_CYCLES, VARIANTS, NAME_LENGTH },
    ...{ ...MEMORY, ...map.PORT, ...map.SOUND_CARD, ...map.CONTROL, ...map.COMMANDS, ...CODES },
  }),
);

/** Enough for a full machine and its last edits, so that an edit assembles only what it changed or moved. */
const KEPT_ROUTINES = 2 * SLOTS;

interface Placed {
  readonly assembly: Assembly;
  readonly leads: Leads;
}

function place(memory: Uint8Array, { segments }: Assembly): void {
  for (const { start, words } of segments) memory.set(words, start);
}

/** Assembles a kernel once, and then any number of routines against it. Built-in routines get no favours. */
export class Linker {
  private readonly firmware: Firmware;
  private readonly kernelSymbols = new Map(BOARD_SYMBOLS);
  private readonly routineSymbols = new Map(BOARD_SYMBOLS);
  private readonly placed = new Map<string, Placed>();
  private readonly builtIn: Program;

  constructor(firmware: Firmware) {
    this.firmware = firmware;
    const memory = new Uint8Array(0x10000);
    for (const file of firmware.rom) {
      const assembly = assemble(`.include "${file}"`, {
        symbols: this.kernelSymbols,
        origin: MEMORY.ROM,
        include: includeFrom(firmware.files),
      });
      place(memory, assembly);
      for (const [name, value] of assembly.symbols) this.kernelSymbols.set(name, value);
    }
    for (const name of firmware.exports) this.routineSymbols.set(name, this.kernelSymbol(name));
    this.builtIn = firmware.routines.reduce((program, routine) => this.add(program, routine), {
      memory,
      routines: [],
    } as Program);
  }

  /** The firmware with a set's routines after its own. */
  link({ routines }: Setup): Program {
    checkRoom(routines, SLOTS - this.builtIn.routines.length);
    return routines.reduce((program, routine) => this.add(program, routine), this.builtIn);
  }

  private add(program: Program, routine: Routine): Program {
    const slot = program.routines.length;
    // Every routine starts a page, so a copy crosses pages where the original does, and takes the same cycles.
    const start = Math.ceil((program.routines.at(-1)?.end ?? MEMORY.ROUTINES) / 256) * 256;
    const key = `${slot} ${start} ${routine.source}`;
    const known = this.placed.get(key);
    const assembly = known?.assembly ?? this.assembleRoutine(routine, start);
    const end = this.checkedEnd(routine, assembly, start);

    const memory = program.memory.slice();
    place(memory, assembly);
    memory[this.kernelSymbol('ENTRIES_LOW') + slot] = start & 0xff;
    memory[this.kernelSymbol('ENTRIES_HIGH') + slot] = start >> 8;
    memory.set(screenCodes(` ${routine.name}`, NAME_LENGTH), this.kernelSymbol('NAMES') + slot * NAME_LENGTH);

    const chordal = (assembly.symbols.get('VOICES') ?? 1) > 1;
    const untimed: LinkedRoutine = { name: routine.name, start, end, chordal, leads: [], hurriedLeads: [] };
    const leads =
      known?.leads ?? this.firmware.leads({ memory, routines: [...program.routines, untimed] }, slot);
    this.remember(key, { assembly, leads });
    return { memory, routines: [...program.routines, { ...untimed, ...leads }] };
  }

  private remember(key: string, placed: Placed): void {
    this.placed.delete(key);
    this.placed.set(key, placed);
    const [oldest] = this.placed.keys();
    if (this.placed.size > KEPT_ROUTINES) this.placed.delete(oldest);
  }

  private assembleRoutine(routine: Routine, start: number): Assembly {
    const includes = [...this.firmware.macros, ROUTINE_FILE].map((file) => `.include "${file}"\n`);
    return assembleWrapped(routine, this.firmware.files, (include) =>
      assemble(`${includes.join('')} rts`, { symbols: this.routineSymbols, origin: start, include }),
    );
  }

  private checkedEnd(routine: Routine, { segments }: Assembly, start: number): number {
    const moved = routine.source.split('\n').findIndex((line) => /^\s*(\*\s*=|\.?org\b)/i.test(line));
    const last = segments[segments.length - 1];
    const end = last.start + last.words.length;
    if (segments[0].start !== start) {
      throw routineError(
        routine,
        'A routine starts with its code, and the machine chooses the address',
        moved,
      );
    }
    if (end > MEMORY.SCREEN) {
      const free = Math.max(MEMORY.SCREEN - start, 0);
      throw routineError(routine, `The routine takes ${end - start} bytes, and only ${free} are free`, moved);
    }
    return end;
  }

  private kernelSymbol(name: string): number {
    return kernelSymbol(this.kernelSymbols, name);
  }
}
