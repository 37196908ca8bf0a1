import type { Routine, Setup, Tune } from '../../../bus/setup.ts';
import type { Assembly } from '../../../chips/assembly/assemble.ts';
import { assemble } from '../../../chips/avr/assembler.ts';
import { programFlash } from '../../../chips/avr/decoder.ts';
import { FLASH_WORDS } from '../../../chips/avr/device.ts';
import { FLASH } from '../../../chips/avr/directives.ts';
import { flashOf } from '../../../chips/avr/toolchain.ts';
import { assembleWrapped, checkRoom, ROUTINE_FILE, routineError } from '../../firmware.ts';
import { FLASH_MAP, SLOTS } from '../hardware/memory-map.ts';
import type { Program } from '../program.ts';
import { buildKernel, FILES } from './kernel.ts';
import { packTune, refusal, tuneWords } from './tune-packer.ts';

/** A routine that runs off its end returns. */
const WRAPPER = `.include "registers.asm"\n.include "${ROUTINE_FILE}"\n.cseg\nret`;

function refuse(routine: Routine, culprit: RegExp, message: string): never {
  const line = routine.source.split('\n').findIndex((text) => culprit.test(text.replace(/;.*/, '')));
  throw routineError(routine, message, line);
}

/** Assembles the kernel and the built-in sounds once, and then any number of setups on top of them. */
export class Linker {
  private readonly exports: ReadonlyMap<string, number>;
  private readonly builtIn: Program;

  constructor(sounds: readonly Routine[]) {
    const { flash, exports } = buildKernel();
    this.exports = exports;
    const bare: Program = { flash, sounds: [], tunes: [] };
    this.builtIn = sounds.reduce((program, sound) => this.addRoutine(program, sound), bare);
  }

  link({ routines, tunes }: Setup): Program {
    checkRoom(routines, SLOTS);
    const program = routines.reduce(
      (before, routine, slot) => this.addRoutine(before, routine, slot),
      this.builtIn,
    );
    return tunes.length === 0 ? program : addTunes(program, tunes);
  }

  private addRoutine(program: Program, routine: Routine, slot?: number): Program {
    const start = program.sounds.at(-1)?.end ?? FLASH_MAP.SOUND_AREA;
    const assembly = assembleWrapped(routine, FILES, (include) =>
      assemble(WRAPPER, { origin: start, symbols: this.exports, include }),
    );
    const end = checkedEnd(routine, assembly, start);
    const entry = slot === undefined ? start : FLASH_MAP.SLOT_TABLE + 2 * slot;
    const jump = slot === undefined ? [] : assemble(`jmp ${start}`, { origin: entry }).segments;
    return {
      ...program,
      flash: flashOf({ ...assembly, segments: [...jump, ...assembly.segments] }, program.flash),
      sounds: [...program.sounds, { name: routine.name, entry, start, end }],
    };
  }
}

function checkedEnd(routine: Routine, { segments, labelSpaces }: Assembly, start: number): number {
  if (
    [...labelSpaces.values(), ...segments.map(({ space }) => space)].some((space) => space !== FLASH.name)
  ) {
    refuse(
      routine,
      /\.[de]seg/i,
      'A routine lives in flash. Each voice has four bytes of RAM for it, from Y+OWN',
    );
  }
  if (segments[0].start !== start) {
    refuse(
      routine,
      /\.(?:org|align)/i,
      'A routine starts with its code, and the machine chooses the address',
    );
  }
  const last = segments[segments.length - 1];
  const end = last.start + last.words.length;
  if (end > FLASH_MAP.TUNE_AREA) {
    const free = FLASH_MAP.TUNE_AREA - start;
    refuse(routine, /\.org/i, `The routine takes ${end - start} words, and only ${free} are free`);
  }
  return end;
}

function addTunes(program: Program, tunes: readonly Tune[]): Program {
  let start: number = FLASH_MAP.TUNE_AREA;
  const placed = tunes.map((tune) => {
    const packed = packTune(tune);
    const address = 2 * start;
    const words = tuneWords(packed, address);
    if (start + words.length > FLASH_WORDS) {
      throw refusal(
        tune,
        `it takes ${2 * words.length} bytes of flash, and only ${2 * (FLASH_WORDS - start)} are free`,
      );
    }
    const segment = { start, words };
    start += words.length;
    const { name, cycles } = tune;
    const { unitsPerCycle } = packed;
    const signature = `${cycles} ${unitsPerCycle} ${String.fromCharCode(...words)}`;
    return { segment, tune: { name, address, cycles, unitsPerCycle, signature } };
  });
  const segments = placed.map(({ segment }) => segment);
  return { ...program, flash: programFlash(segments, program.flash), tunes: placed.map(({ tune }) => tune) };
}
