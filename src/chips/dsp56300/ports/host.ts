import { signed } from '../table/operand.ts';
import { cellOfPort, NO_VECTOR, PORT } from './registers.ts';

const [HCR, HSR, HRX] = [PORT.HCR, PORT.HSR, PORT.HRX].map(cellOfPort);
// Each of these bits of HSR has its interrupt enabled by the same bit of HCR.
const HRDF = 1;
const HTDE = 2;
const HCP = 4;
const FLAG_BITS = 0x18;
const VECTOR = { receive: 0x60, transmit: 0x62 } as const;
const QUEUE_LENGTH = 4096;

class Queue {
  length = 0;
  private readonly items = new Int32Array(QUEUE_LENGTH);
  private start = 0;

  get first(): number {
    return this.items[this.start];
  }

  add(item: number): boolean {
    if (this.length === QUEUE_LENGTH) return false;
    this.items[(this.start + this.length++) % QUEUE_LENGTH] = item;
    return true;
  }

  drop(): void {
    if (this.length === 0) return;
    this.start = (this.start + 1) % QUEUE_LENGTH;
    this.length--;
  }
}

/** The HI08, with a host behind it that keeps what the DSP is not ready for and takes each answer at once. */
export class HostPort {
  /** Called with each word that the DSP writes to HTX, unsigned. */
  onWord: ((word: number) => void) | undefined;
  private readonly cells: Int32Array;
  private readonly words = new Queue();
  private readonly commands = new Queue();

  constructor(cells: Int32Array) {
    this.cells = cells;
  }

  /** False if the queue is full. */
  write(word: number): boolean {
    return this.words.add(signed(word)) && this.show();
  }

  /** Asks for the interrupt at twice this number. False if the queue is full. */
  command(number: number): boolean {
    return this.commands.add(number & 0x7f) && this.show();
  }

  /** HF3 and HF2, which the DSP sets. */
  get flags(): number {
    return (this.cells[HCR] & FLAG_BITS) >> 3;
  }

  /** HF1 and HF0, which the DSP reads. */
  setFlags(bits: number): void {
    this.cells[HSR] = (this.cells[HSR] & ~FLAG_BITS) | ((bits << 3) & FLAG_BITS);
  }

  /** Words that the DSP has yet to read. */
  get backlog(): number {
    return this.words.length;
  }

  reset(): void {
    this.words.length = 0;
    this.commands.length = 0;
    this.show();
  }

  get vector(): number {
    const wanted = this.cells[HSR] & this.cells[HCR];
    if (wanted & HCP) return 2 * this.commands.first;
    if (wanted & HRDF) return VECTOR.receive;
    return wanted & HTDE ? VECTOR.transmit : NO_VECTOR;
  }

  acknowledge(): void {
    if (this.cells[HSR] & this.cells[HCR] & HCP) this.commands.drop();
    this.show();
  }

  afterReceive(): void {
    this.words.drop();
    this.show();
  }

  private show(): true {
    const { cells, words, commands } = this;
    cells[HSR] =
      (cells[HSR] & FLAG_BITS) | HTDE | (words.length > 0 ? HRDF : 0) | (commands.length > 0 ? HCP : 0);
    if (words.length > 0) cells[HRX] = words.first;
    return true;
  }
}
