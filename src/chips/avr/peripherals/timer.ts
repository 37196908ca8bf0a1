import type { Cpu, Timed } from '../cpu.ts';
import { REGISTERS, VECTORS } from '../device.ts';
import { Counter, ICF, type Mode, OCFA, OCFB, TOV } from './counter.ts';

/** Data addresses, and for 16 bits those of the low bytes. */
export interface TimerLayout {
  readonly max: number;
  readonly TCCRA: number;
  readonly TCCRB: number;
  readonly TCNT: number;
  readonly OCRA: number;
  readonly OCRB: number;
  readonly ICR?: number;
  readonly TIMSK: number;
  readonly TIFR: number;
  /** The vectors of B, A and capture come before it, in that order going back. */
  readonly overflowVector: number;
  /** By WGM. A reserved one counts as the normal mode does. */
  readonly modes: readonly Mode[];
}

const modes = (shape: Mode['shape'], ...tops: Mode['top'][]): Mode[] => tops.map((top) => ({ shape, top }));

export const TIMER_0: TimerLayout = {
  max: 0xff,
  TCCRA: REGISTERS.TCCR0A,
  TCCRB: REGISTERS.TCCR0B,
  TCNT: REGISTERS.TCNT0,
  OCRA: REGISTERS.OCR0A,
  OCRB: REGISTERS.OCR0B,
  TIMSK: REGISTERS.TIMSK0,
  TIFR: REGISTERS.TIFR0,
  overflowVector: VECTORS.OVF0,
  modes: [
    ...[...modes('plain', 0xff), ...modes('dual', 0xff), ...modes('plain', 'OCRA'), ...modes('fast', 0xff)],
    ...[...modes('plain', 0xff), ...modes('dual', 'OCRA'), ...modes('plain', 0xff), ...modes('fast', 'OCRA')],
  ],
};

export const TIMER_1: TimerLayout = {
  max: 0xffff,
  TCCRA: REGISTERS.TCCR1A,
  TCCRB: REGISTERS.TCCR1B,
  TCNT: REGISTERS.TCNT1L,
  OCRA: REGISTERS.OCR1AL,
  OCRB: REGISTERS.OCR1BL,
  ICR: REGISTERS.ICR1L,
  TIMSK: REGISTERS.TIMSK1,
  TIFR: REGISTERS.TIFR1,
  overflowVector: VECTORS.OVF1,
  modes: [
    ...[...modes('plain', 0xffff), ...modes('dual', 0xff, 0x1ff, 0x3ff)],
    ...[...modes('plain', 'OCRA'), ...modes('fast', 0xff, 0x1ff, 0x3ff)],
    ...[...modes('steady', 'ICR', 'OCRA'), ...modes('dual', 'ICR', 'OCRA')],
    ...[...modes('plain', 'ICR', 0xffff), ...modes('fast', 'ICR', 'OCRA')],
  ],
};

/** By CS. 0 is stopped, as is a clock from a pin, which nothing drives. */
const PRESCALERS = [0, 1, 8, 64, 256, 1024, 0, 0];

/** A timer's registers, clock and interrupts. It catches up when it is asked, and sets an event only for what is awaited. */
export class Timer implements Timed {
  readonly counter: Counter;
  dueAt: number = Number.POSITIVE_INFINITY;
  private readonly cpu: Cpu;
  private readonly layout: TimerLayout;
  private prescaler = 0;
  /** As TIMSKn. */
  private enabled = 0;
  /** The high byte of a 16-bit access. */
  private temp = 0;
  private readonly lines: number;

  constructor(cpu: Cpu, layout: TimerLayout) {
    const counter = new Counter(layout.max);
    this.cpu = cpu;
    this.layout = layout;
    this.counter = counter;
    const flags = layout.ICR ? [TOV, OCFB, OCFA, ICF] : [TOV, OCFB, OCFA];
    const known = flags.reduce((all, flag) => all | flag);
    this.lines = this.linesOf(known);
    cpu.addEvent(this);
    flags.forEach((flag, back) => {
      cpu.addInterrupt(layout.overflowVector - back, () => this.acknowledge(flag));
    });

    for (const address of [layout.TCCRA, layout.TCCRB]) {
      cpu.hook(address, { write: (value) => this.control(address, value) });
    }
    cpu.hook(layout.TIFR, {
      read: () => this.caughtUp().flags,
      write: (value, mask) => this.clearFlags(value & mask),
    });
    cpu.hook(layout.TIMSK, { read: () => this.enabled, write: (value) => this.enable(value & known) });
    this.hookCompare(layout.OCRA, 'writtenA');
    this.hookCompare(layout.OCRB, 'writtenB');
    this.hookWide(layout.TCNT, 'count', (value) => counter.setCount(value));
    if (layout.ICR) {
      this.hookWide(layout.ICR, 'capture', (value) => {
        counter.capture = value;
      });
    }
  }

  /** The cycle of the counter's latest tick. */
  get tickCycle(): number {
    return this.counter.tick * this.prescaler;
  }

  fire(): void {
    this.caughtUp();
    this.plan();
  }

  private caughtUp(): Counter {
    const { counter, prescaler } = this;
    if (prescaler !== 0) counter.advanceTo(Math.floor(this.cpu.cycles / prescaler));
    return counter;
  }

  private linesOf(flags: number): number {
    const ordered = ((flags & TOV) << 3) | (flags & (OCFB | OCFA)) | (flags & ICF ? 1 : 0);
    return ordered << (this.layout.overflowVector - 3);
  }

  private plan(): void {
    const { counter, cpu, enabled } = this;
    cpu.request(this.lines, this.linesOf(counter.flags & enabled));
    if (this.prescaler === 0 || (enabled === 0 && !counter.awaitsReload)) {
      this.dueAt = Number.POSITIVE_INFINITY;
      return;
    }
    let ticks = counter.slope;
    if (enabled & OCFA) ticks = Math.min(ticks, counter.ticksToMatch(counter.compareA));
    if (enabled & OCFB) ticks = Math.min(ticks, counter.ticksToMatch(counter.compareB));
    this.dueAt = (counter.tick + ticks) * this.prescaler;
    cpu.expect(this.dueAt);
  }

  /** An enabled flag is always up to date, as an event sets it. */
  private acknowledge(flag: number): void {
    this.counter.flags &= ~flag;
    this.cpu.request(this.lines, this.linesOf(this.counter.flags & this.enabled));
  }

  private clearFlags(flags: number): void {
    this.caughtUp().flags &= ~flags;
    this.plan();
  }

  private enable(interrupts: number): void {
    this.caughtUp();
    this.enabled = interrupts;
    this.plan();
  }

  private control(address: number, value: number): void {
    const { cpu, layout } = this;
    const counter = this.caughtUp();
    cpu.data[address] = value;
    const [a, b] = [cpu.data[layout.TCCRA], cpu.data[layout.TCCRB]];
    // The prescaler runs freely from power-on, so a new clock joins it in mid-count.
    this.prescaler = PRESCALERS[b & 7];
    counter.tick = Math.floor(cpu.cycles / (this.prescaler || 1));
    counter.setMode(layout.modes[((a & 3) | ((b >> 1) & 0xc)) % layout.modes.length]);
    this.plan();
  }

  /** The high byte is read as it is, but written by way of `temp`. */
  private hookCompare(address: number, field: 'writtenA' | 'writtenB'): void {
    const { counter } = this;
    this.cpu.hook(address, {
      read: () => counter[field] & 0xff,
      write: (low) => {
        // While an event awaits the end of this slope, a buffered value changes nothing before then.
        const canWait = counter.isBuffered && this.enabled !== 0 && this.dueAt > this.cpu.cycles;
        if (!canWait) this.caughtUp();
        if (field === 'writtenA') counter.writtenA = (this.temp << 8) | low;
        else counter.writtenB = (this.temp << 8) | low;
        if (canWait) return;
        counter.settle();
        this.plan();
      },
    });
    this.hookHigh(address, () => counter[field] >> 8);
  }

  /** Both reads and writes go by way of `temp`. */
  private hookWide(address: number, field: 'count' | 'capture', set: (value: number) => void): void {
    this.cpu.hook(address, {
      read: () => {
        this.temp = this.caughtUp()[field] >> 8;
        return this.counter[field] & 0xff;
      },
      write: (low) => {
        this.caughtUp();
        set((this.temp << 8) | low);
        this.counter.settle();
        this.plan();
      },
    });
    this.hookHigh(address, () => this.temp);
  }

  private hookHigh(low: number, read: () => number): void {
    if (this.layout.max <= 0xff) return;
    this.cpu.hook(low + 1, {
      read,
      write: (high) => {
        this.temp = high;
      },
    });
  }
}
