import type { Segment } from '../assembly/image.ts';
import { hex } from '../hex.ts';
import type { BareChip, Watch } from '../toolchain.ts';
import { Bus } from './bus.ts';
import { Interpreter } from './interpreter/interpreter.ts';
import { ADDRESS_MASK, CELL, cellOf, MEMORY_WORDS, SR } from './layout.ts';
import type { HostPort } from './ports/host.ts';
import { Ports } from './ports/ports.ts';
import { isActiveOnRead } from './ports/registers.ts';
import type { SerialPort } from './ports/serial.ts';
import type { Program } from './program.ts';
import { State } from './state.ts';
import type { Instruction } from './table/decode.ts';
import { fixedTarget, testsBit } from './table/flow.ts';
import { codeOf, isAbsolute, type SpaceName, signed } from './table/operand.ts';
import { Translated } from './translated.ts';

export interface Wiring {
  /** Of the serial port. The default is 48 kHz at 100 MHz. */
  readonly cyclesPerFrame?: number;
  /** No peripherals: their addresses are memory like any other. A translation must be made for the same. */
  readonly isBare?: boolean;
  readonly watch?: Watch;
}

export interface Swap {
  /** X and Y stay, but for segments that differ from the old program's. */
  readonly keepData?: boolean;
  /** No reset follows. Only for a program whose running code has not moved. */
  readonly keepState?: boolean;
}

/**
 * Work outside translated code takes the host hundreds of times as long as a cycle inside it, so a program
 * earns it with cycles. Without this limit, one that strayed would hold up the audio thread.
 */
const ALLOWANCE = { cyclesEach: 128, most: 20_000 } as const;
/** Translated code returns this often, which is when the engine can move to its optimised form. */
const MAX_BUDGET = 1 << 16;
const EXCEPTIONS = {
  stack: { vector: 0x02, reason: 'Stack overflow or underflow' },
  illegal: { vector: 0x04, reason: 'Illegal instruction' },
  trap: { vector: 0x08, reason: 'TRAP with no handler' },
} as const;
const VBA = cellOf('vba');

/** A DSP56303. It runs a program's translation where there is one, and interprets the rest. */
export class Dsp56300 implements BareChip {
  cycles = 0;
  /** Those spent in WAIT or in a polling loop. */
  idleCycles = 0;
  /** How many instructions the interpreter has run. */
  interpreted = 0;
  halt: string | undefined;
  /** The cycle by which `run` must look at the peripherals again. */
  deadline = 0;
  allowance: number = ALLOWANCE.most;
  readonly state = new State();
  /** Sign-extended words. Whatever is written here must be one too. */
  readonly x = this.state.cells.subarray(CELL.x, CELL.x + MEMORY_WORDS);
  readonly y = this.state.cells.subarray(CELL.y, CELL.y + MEMORY_WORDS);
  readonly host: HostPort;
  readonly serial: SerialPort;

  private readonly cells = this.state.cells;
  private readonly ports: Ports;
  private readonly bus: Bus;
  private readonly interpreter: Interpreter;
  private readonly translated: Translated;
  private readonly isBare: boolean;
  private program: Program = { segments: [] };
  private isWaiting = false;
  private exception: number | undefined;

  constructor(program: Program, { cyclesPerFrame = 100e6 / 48000, isBare = false, watch }: Wiring = {}) {
    this.isBare = isBare;
    this.ports = new Ports(this.cells, cyclesPerFrame);
    this.host = this.ports.host;
    this.serial = this.ports.serial;
    this.bus = new Bus(this.cells, this, isBare ? undefined : this.ports, watch);
    this.interpreter = new Interpreter(this.state, this.bus, this);
    this.translated = new Translated(this.state, this.bus, this.ports, this);
    this.load(program, { keepData: true });
  }

  get pc(): number {
    return this.state.pc;
  }

  set pc(address: number) {
    this.state.pc = address;
  }

  /** Unsigned, and with no side effect. Flags that the program never reads may be out of date. */
  register(name: string): number {
    return this.state.get(codeOf(name));
  }

  setRegister(name: string, word: number): void {
    this.state.set(codeOf(name), word);
    this.translated.mustCheckModifiers = true;
  }

  read(space: SpaceName, address: number): number {
    return this.bus.read(space, address, false);
  }

  write(space: SpaceName, address: number, word: number): void {
    this.bus.write(space, address, word, false);
  }

  /** Memory and the count of cycles stay. */
  reset(): void {
    this.state.reset();
    this.ports.reset();
    this.halt = undefined;
    this.exception = undefined;
    this.isWaiting = false;
    this.allowance = ALLOWANCE.most;
  }

  load(program: Program, { keepData = false, keepState = false }: Swap = {}): void {
    const { cells } = this;
    if (keepData) {
      // Touching all of a fresh memory would take most of a millisecond, on the audio thread.
      const extent = extentOf(this.program);
      cells.fill(0, CELL.p, CELL.p + extent);
      cells.fill(0, CELL.marks, CELL.marks + extent);
    } else {
      cells.fill(0, CELL.x);
    }
    for (const segment of program.segments) {
      const isKept =
        keepData && segment.space !== 'p' && this.program.segments.some((old) => isSame(old, segment));
      if (isKept) continue;
      const base = CELL[segment.space as SpaceName];
      const { start, words } = segment;
      for (let index = 0; index < words.length; index++) {
        cells[base + ((start + index) & ADDRESS_MASK)] = signed(words[index]);
      }
    }
    this.program = program;
    this.translated.load(program.translation);
    if (!keepState) this.reset();
  }

  /** It may overshoot by one unit or one REP. Only peripherals' events before `untilCycle` happen. */
  run(untilCycle: number): void {
    const { ports, cells, translated } = this;
    const isRationed = translated.isLoaded && !this.isBare;
    while (this.cycles < untilCycle && this.halt === undefined) {
      const start = this.cycles;
      ports.advance(start);
      this.deadline = Math.min(untilCycle, ports.nextEvent, start + MAX_BUDGET);
      const request = ports.request();
      const isDue = request > ((this.state.modes >> SR.maskShift) & 3);
      if (cells[CELL.repeat] !== 0) this.interpret();
      else if (this.exception !== undefined) this.interrupt(this.exception, 3);
      else if (isDue) this.interrupt(ports.acknowledge(), request - 1);
      else if (this.isWaiting) this.idle(1);
      else if (!translated.run(0)) this.interpret();

      if (cells[CELL.hasStackError]) this.raise('stack', this.pc);
      const earned = (this.cycles - start) / ALLOWANCE.cyclesEach;
      this.allowance = Math.min(this.allowance - 1 + earned, ALLOWANCE.most);
      if (isRationed && this.allowance < 0)
        this.stop('Too many interrupts, port accesses or untranslated instructions', this.pc);
    }
    if (this.halt === undefined) ports.advance(untilCycle - 1);
    else if (!this.isBare) this.cycles = Math.max(this.cycles, untilCycle);
  }

  private interpret(): void {
    this.interpreted++;
    this.translated.mustCheckModifiers = true;
    const instruction = this.interpreter.step();
    if (this.halt !== undefined) this.pc = instruction.address;
    else if (this.pc === instruction.address && isPoll(instruction)) this.idle(instruction.cycles);
  }

  /** Skips to the deadline, in whole turns of a loop. */
  private idle(cyclesPerTurn: number): void {
    const skipped = Math.max(0, Math.ceil((this.deadline - this.cycles) / cyclesPerTurn)) * cyclesPerTurn;
    this.cycles += skipped;
    this.idleCycles += skipped;
  }

  private interrupt(vector: number, level: number): void {
    this.exception = undefined;
    this.isWaiting = false;
    const address = this.cells[VBA] + vector;
    if (this.translated.interrupt(address)) return;
    this.translated.mustCheckModifiers = true;
    this.interpreter.interrupt(address, level);
  }

  /** For the interpreter. */
  system(mnemonic: string, address: number): void {
    if (mnemonic === 'wait') this.isWaiting = true;
    else if (mnemonic === 'reset') this.ports.reset();
    else if (mnemonic === 'illegal' || mnemonic === 'trap') this.raise(mnemonic, address);
    else this.stop(mnemonic.toUpperCase(), address);
  }

  /** An empty vector would only hide the fault, so the chip halts instead. */
  private raise(kind: keyof typeof EXCEPTIONS, address: number): void {
    const { vector, reason } = EXCEPTIONS[kind];
    const handler = this.cells[VBA] + vector;
    this.cells[CELL.hasStackError] = 0;
    if (this.read('p', handler) === 0 || address === handler) this.stop(reason, address);
    else this.exception = vector;
  }

  private stop(reason: string, address: number): void {
    this.halt ??= `${reason} at P:$${hex(address, 6)}`;
  }
}

/** The address of P after the last that a program or its translation has marked. */
function extentOf({ segments, translation }: Program): number {
  let extent = 0;
  for (const { space, start, words } of segments) {
    if (space === 'p') extent = Math.max(extent, start + words.length + 1);
  }
  for (const end of translation?.loopEnds ?? []) extent = Math.max(extent, end + 1);
  return Math.min(extent, MEMORY_WORDS);
}

function isSame(one: Segment, other: Segment): boolean {
  if (one.space !== other.space || one.start !== other.start || one.words.length !== other.words.length)
    return false;
  return one.words.every((word, index) => word === other.words[index]);
}

/** Whether a jump to itself can only be ended from outside. */
function isPoll(instruction: Instruction): boolean {
  if (instruction.operation !== 'jump' || fixedTarget(instruction) === undefined) return false;
  const tested = instruction.operands[1];
  return !testsBit(instruction) || (isAbsolute(tested) && !isActiveOnRead(tested.value));
}
