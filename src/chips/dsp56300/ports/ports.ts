import { CELL, URGENT } from '../layout.ts';
import { signed, WORD_MASK } from '../table/operand.ts';
import { HostPort } from './host.ts';
import { cellOfPort, NO_VECTOR, PORT } from './registers.ts';
import { SerialPort } from './serial.ts';
import { Timer } from './timer.ts';

const IPRP = cellOfPort(PORT.IPRP);

/** The peripherals, and the choice among their interrupts. */
export class Ports {
  readonly host: HostPort;
  readonly serial: SerialPort;
  private readonly timer: Timer;
  private readonly cells: Int32Array;

  constructor(cells: Int32Array, cyclesPerFrame: number) {
    this.cells = cells;
    this.host = new HostPort(cells);
    this.serial = new SerialPort(cells, cyclesPerFrame);
    this.timer = new Timer(cells);
  }

  reset(): void {
    this.cells.fill(0, CELL.ports, cellOfPort(WORD_MASK) + 1);
    this.host.reset();
    this.serial.reset();
    this.timer.reset();
  }

  get nextEvent(): number {
    return Math.min(this.serial.nextEvent, this.timer.nextEvent);
  }

  /** Carries out what is due by that cycle. */
  advance(now: number): void {
    const { serial, timer } = this;
    while (serial.nextEvent <= now) serial.shiftSlot();
    while (timer.nextEvent <= now) timer.reachEvent();
  }

  /** Brings `CELL.request` up to date. */
  request(): number {
    const { cells, serial } = this;
    const levels = cells[IPRP];
    const ofSerial = (levels >> 2) & 3;
    let request = this.host.vector === NO_VECTOR ? 0 : levels & 3;
    if (serial.receiveVector !== NO_VECTOR) request = Math.max(request, ofSerial);
    if (this.timer.vector !== NO_VECTOR) request = Math.max(request, (levels >> 8) & 3);
    cells[CELL.requestAfterTransmit] = request;
    if (serial.transmitVector !== NO_VECTOR) request = Math.max(request, ofSerial);
    cells[CELL.request] = request;
    return request;
  }

  /** Takes the interrupt that is requested, and gives its vector. On a tie the host is first and the timer last. */
  acknowledge(): number {
    const { cells, host, serial, timer } = this;
    const request = cells[CELL.request];
    const isHosts = (cells[IPRP] & 3) === request && host.vector !== NO_VECTOR;
    if (!isHosts && ((cells[IPRP] >> 2) & 3) === request) {
      const vector = serial.receiveVector === NO_VECTOR ? serial.transmitVector : serial.receiveVector;
      if (vector !== NO_VECTOR) return vector;
    }
    const source = isHosts ? host : timer;
    const { vector } = source;
    source.acknowledge();
    this.request();
    return vector;
  }

  read(address: number, now: number): number {
    if (address === PORT.TCR0) return signed(this.timer.countAt(now));
    const word = this.cells[cellOfPort(address)];
    if (address === PORT.HRX) this.host.afterReceive();
    else if (address === PORT.RX0) this.serial.afterReceive();
    return word;
  }

  write(address: number, word: number, now: number): void {
    const { cells } = this;
    switch (address) {
      case PORT.TX00:
        cells[cellOfPort(address)] = word;
        this.serial.afterTransmit();
        return;
      case PORT.HTX:
        this.host.onWord?.(word & WORD_MASK);
        return;
      case PORT.HSR:
      case PORT.HRX:
      case PORT.SSISR0:
      case PORT.RX0:
        return;
      case PORT.TCSR0:
      case PORT.TCPR0:
      case PORT.TPLR:
        this.timer.write(address, word, now);
        break;
      default:
        cells[cellOfPort(address)] = word;
        if (address === PORT.CRB0) this.serial.afterControl(now);
    }
    // The next event or the next interrupt may now come sooner.
    cells[CELL.request] = URGENT;
  }
}
