import { CELL, cellOf, FLAGS, type Flag, SR } from '../layout.ts';
import type { SpaceName } from '../table/operand.ts';
import type { Survey } from './survey.ts';
import type { Walk } from './walks.ts';
import {
  type Code,
  getLocal,
  I32,
  I64,
  i32,
  i64,
  load,
  load64,
  loadWide,
  setLocal,
  store,
  store64,
  storeNarrow,
  type Term,
  type ValueType,
  widen,
} from './wasm.ts';
import { Writer } from './writer.ts';

/** How a register is held in a local. */
interface Holding {
  readonly type: ValueType;
  load(cell: number): Term;
  store(cell: number, value: Term): Code;
}

const loadQuadrupled = (cell: number): Term => i32.shl(load(cell), 2);

export const HELD = {
  accumulator: { type: I64, load: load64, store: store64 },
  /** A signed word. */
  data: { type: I64, load: loadWide, store: storeNarrow },
  /** Rn and Nn count bytes, ready to address memory. What is above their 24 bits is rubbish. */
  pointer: {
    type: I32,
    load: loadQuadrupled,
    store: (cell, value) => store(cell, i32.shrU(i32.shl(value, 6), 8)),
  },
  extent: { type: I32, load: loadQuadrupled, store: (cell, value) => store(cell, i32.shrU(value, 2)) },
  plain: { type: I32, load, store },
} as const satisfies Record<string, Holding>;

export interface Target extends Survey {
  readonly isBare: boolean;
  readonly watch?: { readonly space: SpaceName; readonly address: number };
}

export const MODES = cellOf('sr');

/** The function for one unit. Registers are loaded into locals at its top and stored at its one way out. */
export class Frame extends Writer {
  readonly target: Target;
  /** The flags that the current instruction must work out. */
  live = 0;
  /** Cycles that have passed but are not yet taken from the budget. */
  owed = 0;
  hasStored = false;
  /** Those of the counted loop that is being written. */
  walks: readonly Walk[] = [];
  private readonly budgetLocal = this.newLocal(I32);
  private readonly held = new Map<number, { local: number; holding: Holding }>();
  private readonly written = new Set<number>();
  private readonly readFirst = new Set<number>();
  private readonly invariants = new Map<string, { local: number; value: Term }>();

  constructor(target: Target) {
    super();
    this.target = target;
  }

  get(cell: number, holding: Holding): Term {
    if (!this.written.has(cell)) this.readFirst.add(cell);
    return getLocal(this.localOf(cell, holding));
  }

  set(cell: number, holding: Holding, value: Term): void {
    this.written.add(cell);
    this.emit(setLocal(this.localOf(cell, holding), value));
  }

  private localOf(cell: number, holding: Holding): number {
    const found = this.held.get(cell) ?? { local: this.newLocal(holding.type), holding };
    this.held.set(cell, found);
    return found.local;
  }

  /** Whether running the code so far a second time would change nothing. */
  get isIdempotent(): boolean {
    return !this.hasStored && ![...this.readFirst].some((cell) => this.written.has(cell));
  }

  accumulator(name: string): Term {
    return this.get(name[0] === 'a' ? CELL.a : CELL.b, HELD.accumulator);
  }

  setAccumulator(name: string, value: Term): void {
    this.set(name[0] === 'a' ? CELL.a : CELL.b, HELD.accumulator, value);
  }

  flag(flag: Flag): Term {
    return this.get(CELL.flags + FLAGS.indexOf(flag), HELD.plain);
  }

  wants(flag: Flag): boolean {
    return ((this.live >> FLAGS.indexOf(flag)) & 1) === 1;
  }

  /** The value is 0 or 1, and is only made if something can read it. */
  setFlag(flag: Flag, value: () => Term): void {
    if (this.wants(flag)) this.set(CELL.flags + FLAGS.indexOf(flag), HELD.plain, value());
  }

  /** A value that is worked out once, at the top of the unit. */
  invariant(name: string, type: ValueType, value: Term): Term {
    const found = this.invariants.get(name) ?? { local: this.newLocal(type), value };
    this.invariants.set(name, found);
    return getLocal(found.local);
  }

  /** 1 if that bit of SR is set. A unit ends at any change to one. */
  mode(bit: number): Term {
    return this.target.clearModes & bit ? i32.of(0) : i32.ne(i32.and(load(MODES), bit), 0);
  }

  /** A place in an accumulator's 64 bits, moved as the scaling mode moves it. */
  scaled(place: number): Term {
    if ((~this.target.clearModes & (SR.scaleDown | SR.scaleUp)) === 0) return i64.of(place);
    const scaling = i32.sub(this.mode(SR.scaleDown), this.mode(SR.scaleUp));
    return this.invariant(`place ${place}`, I64, widen(i32.add(scaling, place)));
  }

  get budget(): Term {
    const budget = getLocal(this.budgetLocal);
    return this.owed === 0 ? budget : i32.sub(budget, this.owed);
  }

  setBudget(value: Term): void {
    this.emit(setLocal(this.budgetLocal, value));
  }

  /** Brings the budget up to date, as it must be wherever two paths meet. */
  settle(): void {
    if (this.owed > 0) this.setBudget(this.budget);
    this.owed = 0;
  }

  prologue(): Code {
    return [
      setLocal(this.budgetLocal, load(CELL.budget)),
      [...this.held].map(([cell, { local, holding }]) => setLocal(local, holding.load(cell))),
      [...this.invariants.values()].map(({ local, value }) => setLocal(local, value)),
    ];
  }

  epilogue(liveFlags: number): Code {
    const isDeadFlag = (cell: number): boolean =>
      cell >= CELL.flags &&
      cell < CELL.flags + FLAGS.length &&
      ((liveFlags >> (cell - CELL.flags)) & 1) === 0;
    return [
      store(CELL.budget, getLocal(this.budgetLocal)),
      [...this.held]
        .filter(([cell]) => this.written.has(cell) && !isDeadFlag(cell))
        .map(([cell, { local, holding }]) => holding.store(cell, getLocal(local))),
    ];
  }
}
