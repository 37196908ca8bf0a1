import type { Assembly } from '../../assembly/assemble.ts';
import { ADDRESS_MASK, CELL, MEMORY_PAGES } from '../layout.ts';
import { type Imports, instantiate, type Program, untranslated } from '../program.ts';
import { State } from '../state.ts';
import { dispatcher, ONLY_COMPILE } from './dispatcher.ts';
import type { Target } from './frame.ts';
import { Liveness } from './liveness.ts';
import { moduleBytes } from './module.ts';
import { readSteps } from './steps.ts';
import { type Outset, survey } from './survey.ts';
import { UnitWriter } from './unit-writer.ts';
import { cutIntoUnits, fastInterrupts, type Unit } from './units.ts';

export type Part = Pick<Assembly, 'segments'> & Partial<Pick<Assembly, 'symbols' | 'labelSpaces'>>;

export interface TranslationOptions {
  /** These two must match the wiring of the chip. */
  readonly isBare?: boolean;
  readonly watch?: Target['watch'];
  /** Every flag is right whenever the program leaves translated code, and not only those that it reads. */
  readonly isObserved?: boolean;
  readonly outset?: Outset;
}

function labelsOf(parts: readonly Part[]): Set<number> {
  return new Set(
    parts.flatMap(({ symbols = [], labelSpaces }) =>
      [...symbols].filter(([name]) => labelSpaces?.get(name) === 'p').map(([, address]) => address),
    ),
  );
}

let scratch: State | undefined;

/** An engine may put off compiling a function until its first call, which must not be on the audio thread. */
function compileEveryUnit(module: WebAssembly.Module, count: number): void {
  scratch ??= new State();
  const imports: Imports = {
    memory: scratch.memory,
    read: (_address, _budget) => 0,
    write: (_space, _address, _word, _budget) => {},
  };
  const run = instantiate(module, imports);
  scratch.cells[CELL.budget] = ONLY_COMPILE;
  for (let unit = 0; unit <= count; unit++) run(unit);
}

export function translateWith(parts: readonly Part[], options: TranslationOptions): Program {
  const { isBare = false, watch, isObserved = false, outset } = options;
  const program = untranslated(...parts);
  const labels = labelsOf(parts);
  const steps = readSteps(program, labels, isBare);
  const target: Target = { ...survey(steps, outset), isBare, watch };
  const liveness = new Liveness(steps, target, isObserved);
  const units = cutIntoUnits(steps, target, labels);
  const interrupts = isBare ? [] : fastInterrupts(steps);

  const writerOf = (unit: Unit): UnitWriter => new UnitWriter(unit, target, liveness);
  const bodies = [
    ...units.map((unit) => writerOf(unit).write()),
    ...interrupts.map((unit) => writerOf(unit).writeAsInterrupt()),
  ];
  const module = new WebAssembly.Module(moduleBytes(dispatcher(target.clearModes), bodies, MEMORY_PAGES));
  compileEveryUnit(module, bodies.length);

  const interruptUnits = new Int32Array(0x80);
  for (const [index, [{ address }]] of interrupts.entries())
    interruptUnits[address / 2] = units.length + 1 + index;
  const translation = {
    module,
    bounds: Int32Array.from(units.flatMap((unit) => [unit[0].address, unit[unit.length - 1].next])),
    interruptUnits,
    loopEnds: Int32Array.from(target.loops.keys(), (label) => label - 1).filter(
      (end) => end === (end & ADDRESS_MASK),
    ),
    clearModes: target.clearModes,
    linearPointers: target.linearPointers,
  };
  return { ...program, translation };
}

/** Translates a program to WebAssembly and compiles it. Later parts overlay earlier ones. */
export function translate(...parts: readonly Part[]): Program {
  return translateWith(parts, {});
}
