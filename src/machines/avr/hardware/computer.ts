import { Atmega328p } from '../../../chips/avr/atmega328p.ts';
import type { Cpu } from '../../../chips/avr/cpu.ts';
import type { Flash } from '../../../chips/avr/decoder.ts';
import { REGISTERS } from '../../../chips/avr/device.ts';
import { INTERRUPTS } from '../../../chips/avr/flags.ts';
import { Latch, type Sender } from './latch.ts';
import { SAMPLE_CYCLES, SIGNALS } from './memory-map.ts';
import type { OutputStage } from './output-stage.ts';
import { Probe } from './probe.ts';
import { type Trouble, Watchdog } from './watchdog.ts';

type Pins = Pick<OutputStage, 'setDuties' | 'blockStart'>;

/** The chip and what is wired to it, from one power-on. A reset makes a new one, so nothing of a crash is left. */
export class Computer {
  readonly cpu: Cpu;
  readonly probe: Probe = new Probe();
  private readonly latch: Latch;
  private readonly watchdog: Watchdog;

  constructor(flash: Flash, cycle: number, sender: Sender, output: Pins) {
    const chip = new Atmega328p(flash);
    const { cpu, timer1, portB } = chip;
    const { counter } = timer1;
    cpu.cycles = cycle;
    this.cpu = cpu;
    this.latch = new Latch(chip, sender);
    this.watchdog = new Watchdog(cpu);

    portB.onChange = (changed) => {
      if (changed & (1 << SIGNALS.HEARTBEAT)) this.watchdog.beats++;
      if (changed & (1 << SIGNALS.TAKEN)) this.latch.taken();
    };
    counter.onReload = () => {
      const isConnected = cpu.data[REGISTERS.TCCR1A] !== 0;
      if (!isConnected) return;
      output.setDuties((timer1.tickCycle - output.blockStart) | 0, counter.compareA, counter.compareB);
    };
    cpu.watch(REGISTERS.OCR1BL, (right) => {
      this.watchdog.samples++;
      this.probe.record(cpu.data, (counter.writtenA + right) >> 1);
    });
  }

  /** Asleep with nothing to play, and ready for a byte. */
  get isResting(): boolean {
    const { cpu } = this;
    const isListening = (cpu.sreg & INTERRUPTS) !== 0 && !this.latch.isWaiting;
    return (
      cpu.sleeping && isListening && cpu.read(REGISTERS.TIMSK0) === 0 && cpu.read(REGISTERS.TIMSK1) === 0
    );
  }

  /** Runs a block's worth of cycles, and says what the watchdog makes of them. */
  runUntil(cycle: number): Trouble | 'crashed' | undefined {
    const { cpu, latch } = this;
    latch.poll();
    cpu.run(cycle);
    return cpu.halt === undefined ? this.watchdog.check(this.isResting, latch.waitingSince) : 'crashed';
  }

  /** Lets any interrupt finish first, so that the chip is not inside a routine that moves. */
  swapFlash(flash: Flash): void {
    const { cpu } = this;
    const limit = cpu.cycles + 2 * SAMPLE_CYCLES;
    while (!(cpu.sreg & INTERRUPTS) && cpu.halt === undefined && cpu.cycles < limit) cpu.run(cpu.cycles + 1);
    cpu.flash = flash;
  }
}
