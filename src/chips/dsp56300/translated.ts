import type { Bus } from './bus.ts';
import { CELL, cellOf, MARK, URGENT } from './layout.ts';
import type { Ports } from './ports/ports.ts';
import { type Imports, instantiate, type RunUnits, type Translation } from './program.ts';
import type { State } from './state.ts';
import { SPACE_NAMES, signed, WORD_MASK } from './table/operand.ts';

/** The chip's accounts, which translated code keeps up. */
export interface Accounts {
  cycles: number;
  idleCycles: number;
  allowance: number;
  readonly deadline: number;
}

const M0 = cellOf('m0');

/** Runs a translation on a chip. */
export class Translated {
  /** Set when anything but translated code may have written to an Mn. */
  mustCheckModifiers = true;
  private readonly state: State;
  private readonly bus: Bus;
  private readonly ports: Ports;
  private readonly accounts: Accounts;
  private readonly imports: Imports;
  private translation: Translation | undefined;
  private runUnits: RunUnits | undefined;
  /** The cycle at which the budget is 0. */
  private end = 0;

  constructor(state: State, bus: Bus, ports: Ports, accounts: Accounts) {
    this.state = state;
    this.bus = bus;
    this.ports = ports;
    this.accounts = accounts;
    this.imports = {
      memory: state.memory,
      read: (address, budget): number => {
        accounts.cycles = this.end - budget;
        const word = signed(bus.read('x', address, true));
        this.afterAccess();
        return word;
      },
      write: (space, address, word, budget): void => {
        accounts.cycles = this.end - budget;
        bus.write(SPACE_NAMES[space], address, word, true);
        this.afterAccess();
      },
    };
  }

  get isLoaded(): boolean {
    return this.translation !== undefined;
  }

  /** The marks must be clear. */
  load(translation: Translation | undefined): void {
    this.translation = translation;
    this.mustCheckModifiers = true;
    this.runUnits = translation && instantiate(translation.module, this.imports);
    if (!translation) return;
    const { cells } = this.state;
    const { bounds, loopEnds } = translation;
    this.bus.bounds = bounds;
    for (let index = 0; index < bounds.length; index += 2) {
      cells[CELL.marks + bounds[index]] |= index / 2 + 1;
      for (let at = bounds[index]; at < bounds[index + 1]; at++) cells[CELL.marks + at] |= MARK.translated;
    }
    for (const end of loopEnds) cells[CELL.marks + end] |= MARK.loopEnd;
  }

  /** Takes a fast interrupt and runs on. False if that vector has no unit, or has been written to. */
  interrupt(vector: number): boolean {
    const { cells } = this.state;
    const units = this.translation?.interruptUnits;
    const index = vector >> 1;
    if (!units || vector & 1 || index >= units.length || units[index] === 0) return false;
    if ((cells[CELL.marks + vector] & cells[CELL.marks + vector + 1] & MARK.translated) === 0) return false;
    return this.run(units[index]);
  }

  /** False if there is no unit at PC, or the chip is in a mode that the translation does not allow for. */
  run(interruptUnit: number): boolean {
    const { translation, runUnits, accounts } = this;
    const { cells, modes } = this.state;
    if (!runUnits || !translation || modes & translation.clearModes) return false;
    for (let n = 0; this.mustCheckModifiers && n < 8; n++) {
      if (cells[M0 + n] !== WORD_MASK && (translation.linearPointers >> n) & 1) return false;
    }
    this.mustCheckModifiers = false;
    const budget = Math.ceil(accounts.deadline - accounts.cycles);
    this.end = accounts.cycles + budget;
    cells[CELL.budget] = budget;
    cells[CELL.idle] = 0;
    runUnits(interruptUnit);
    accounts.cycles = this.end - cells[CELL.budget];
    accounts.idleCycles += cells[CELL.idle];
    return cells[CELL.budget] !== budget;
  }

  private afterAccess(): void {
    const { cells } = this.state;
    const mustStop = --this.accounts.allowance < 0 || cells[CELL.request] === URGENT;
    this.ports.request();
    if (mustStop) cells[CELL.request] = URGENT;
  }
}
