/** The board's side of the trapped addresses. `cycle` counts the cycles run, that of the access included. */
export interface Bus {
  read(address: number, cycle: number): number;
  write(address: number, value: number, cycle: number): void;
}

export const NMI_VECTOR = 0xfffa;
export const RESET_VECTOR = 0xfffc;
export const IRQ_VECTOR = 0xfffe;

/** Set only in the copy of the status that BRK and PHP push. */
export const BREAK_FLAG = 0x10;

const STACK_PAGE = 0x100;
const TRAP_READ = 1;
const TRAP_WRITE = 2;

/** The registers of a 6502 and its view of memory: all that an instruction can change. */
export class State {
  readonly memory = new Uint8Array(0x10000);
  a = 0;
  x = 0;
  y = 0;
  s = 0xfd;
  pc = 0;
  /** Cycles run so far. It never wraps. */
  cycles = 0;

  // Each flag is 0 or 1, except that N and Z keep the results they come from: most are never read.
  carry = 0;
  overflow = 0;
  decimal = 0;
  interruptMask = 1;
  signResult = 0;
  zeroResult = 1;

  /** CLI, SEI and PLP change the mask too late for the check that ends them, which sees the one before. */
  protected previousMask = 1;
  protected maskChangedAt = Number.NEGATIVE_INFINITY;

  private readonly bus: Bus;
  private readonly traps = new Uint8Array(0x10000);

  constructor(bus: Bus = { read: () => 0, write: () => {} }) {
    this.bus = bus;
  }

  /** The status register, with bit 5 set and bit 4 clear. */
  get p(): number {
    const negative = this.signResult & 0x80;
    const zero = this.zeroResult === 0 ? 2 : 0;
    const modes = (this.decimal << 3) | (this.interruptMask << 2);
    return negative | (this.overflow << 6) | 0x20 | modes | zero | this.carry;
  }

  set p(status: number) {
    this.signResult = status & 0x80;
    this.overflow = (status >> 6) & 1;
    this.decimal = (status >> 3) & 1;
    this.interruptMask = (status >> 2) & 1;
    this.zeroResult = ~status & 2;
    this.carry = status & 1;
  }

  /** Sends data reads of `first` to `last` to the bus. Fetches, pointers and pulls always use memory. */
  trapReads(first: number, last: number = first): void {
    for (let address = first; address <= last; address++) this.traps[address] |= TRAP_READ;
  }

  /** Sends writes of `first` to `last` to the bus instead of memory. A push is timed at its instruction's end. */
  trapWrites(first: number, last: number = first): void {
    for (let address = first; address <= last; address++) this.traps[address] |= TRAP_WRITE;
  }

  /** `cyclesLeft` is how many cycles of the instruction come after this read. */
  read(address: number, cyclesLeft: number = 0): number {
    if (this.traps[address] & TRAP_READ) return this.bus.read(address, this.cycles - cyclesLeft) & 0xff;
    return this.memory[address];
  }

  write(address: number, value: number): void {
    if (this.traps[address] & TRAP_WRITE) this.bus.write(address, value, this.cycles);
    else this.memory[address] = value;
  }

  wordAt(address: number): number {
    return this.memory[address] | (this.memory[(address + 1) & 0xffff] << 8);
  }

  push(value: number): void {
    this.write(STACK_PAGE | this.s, value & 0xff);
    this.s = (this.s - 1) & 0xff;
  }

  pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.memory[STACK_PAGE | this.s];
  }

  pushWord(value: number): void {
    this.push(value >> 8);
    this.push(value);
  }

  pullWord(): number {
    return this.pull() | (this.pull() << 8);
  }

  /** Cuts a value to a byte, sets N and Z by it, and returns it. */
  result(value: number): number {
    const byte = value & 0xff;
    this.signResult = byte;
    this.zeroResult = byte;
    return byte;
  }

  /** Sets the status in such a way that an IRQ sees the new mask only after the next instruction. */
  setStatusLate(status: number): void {
    this.previousMask = this.interruptMask;
    this.maskChangedAt = this.cycles;
    this.p = status;
  }

  enterInterrupt(vector: number, extraFlags: number): void {
    this.pushWord(this.pc);
    this.push(this.p | extraFlags);
    this.interruptMask = 1;
    this.pc = this.wordAt(vector);
  }
}
