import { signed } from '../table/operand.ts';
import { cellOfPort, NO_VECTOR, PORT } from './registers.ts';

const [CRB, SSISR, RX, TX] = [PORT.CRB0, PORT.SSISR0, PORT.RX0, PORT.TX00].map(cellOfPort);
const CONTROL = {
  TE: 1 << 16,
  RE: 1 << 17,
  TIE: 1 << 18,
  RIE: 1 << 19,
  TEIE: 1 << 22,
  REIE: 1 << 23,
} as const;
const STATUS = { TFS: 4, RFS: 8, TUE: 16, ROE: 32, TDE: 64, RDF: 128 } as const;
const VECTOR = { receive: 0x30, overrun: 0x32, transmit: 0x36, underrun: 0x38 } as const;

export const CLEARED_BY_TRANSMIT = STATUS.TDE | STATUS.TUE;

/** ESSI0 in frames of two slots, clocked from outside as by a codec. */
export class SerialPort {
  /** Called with each signed word as it leaves. Slot 0 is the left. */
  onTransmit: ((word: number, slot: number) => void) | undefined;
  /** Gives the word that arrives in a slot. */
  input: ((slot: number) => number) | undefined;
  /** Slots that went out again because the program had not written a new word. */
  underruns = 0;
  /** The cycle of the next slot, or infinity while the port is off. */
  nextEvent = Number.POSITIVE_INFINITY;
  private readonly cells: Int32Array;
  private readonly cyclesPerSlot: number;
  private slot = 0;

  constructor(cells: Int32Array, cyclesPerFrame: number) {
    this.cells = cells;
    this.cyclesPerSlot = cyclesPerFrame / 2;
  }

  reset(): void {
    this.nextEvent = Number.POSITIVE_INFINITY;
  }

  afterControl(now: number): void {
    if ((this.cells[CRB] & (CONTROL.TE | CONTROL.RE)) === 0) this.reset();
    // The port starts with a whole frame, so that the word waiting in TX00 goes to the left.
    else if (this.nextEvent === Number.POSITIVE_INFINITY)
      this.schedule(2 * Math.ceil(now / this.cyclesPerSlot / 2));
  }

  afterTransmit(): void {
    this.cells[SSISR] &= ~CLEARED_BY_TRANSMIT;
  }

  afterReceive(): void {
    this.cells[SSISR] &= ~(STATUS.RDF | STATUS.ROE);
  }

  get receiveVector(): number {
    const control = this.cells[CRB];
    const status = this.cells[SSISR];
    if (status & STATUS.ROE && control & CONTROL.REIE) return VECTOR.overrun;
    return status & STATUS.RDF && control & CONTROL.RIE ? VECTOR.receive : NO_VECTOR;
  }

  get transmitVector(): number {
    const control = this.cells[CRB];
    const status = this.cells[SSISR];
    if (status & STATUS.TUE && control & CONTROL.TEIE) return VECTOR.underrun;
    return status & STATUS.TDE && control & CONTROL.TIE ? VECTOR.transmit : NO_VECTOR;
  }

  shiftSlot(): void {
    const { cells } = this;
    const side = this.slot & 1;
    let status = (cells[SSISR] & ~(STATUS.TFS | STATUS.RFS)) | (side === 0 ? STATUS.TFS | STATUS.RFS : 0);
    if (cells[CRB] & CONTROL.TE) {
      if (status & STATUS.TDE) this.underruns++;
      status |= status & STATUS.TDE ? STATUS.TUE : STATUS.TDE;
      this.onTransmit?.(cells[TX], side);
    }
    if (cells[CRB] & CONTROL.RE) {
      status |= status & STATUS.RDF ? STATUS.ROE : STATUS.RDF;
      cells[RX] = signed(this.input?.(side) ?? 0);
    }
    cells[SSISR] = status;
    this.schedule(this.slot + 1);
  }

  private schedule(slot: number): void {
    this.slot = slot;
    this.nextEvent = Math.ceil(slot * this.cyclesPerSlot);
  }
}
