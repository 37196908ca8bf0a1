import { hex } from '../hex.ts';
import { addressOf, crossingCycles } from './addressing.ts';
import { skipCountdown } from './countdown.ts';
import { BY_OPCODE } from './instructions.ts';
import { OPERATIONS } from './operations.ts';
import { IRQ_VECTOR, NMI_VECTOR, RESET_VECTOR, State } from './state.ts';

export type { Bus } from './state.ts';

const INTERRUPT_CYCLES = 7;

const DECODED = BY_OPCODE.map(
  (instruction) =>
    instruction && {
      length: instruction.length,
      cycles: instruction.cycles,
      mode: instruction.mode,
      crossing: crossingCycles(instruction),
      operation: OPERATIONS[instruction.mnemonic],
    },
);

/** An NMOS 6502, exact in its results and cycle counts. It takes interrupts between instructions. */
export class Mos6502 extends State {
  /** The level of the IRQ line: true while a device asks for service. */
  irq = false;
  /** Why the chip has stopped, until `reset`. */
  halt: string | undefined = undefined;
  private nmiPending = false;

  /** Starts at the reset vector. Memory and the cycle count are kept. */
  reset(): void {
    this.pc = this.wordAt(RESET_VECTOR);
    this.s = 0xfd;
    this.decimal = 0;
    this.interruptMask = 1;
    this.maskChangedAt = Number.NEGATIVE_INFINITY;
    this.nmiPending = false;
    this.halt = undefined;
  }

  /** A falling edge on the NMI pin. */
  nmi(): void {
    this.nmiPending = true;
  }

  /** Runs whole instructions until `cycles` reaches `untilCycle`. A halted chip lets the time pass. */
  run(untilCycle: number): void {
    while (this.cycles < untilCycle) {
      if (this.halt !== undefined) {
        this.cycles = Math.ceil(untilCycle);
        return;
      }
      if (!this.nmiPending && !this.irq) skipCountdown(this, untilCycle);
      this.step();
    }
  }

  /** Runs one instruction, or enters one interrupt. */
  step(): void {
    if ((this.nmiPending || this.irq) && this.takeInterrupt()) return;
    const { pc } = this;
    const decoded = DECODED[this.memory[pc]];
    if (decoded === undefined) {
      this.jam();
      return;
    }
    this.pc = (pc + decoded.length) & 0xffff;
    this.cycles += decoded.cycles;
    decoded.operation(this, addressOf(this, decoded.mode, (pc + 1) & 0xffff, decoded.crossing));
  }

  private takeInterrupt(): boolean {
    const masked = this.cycles === this.maskChangedAt ? this.previousMask : this.interruptMask;
    if (this.halt !== undefined || (masked && !this.nmiPending)) return false;
    this.cycles += INTERRUPT_CYCLES;
    this.enterInterrupt(this.nmiPending ? NMI_VECTOR : IRQ_VECTOR, 0);
    this.nmiPending = false;
    return true;
  }

  private jam(): void {
    this.halt = `Undocumented opcode $${hex(this.memory[this.pc], 2)} at $${hex(this.pc, 4)}`;
  }
}
