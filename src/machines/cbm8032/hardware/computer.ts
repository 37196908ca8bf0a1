import { hex } from '../../../chips/hex.ts';
import { type Bus, Mos6502 } from '../../../chips/mos6502/cpu.ts';
import type { Program } from '../program.ts';
import { type Latches, setLatches } from './latches.ts';
import { CLOCK_HZ, COLUMNS, CONTROL, MEMORY, PORT, ROWS, SOUND_CARD, VARIANTS } from './memory-map.ts';

/** What is plugged in at the `SOUND_CARD` addresses. */
export interface Card {
  write(address: number, value: number, cycle: number): void;
  /** The cycles of later writes count from this many cycles later. */
  windBack?(cycles: number): void;
}

const RETRACE_CYCLES = Math.round(CLOCK_HZ / 60);
/** Enough for a kernel to draw its screen. */
const BOOT_CYCLES = 2 * RETRACE_CYCLES;

/**
 * The CPU's clock is wound back this often, which is a whole number of retraces. Left to run, it would outgrow
 * a small integer in 18 minutes, and from then on every sample would allocate.
 */
const LAP_CYCLES = 60 * RETRACE_CYCLES;

/** How long the monitor keeps a finished frame while the next is drawn. */
const FRAME_HELD_CYCLES = 4 * RETRACE_CYCLES;

const PATIENCE_MS = 50;
/** Henke's longest kick rings for 10.9 seconds. */
const OVERRUN_SECONDS = 12;

/** The screen's 2 KB has a few bytes to spare, so a loop may run a little past the last cell. */
const SCREEN_END = MEMORY.SCREEN + 0x800;

const at = (address: number): string => `$${hex(address, 4)}`;

/** The board: a 6502, its memory, the note port and a watchdog. With no card it is the video computer. */
export class Computer implements Bus {
  readonly cpu = new Mos6502(this);
  readonly screen = this.cpu.memory.subarray(MEMORY.SCREEN, MEMORY.SCREEN + COLUMNS * ROWS);
  fault: string | undefined;
  /** Cycles that the CPU has been held by `WAIT`. */
  idleCycles = 0;

  private readonly card: Card | undefined;
  private program: Program;
  /** The slot of the last note's routine, which alone may change its own code. */
  private slot = -1;

  /** The cycles wound back so far. The times below are on the CPU's clock, and those of callers are not. */
  private origin = 0;
  private gateOpened = 0;
  private gateCloses = 0;

  private runsUntil = 0;
  private asleepSince = 0;
  private wakes = 0;
  private lastSignOfLife = 0;
  private lastSample = 0;

  /** Screen RAM as it was at the last `WAIT`. */
  private readonly frame = new Uint8Array(COLUMNS * ROWS);
  private frameExpires = 0;

  /** Boots before cycle 0. */
  constructor(program: Program, card?: Card) {
    const { cpu } = this;
    this.card = card;
    this.program = program;
    cpu.memory.set(program.memory);
    cpu.trapReads(PORT.GATE, PORT.PROGRESS);
    cpu.trapWrites(MEMORY.ROUTINES, card ? MEMORY.SCREEN - 1 : SCREEN_END - 1);
    cpu.trapWrites(SCREEN_END, 0xffff);
    cpu.reset();
    cpu.cycles = this.wakes = this.lastSignOfLife = -BOOT_CYCLES;
    this.runUntil(0);
  }

  /** What the monitor shows: whole frames, but for a note's first, which is shown as it is drawn. */
  get picture(): Uint8Array {
    return this.cpu.cycles < this.frameExpires ? this.frame : this.screen;
  }

  /** The cycles since power-on. */
  get now(): number {
    return this.origin + this.cpu.cycles;
  }

  /**
   * Puts a note on the port and raises NMI, `lead` cycles before its gate opens. A new program goes in now,
   * as the note ends the old one's routine.
   */
  sendNote(program: Program, latches: Latches, lead: number): void {
    if (program !== this.program) {
      this.program = program;
      this.restoreCode();
    }
    this.fault = undefined;
    this.slot = Math.floor(latches.note / VARIANTS);
    this.gateOpened = this.cpu.cycles + lead;
    this.gateCloses = this.gateOpened + latches.cycles;
    setLatches(this.cpu.memory, latches);
    this.send(latches.note);
  }

  /** Raises NMI with only the note byte changed. */
  send(byte: number): void {
    this.cpu.memory[PORT.NOTE] = byte;
    this.cpu.nmi();
    this.wakes = this.lastSignOfLife = this.frameExpires = this.cpu.cycles;
  }

  closeGate(cycle: number): void {
    this.gateCloses = Math.min(this.gateCloses, cycle - this.origin);
  }

  runUntil(cycle: number): void {
    this.runFor(Math.ceil(cycle - this.now));
  }

  /** A whole number of cycles stays a small integer however long the show, so passing it allocates nothing. */
  runFor(cycles: number): void {
    const { cpu } = this;
    if (cpu.cycles >= LAP_CYCLES) this.windBack();
    this.runsUntil = (cpu.cycles + Math.max(cycles, 0)) | 0;
    while (cpu.cycles < this.runsUntil) {
      if (cpu.cycles < this.wakes) {
        const idle = Math.min(this.wakes, this.runsUntil) - cpu.cycles;
        cpu.cycles += idle;
        this.idleCycles += idle;
        continue;
      }
      const { wakes } = this;
      cpu.run(this.runsUntil);
      if (this.wakes !== wakes) cpu.cycles = this.asleepSince;
      this.watch();
    }
  }

  read(address: number, cycle: number): number {
    if (cycle >= this.gateCloses) return address === PORT.GATE ? 0 : 255;
    if (address === PORT.GATE) return 0x80;
    if (cycle <= this.gateOpened) return 0;
    return Math.floor((256 * (cycle - this.gateOpened)) / (this.gateCloses - this.gateOpened));
  }

  write(address: number, value: number, cycle: number): void {
    const { cpu } = this;
    if (address >= SOUND_CARD.DAC && address <= SOUND_CARD.REST) {
      if (address === SOUND_CARD.DAC) this.lastSample = this.lastSignOfLife = cycle;
      this.card?.write(address, value, cycle);
    } else if (address >= MEMORY.SCREEN && address < SCREEN_END) {
      cpu.memory[address] = value;
      this.lastSignOfLife = cycle;
    } else if (address === CONTROL.WAIT) {
      this.sleep(cycle);
    } else if (address === CONTROL.PANIC) {
      const pushed = cpu.wordAt(0x100 + ((cpu.s + 2) & 0xff));
      cpu.halt = `BRK at ${at((pushed - 2) & 0xffff)}`;
    } else if (this.mayChange(address)) {
      cpu.memory[address] = value;
    } else {
      const owner = address < MEMORY.SCREEN ? 'belongs to another routine' : 'is not RAM';
      cpu.halt = `Wrote to ${at(address)}, which ${owner}`;
    }
  }

  private windBack(): void {
    this.origin += LAP_CYCLES;
    this.cpu.cycles -= LAP_CYCLES;
    this.gateOpened -= LAP_CYCLES;
    this.gateCloses -= LAP_CYCLES;
    this.lastSample -= LAP_CYCLES;
    this.frameExpires -= LAP_CYCLES;
    this.lastSignOfLife -= LAP_CYCLES;
    this.wakes = Math.max(this.wakes - LAP_CYCLES, 0);
    this.card?.windBack?.(LAP_CYCLES);
  }

  private mayChange(address: number): boolean {
    const { routines } = this.program;
    const own = routines[this.slot];
    if (own && address >= own.start && address < own.end) return true;
    return address >= routines[routines.length - 1].end && address < MEMORY.SCREEN;
  }

  private sleep(cycle: number): void {
    this.frame.set(this.screen);
    this.frameExpires = cycle + FRAME_HELD_CYCLES;
    this.asleepSince = cycle;
    this.wakes = this.lastSignOfLife = (Math.floor(cycle / RETRACE_CYCLES) + 1) * RETRACE_CYCLES;
    // Ends the CPU's run here. `runFor` puts the clock back.
    this.cpu.cycles = Math.max(cycle, this.runsUntil);
  }

  /** Catches a routine that has crashed, hung or will not end, and restarts the kernel. */
  private watch(): void {
    const { cpu } = this;
    const cause = cpu.halt ?? this.hang();
    if (cause === undefined) return;
    this.fault = `${cause} in '${this.program.routines[this.slot]?.name}'`;
    this.restoreCode();
    cpu.reset();
    this.wakes = this.lastSignOfLife = cpu.cycles;
    this.gateCloses = cpu.cycles;
  }

  private hang(): string | undefined {
    const { cycles, pc } = this.cpu;
    if (cycles - this.lastSignOfLife > (PATIENCE_MS * CLOCK_HZ) / 1000) {
      return `Watchdog: hung at ${at(pc)}, with no output for ${PATIENCE_MS} ms,`;
    }
    const deadline = this.gateCloses + OVERRUN_SECONDS * CLOCK_HZ;
    if (this.card && cycles > deadline && (pc < MEMORY.SCREEN || this.lastSample > deadline)) {
      return `Watchdog: still running ${OVERRUN_SECONDS} s after its note`;
    }
    return undefined;
  }

  /** Reloads the routines and the ROM, and leaves the variables, the screen and the port. */
  private restoreCode(): void {
    const [{ memory }, image] = [this.cpu, this.program.memory];
    for (let address = MEMORY.ROUTINES; address < MEMORY.SCREEN; address++) memory[address] = image[address];
    for (let address = MEMORY.ROM; address < PORT.NOTE; address++) memory[address] = image[address];
    for (let address = MEMORY.KERNEL; address <= 0xffff; address++) memory[address] = image[address];
  }
}
