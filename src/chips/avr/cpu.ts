import { hex } from '../hex.ts';
import { execute } from './core.ts';
import { CONSTANTS, ERASED, type Flash, wordAt } from './decoder.ts';
import { FLASH_WORDS, IO_START, RAMEND, REGISTERS, SRAM_START } from './device.ts';
import { disassemble } from './disassembler.ts';
import { INTERRUPTS } from './flags.ts';
import { lengthOf, Op } from './operations.ts';

/** Anything that has work to do at a cycle of its own choosing. */
export interface Timed {
  /** After bringing this forward, call `Cpu.expect`. */
  readonly dueAt: number;
  /** Called between instructions, once `dueAt` has come. It must move `dueAt` on. */
  fire(): void;
}

/** A register with a mind of its own. `mask` has the bits that the instruction means to write. */
export interface Hooks {
  read?(): number;
  write?(value: number, mask: number): void;
}

const ENTRY_CYCLES = 4;
const WAKE_CYCLES = 4;
const SLEEP_ENABLE = 1;
const POWER_ON_RESET = 1;
/** Keeps the inner loop's count of cycles a small integer. */
const LONGEST_STRETCH = 1 << 24;

/** The processor of an ATmega328P. It knows of its peripherals only through hooks, events and interrupt lines. */
export class Cpu {
  flash: Flash;
  /** The 32 registers, the I/O registers and RAM, in one space as on the chip. */
  readonly data: Uint8Array = new Uint8Array(CONSTANTS + 256);
  /** In words. */
  pc = 0;
  sp: number = RAMEND;
  sreg = 0;
  cycles = 0;
  sleptCycles = 0;
  sleeping = false;
  /** Why the chip has stopped, if it has. */
  halt: string | undefined;
  /** Where the inner loop must stop. */
  horizon = 0;
  /** From this address up, memory has no hooks and is not watched. */
  plainFrom: number = SRAM_START;
  /** A bit for each vector whose interrupt is raised and enabled. */
  requests = 0;
  /** One more instruction runs after interrupts are enabled, so none is taken at this cycle. */
  shieldedAt = -1;

  private readonly readers: Hooks['read'][] = Array.from({ length: SRAM_START });
  private readonly writers: Hooks['write'][] = Array.from({ length: SRAM_START });
  private readonly events: Timed[] = [];
  private readonly acknowledgers: (() => void)[] = [];
  /** No event is due before this cycle. */
  private nextEventAt = 0;
  private watched = -1;
  private onWatched: ((value: number) => void) | undefined;

  constructor(flash: Flash) {
    this.flash = flash;
    for (let byte = 0; byte < 256; byte++) this.data[CONSTANTS + byte] = byte;
    this.data[REGISTERS.MCUSR] = POWER_ON_RESET;
    this.hook(REGISTERS.SREG, { read: () => this.sreg, write: (value) => this.setFlags(value) });
    this.hook(REGISTERS.SPL, {
      read: () => this.sp & 0xff,
      write: (low) => this.setStack(this.sp >> 8, low),
    });
    this.hook(REGISTERS.SPH, {
      read: () => this.sp >> 8,
      write: (high) => this.setStack(high, this.sp & 0xff),
    });
  }

  hook(address: number, { read, write }: Hooks): void {
    this.readers[address] = read;
    this.writers[address] = write;
  }

  /** Reports each store to one address, as it ends. */
  watch(address: number, onWrite: (value: number) => void): void {
    this.watched = address;
    this.onWatched = onWrite;
    // The inner loop's short cut to SREG is also closed while anything beyond I/O is watched.
    this.plainFrom = Math.max(SRAM_START + (address === REGISTERS.SREG ? 1 : 0), address + 1);
  }

  addEvent(event: Timed): void {
    this.events.push(event);
  }

  /** Makes sure that the core looks up at that cycle. */
  expect(cycle: number): void {
    if (cycle < this.nextEventAt) this.nextEventAt = cycle;
    if (cycle < this.horizon) this.horizon = cycle;
  }

  /** `acknowledge` is called as the chip takes the vector. */
  addInterrupt(vector: number, acknowledge: () => void): void {
    this.acknowledgers[vector] = acknowledge;
  }

  /** Sets the lines of the vectors in `mask`, a bit each. */
  request(mask: number, raised: number): void {
    this.requests = (this.requests & ~mask) | raised;
    if (raised !== 0 && this.sreg & INTERRUPTS) this.horizon = 0;
  }

  /** Runs until `cycles` reaches that number or the chip halts. It may overshoot by an instruction. */
  run(untilCycle: number): void {
    const until = Math.ceil(untilCycle);
    while (this.cycles < until && this.halt === undefined) {
      if (this.nextEventAt <= this.cycles) this.fireEvents();
      const next = Math.min(this.nextEventAt, until);
      const isWanted = this.requests !== 0 && (this.sreg & INTERRUPTS) !== 0;
      if (this.sleeping) {
        if (this.requests === 0) this.sleepUntil(next);
        else this.wake();
      } else if (isWanted && this.cycles !== this.shieldedAt) {
        this.enterInterrupt();
      } else {
        this.horizon = isWanted ? this.cycles + 1 : next;
        execute(this);
      }
    }
  }

  read(address: number): number {
    const reader = address < SRAM_START ? this.readers[address] : undefined;
    return reader ? reader() : this.data[address];
  }

  write(address: number, value: number, mask = 0xff): void {
    const writer = address < SRAM_START ? this.writers[address] : undefined;
    if (writer) writer(value, mask);
    else this.data[address] = value;
    if (address === this.watched) this.onWatched?.(value);
  }

  /** The instructions that deal with ports, interrupts and stopping. The inner loop has counted their cycles. */
  control(operation: Op, bit: number, port: number): void {
    const address = port + IO_START;
    switch (operation) {
      case Op.Sleep:
        this.sleeping = (this.data[REGISTERS.SMCR] & SLEEP_ENABLE) !== 0;
        break;
      case Op.SetPortBit:
      case Op.ClearPortBit:
        this.write(address, (this.read(address) & ~(1 << bit)) | ((operation & 1) << bit), 1 << bit);
        break;
      case Op.SkipIfPortSet:
      case Op.SkipIfPortClear:
        if (((this.read(address) >> bit) & 1) === (operation & 1)) this.skip();
        break;
      case Op.SetFlag:
        this.setFlags(this.sreg | (1 << bit));
        break;
      default:
        this.stop();
    }
  }

  private skip(): void {
    const words = lengthOf(this.flash.code[this.pc]);
    this.pc = (this.pc + words) % FLASH_WORDS;
    this.cycles += words;
  }

  private stop(): void {
    this.pc = (this.pc + FLASH_WORDS - 1) % FLASH_WORDS;
    const word = wordAt(this.flash, this.pc);
    const { text } = disassemble([word], this.pc, this.pc);
    const cause = text.startsWith('.') ? `Undefined instruction 0x${hex(word, 4)}` : text.toUpperCase();
    this.halt = `${word === ERASED ? 'No code' : cause} at 0x${hex(this.pc, 4)}`;
  }

  private setFlags(value: number): void {
    if (value & ~this.sreg & INTERRUPTS) {
      this.shieldedAt = this.cycles;
      this.horizon = 0;
    }
    this.sreg = value;
  }

  private setStack(high: number, low: number): void {
    this.sp = (high << 8) | low;
  }

  private fireEvents(): void {
    const { events, cycles } = this;
    let next = cycles + LONGEST_STRETCH;
    for (let index = 0; index < events.length; index++) {
      const event = events[index];
      if (event.dueAt <= cycles) event.fire();
      if (event.dueAt < next) next = event.dueAt;
    }
    this.nextEventAt = Math.max(next, cycles + 1);
  }

  private sleepUntil(cycle: number): void {
    this.sleptCycles += cycle - this.cycles;
    this.cycles = cycle;
  }

  private wake(): void {
    this.sleeping = false;
    this.cycles += WAKE_CYCLES;
  }

  private enterInterrupt(): void {
    const vector = 31 - Math.clz32(this.requests & -this.requests);
    const { data, pc, sp } = this;
    data[sp] = pc;
    data[(sp - 1) & 0xffff] = pc >> 8;
    this.sp = (sp - 2) & 0xffff;
    this.sreg &= ~INTERRUPTS;
    this.pc = 2 * vector;
    this.acknowledgers[vector]();
    this.cycles += ENTRY_CYCLES;
  }
}
