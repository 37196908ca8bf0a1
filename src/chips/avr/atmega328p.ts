import { Cpu } from './cpu.ts';
import type { Flash } from './decoder.ts';
import { REGISTERS } from './device.ts';
import { ExternalInterrupts } from './peripherals/external-interrupts.ts';
import { Port } from './peripherals/port.ts';
import { TIMER_0, TIMER_1, Timer } from './peripherals/timer.ts';

/** The processor with its peripherals, just after power-on. The registers of any other peripheral are plain memory. */
export class Atmega328p {
  readonly cpu: Cpu;
  readonly timer0: Timer;
  readonly timer1: Timer;
  readonly portB: Port;
  readonly portC: Port;
  readonly portD: Port;
  readonly externalInterrupts: ExternalInterrupts;

  constructor(flash: Flash) {
    const cpu = new Cpu(flash);
    this.cpu = cpu;
    this.timer0 = new Timer(cpu, TIMER_0);
    this.timer1 = new Timer(cpu, TIMER_1);
    this.portB = new Port(cpu, REGISTERS.PINB);
    this.portC = new Port(cpu, REGISTERS.PINC);
    this.portD = new Port(cpu, REGISTERS.PIND);
    this.externalInterrupts = new ExternalInterrupts(cpu, this.portD);
  }
}
