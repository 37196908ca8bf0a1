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
  private first: HostPort | SerialPort | Timer;

  constructor(cells: Int32Array, cyclesPerFrame: number) {
    this.cells = cells;
    this.host = new HostPort(cells);
    this.serial = new SerialPort(cells, cyclesPerFrame);
    this.timer = new Timer(cells);
    this.first = this.host;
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

  /** One more than the level of the most urgent interrupt, or 0. On a tie the host is first, the timer last. */
  request(): number {
    const { host, serial, timer } = this;
    const levels = this.cells[IPRP];
    const ofHost = host.vector === NO_VECTOR ? 0 : levels & 3;
    const ofSerial = serial.vector === NO_VECTOR ? 0 : (levels >> 2) & 3;
    const ofTimer = timer.vector === NO_VECTOR ? 0 : (levels >> 8) & 3;
    const request = Math.max(ofHost, ofSerial, ofTimer);
    this.first = request === ofHost ? host : request === ofSerial ? serial : timer;
    return request;
  }

  /** Takes the interrupt that `request` last found, and gives its vector. */
  acknowledge(): number {
    const { first } = this;
    const { vector } = first;
    if (!(first instanceof SerialPort)) first.acknowledge();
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
