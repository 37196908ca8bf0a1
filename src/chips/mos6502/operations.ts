import type { Mnemonic } from './instructions.ts';
import { BREAK_FLAG, IRQ_VECTOR, type State } from './state.ts';

/** Runs once the program counter and the cycle count have moved past the instruction. */
export type Operation = (cpu: State, address: number) => void;

/** Stands for the accumulator where a shift expects an address. */
export const ACCUMULATOR = -1;

const INTERRUPT_FLAG = 0x04;

export const OPERATIONS: Readonly<Record<Mnemonic, Operation>> = {
  LDA: (cpu, address) => (cpu.a = cpu.result(cpu.read(address))),
  LDX: (cpu, address) => (cpu.x = cpu.result(cpu.read(address))),
  LDY: (cpu, address) => (cpu.y = cpu.result(cpu.read(address))),
  STA: (cpu, address) => cpu.write(address, cpu.a),
  STX: (cpu, address) => cpu.write(address, cpu.x),
  STY: (cpu, address) => cpu.write(address, cpu.y),
  TAX: (cpu) => (cpu.x = cpu.result(cpu.a)),
  TAY: (cpu) => (cpu.y = cpu.result(cpu.a)),
  TXA: (cpu) => (cpu.a = cpu.result(cpu.x)),
  TYA: (cpu) => (cpu.a = cpu.result(cpu.y)),
  TSX: (cpu) => (cpu.x = cpu.result(cpu.s)),
  TXS: (cpu) => (cpu.s = cpu.x),

  ORA: (cpu, address) => (cpu.a = cpu.result(cpu.a | cpu.read(address))),
  AND: (cpu, address) => (cpu.a = cpu.result(cpu.a & cpu.read(address))),
  EOR: (cpu, address) => (cpu.a = cpu.result(cpu.a ^ cpu.read(address))),
  ADC: (cpu, address) => (cpu.decimal ? addDecimal(cpu, cpu.read(address)) : add(cpu, cpu.read(address))),
  SBC: (cpu, address) =>
    cpu.decimal ? subtractDecimal(cpu, cpu.read(address)) : add(cpu, cpu.read(address) ^ 0xff),
  CMP: (cpu, address) => compare(cpu, cpu.a, cpu.read(address)),
  CPX: (cpu, address) => compare(cpu, cpu.x, cpu.read(address)),
  CPY: (cpu, address) => compare(cpu, cpu.y, cpu.read(address)),
  BIT: (cpu, address) => testBits(cpu, cpu.read(address)),

  ASL: (cpu, address) => shiftLeft(cpu, address, 0),
  ROL: (cpu, address) => shiftLeft(cpu, address, cpu.carry),
  LSR: (cpu, address) => shiftRight(cpu, address, 0),
  ROR: (cpu, address) => shiftRight(cpu, address, cpu.carry),
  INC: (cpu, address) => writeBack(cpu, address, readToModify(cpu, address) + 1),
  DEC: (cpu, address) => writeBack(cpu, address, readToModify(cpu, address) - 1),
  INX: (cpu) => (cpu.x = cpu.result(cpu.x + 1)),
  INY: (cpu) => (cpu.y = cpu.result(cpu.y + 1)),
  DEX: (cpu) => (cpu.x = cpu.result(cpu.x - 1)),
  DEY: (cpu) => (cpu.y = cpu.result(cpu.y - 1)),

  BPL: (cpu, address) => branch(cpu, address, cpu.signResult < 0x80),
  BMI: (cpu, address) => branch(cpu, address, cpu.signResult >= 0x80),
  BVC: (cpu, address) => branch(cpu, address, cpu.overflow === 0),
  BVS: (cpu, address) => branch(cpu, address, cpu.overflow !== 0),
  BCC: (cpu, address) => branch(cpu, address, cpu.carry === 0),
  BCS: (cpu, address) => branch(cpu, address, cpu.carry !== 0),
  BNE: (cpu, address) => branch(cpu, address, cpu.zeroResult !== 0),
  BEQ: (cpu, address) => branch(cpu, address, cpu.zeroResult === 0),
  JMP: (cpu, address) => (cpu.pc = address),
  JSR: (cpu, address) => {
    // The chip fetches the high byte of the target last, so the push may have overwritten it.
    const lastByte = (cpu.pc - 1) & 0xffff;
    cpu.pushWord(lastByte);
    cpu.pc = (address & 0xff) | (cpu.memory[lastByte] << 8);
  },
  RTS: (cpu) => (cpu.pc = (cpu.pullWord() + 1) & 0xffff),
  BRK: (cpu) => {
    cpu.pc = (cpu.pc + 1) & 0xffff;
    cpu.enterInterrupt(IRQ_VECTOR, BREAK_FLAG);
  },
  RTI: (cpu) => {
    cpu.p = cpu.pull();
    cpu.pc = cpu.pullWord();
  },

  PHA: (cpu) => cpu.push(cpu.a),
  PLA: (cpu) => (cpu.a = cpu.result(cpu.pull())),
  PHP: (cpu) => cpu.push(cpu.p | BREAK_FLAG),
  PLP: (cpu) => cpu.setStatusLate(cpu.pull()),
  CLI: (cpu) => cpu.setStatusLate(cpu.p & ~INTERRUPT_FLAG),
  SEI: (cpu) => cpu.setStatusLate(cpu.p | INTERRUPT_FLAG),
  CLC: (cpu) => (cpu.carry = 0),
  SEC: (cpu) => (cpu.carry = 1),
  CLD: (cpu) => (cpu.decimal = 0),
  SED: (cpu) => (cpu.decimal = 1),
  CLV: (cpu) => (cpu.overflow = 0),
  NOP: () => {},
};

function add(cpu: State, operand: number): void {
  const sum = cpu.a + operand + cpu.carry;
  cpu.overflow = (((cpu.a ^ sum) & (operand ^ sum)) >> 7) & 1;
  cpu.carry = sum >> 8;
  cpu.a = cpu.result(sum);
}

/** The NMOS chip takes Z from the binary sum, and N and V from between the two digit corrections. */
function addDecimal(cpu: State, operand: number): void {
  let low = (cpu.a & 0x0f) + (operand & 0x0f) + cpu.carry;
  if (low > 9) low = ((low + 6) & 0x0f) + 0x10;
  let sum = (cpu.a & 0xf0) + (operand & 0xf0) + low;
  cpu.zeroResult = (cpu.a + operand + cpu.carry) & 0xff;
  cpu.signResult = sum & 0x80;
  cpu.overflow = (((cpu.a ^ sum) & (operand ^ sum)) >> 7) & 1;
  if (sum >= 0xa0) sum += 0x60;
  cpu.carry = sum > 0xff ? 1 : 0;
  cpu.a = sum & 0xff;
}

/** Every flag is that of the binary subtraction. */
function subtractDecimal(cpu: State, operand: number): void {
  let low = (cpu.a & 0x0f) - (operand & 0x0f) + cpu.carry - 1;
  if (low < 0) low = ((low - 6) & 0x0f) - 0x10;
  const difference = (cpu.a & 0xf0) - (operand & 0xf0) + low;
  add(cpu, operand ^ 0xff);
  cpu.a = (difference < 0 ? difference - 0x60 : difference) & 0xff;
}

function compare(cpu: State, register: number, operand: number): void {
  cpu.carry = register >= operand ? 1 : 0;
  cpu.result(register - operand);
}

function testBits(cpu: State, operand: number): void {
  cpu.signResult = operand;
  cpu.overflow = (operand >> 6) & 1;
  cpu.zeroResult = cpu.a & operand;
}

function readToModify(cpu: State, address: number): number {
  return address === ACCUMULATOR ? cpu.a : cpu.read(address, 2);
}

function writeBack(cpu: State, address: number, value: number): void {
  if (address === ACCUMULATOR) cpu.a = cpu.result(value);
  else cpu.write(address, cpu.result(value));
}

function shiftLeft(cpu: State, address: number, bitIn: number): void {
  const value = readToModify(cpu, address);
  cpu.carry = value >> 7;
  writeBack(cpu, address, (value << 1) | bitIn);
}

function shiftRight(cpu: State, address: number, bitIn: number): void {
  const value = readToModify(cpu, address);
  cpu.carry = value & 1;
  writeBack(cpu, address, (value >> 1) | (bitIn << 7));
}

function branch(cpu: State, target: number, taken: boolean): void {
  if (!taken) return;
  cpu.cycles += (cpu.pc ^ target) > 0xff ? 2 : 1;
  cpu.pc = target;
}
