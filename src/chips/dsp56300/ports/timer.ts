import { WORD_MASK } from '../table/operand.ts';
import { cellOfPort, NO_VECTOR, PORT } from './registers.ts';

const [TCSR, TLR, TCPR, TPLR] = [PORT.TCSR0, PORT.TLR0, PORT.TCPR0, PORT.TPLR].map(cellOfPort);
const BIT = { TE: 1, TOIE: 2, TCIE: 4, TRM: 1 << 9, PCE: 1 << 15, TOF: 1 << 20, TCF: 1 << 21 } as const;
const VECTOR = { compare: 0x24, overflow: 0x26 } as const;

/** Timer 0, counting the internal clock. It is worked out at its events, and not at each tick. */
export class Timer {
  nextEvent = Number.POSITIVE_INFINITY;
  private readonly cells: Int32Array;
  /** The count, and the cycle at which it was reached. */
  private count = 0;
  private since = 0;
  private cyclesPerTick = 2;

  constructor(cells: Int32Array) {
    this.cells = cells;
  }

  reset(): void {
    this.count = 0;
    this.nextEvent = Number.POSITIVE_INFINITY;
  }

  countAt(now: number): number {
    if (this.nextEvent === Number.POSITIVE_INFINITY) return this.count;
    while (this.nextEvent <= now) this.reachEvent();
    return this.count + Math.floor((now - this.since) / this.cyclesPerTick);
  }

  /** A flag is cleared by writing 1 to it. */
  write(address: number, word: number, now: number): void {
    const { cells } = this;
    const wasRunning = (cells[TCSR] & BIT.TE) !== 0;
    this.count = this.countAt(now);
    this.since = wasRunning ? now - ((now - this.since) % this.cyclesPerTick) : now;
    const flags = BIT.TOF | BIT.TCF;
    cells[cellOfPort(address)] =
      address === PORT.TCSR0 ? (word & ~flags) | (cells[TCSR] & flags & ~word) : word;
    if (!wasRunning && cells[TCSR] & BIT.TE) this.count = cells[TLR] & WORD_MASK;
    this.schedule();
  }

  get vector(): number {
    const control = this.cells[TCSR];
    if (control & BIT.TOF && control & BIT.TOIE) return VECTOR.overflow;
    return control & BIT.TCF && control & BIT.TCIE ? VECTOR.compare : NO_VECTOR;
  }

  acknowledge(): void {
    this.cells[TCSR] &= this.vector === VECTOR.overflow ? ~BIT.TOF : ~BIT.TCF;
  }

  reachEvent(): void {
    const { cells } = this;
    const reached = this.count + (this.nextEvent - this.since) / this.cyclesPerTick;
    if (this.isReloading) this.count = cells[TLR] & WORD_MASK;
    else {
      this.count = reached & WORD_MASK;
      if (this.count === 0) cells[TCSR] |= BIT.TOF;
    }
    if (this.count === (cells[TCPR] & WORD_MASK)) cells[TCSR] |= BIT.TCF;
    this.since = this.nextEvent;
    this.schedule();
  }

  private get isReloading(): boolean {
    return (this.cells[TCSR] & BIT.TRM) !== 0 && this.count === (this.cells[TCPR] & WORD_MASK);
  }

  private schedule(): void {
    const { cells, count } = this;
    const compare = cells[TCPR] & WORD_MASK;
    const ticks = this.isReloading ? 1 : (compare > count ? compare : WORD_MASK + 1) - count;
    this.cyclesPerTick = cells[TCSR] & BIT.PCE ? 2 * ((cells[TPLR] & 0x1fffff) + 1) : 2;
    this.nextEvent =
      cells[TCSR] & BIT.TE ? this.since + ticks * this.cyclesPerTick : Number.POSITIVE_INFINITY;
  }
}
