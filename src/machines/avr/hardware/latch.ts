import type { Atmega328p } from '../../../chips/avr/atmega328p.ts';
import type { Timed } from '../../../chips/avr/cpu.ts';
import { WIRES } from './memory-map.ts';

/** The far end of the cable. */
export interface Sender {
  /** No word is due before this cycle. */
  readonly nextAt: number;
  /** A byte with its two select bits above it, or less than 0 if none is due. */
  nextWord(now: number): number;
}

/** From one byte being taken to the next being offered. */
const SETTLING_CYCLES = 16;
const ON_PORT_C = 0x3f;
const ON_PORT_D = 0xc0;
const STROBE = 1 << WIRES.STROBE;
const PORT_D_PINS = ON_PORT_D | STROBE | (3 << WIRES.SELECT);

/** Holds a byte on ports C and D with the strobe high, until the firmware says that it has taken it. */
export class Latch implements Timed {
  dueAt: number = Number.POSITIVE_INFINITY;
  /** The cycle since which it has waited for the firmware, which must also ask for the first byte. */
  waitingSince: number;
  private readonly chip: Atmega328p;
  private readonly sender: Sender;

  constructor(chip: Atmega328p, sender: Sender) {
    this.chip = chip;
    this.sender = sender;
    this.waitingSince = chip.cpu.cycles;
    chip.portC.drive(0xff, 0);
    chip.portD.drive(PORT_D_PINS, 0);
    chip.cpu.addEvent(this);
  }

  get isWaiting(): boolean {
    return this.waitingSince !== Number.POSITIVE_INFINITY;
  }

  /** Call when the sender may have something sooner than it said. */
  poll(): void {
    if (this.isWaiting) return;
    this.dueAt = Math.min(this.dueAt, Math.ceil(this.sender.nextAt));
    this.chip.cpu.expect(this.dueAt);
  }

  taken(): void {
    const { cpu, portD } = this.chip;
    portD.drive(STROBE, 0);
    this.waitingSince = Number.POSITIVE_INFINITY;
    this.dueAt = cpu.cycles + SETTLING_CYCLES;
    cpu.expect(this.dueAt);
  }

  fire(): void {
    const { cpu, portC, portD } = this.chip;
    const word = this.sender.nextWord(cpu.cycles);
    if (word < 0) {
      this.dueAt = Math.ceil(this.sender.nextAt);
      return;
    }
    this.dueAt = Number.POSITIVE_INFINITY;
    this.waitingSince = cpu.cycles;
    portC.drive(ON_PORT_C, word);
    portD.drive(PORT_D_PINS, (word & ON_PORT_D) | ((word >> 8) << WIRES.SELECT) | STROBE);
  }
}
