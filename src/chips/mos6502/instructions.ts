/** How each addressing mode is written, with `n` for its operand, and how many bytes that operand takes. */
export const MODES = {
  implied: { form: '', bytes: 0 },
  accumulator: { form: 'A', bytes: 0 },
  immediate: { form: '#n', bytes: 1 },
  zeroPage: { form: 'n', bytes: 1 },
  zeroPageX: { form: 'n,X', bytes: 1 },
  zeroPageY: { form: 'n,Y', bytes: 1 },
  absolute: { form: 'n', bytes: 2 },
  absoluteX: { form: 'n,X', bytes: 2 },
  absoluteY: { form: 'n,Y', bytes: 2 },
  indirect: { form: '(n)', bytes: 2 },
  indirectX: { form: '(n,X)', bytes: 1 },
  indirectY: { form: '(n),Y', bytes: 1 },
  relative: { form: 'n', bytes: 1 },
} as const;

export type Mode = keyof typeof MODES;

/** For each mode of a kind of instruction: its opcode's distance from the first, and its cycles. */
type Family = Partial<Record<Mode, readonly [offset: number, cycles: number]>>;

const ARITHMETIC: Family = {
  indirectX: [0x00, 6],
  zeroPage: [0x04, 3],
  immediate: [0x08, 2],
  absolute: [0x0c, 4],
  indirectY: [0x10, 5],
  zeroPageX: [0x14, 4],
  absoluteY: [0x18, 4],
  absoluteX: [0x1c, 4],
};
const STORE_A: Family = {
  indirectX: [0x00, 6],
  zeroPage: [0x04, 3],
  absolute: [0x0c, 4],
  indirectY: [0x10, 6],
  zeroPageX: [0x14, 4],
  absoluteY: [0x18, 5],
  absoluteX: [0x1c, 5],
};
const COUNT: Family = {
  zeroPage: [0x00, 5],
  absolute: [0x08, 6],
  zeroPageX: [0x10, 6],
  absoluteX: [0x18, 7],
};
const SHIFT: Family = { ...COUNT, accumulator: [0x04, 2] };
const DIRECT: Family = { zeroPage: [0x04, 3], absolute: [0x0c, 4] };
const COMPARE: Family = { ...DIRECT, immediate: [0x00, 2] };
const BRANCH: Family = { relative: [0x00, 2] };
const SIMPLE: Family = { implied: [0x00, 2] };

const FAMILIES = {
  ORA: [0x01, ARITHMETIC],
  AND: [0x21, ARITHMETIC],
  EOR: [0x41, ARITHMETIC],
  ADC: [0x61, ARITHMETIC],
  STA: [0x81, STORE_A],
  LDA: [0xa1, ARITHMETIC],
  CMP: [0xc1, ARITHMETIC],
  SBC: [0xe1, ARITHMETIC],
  ASL: [0x06, SHIFT],
  ROL: [0x26, SHIFT],
  LSR: [0x46, SHIFT],
  ROR: [0x66, SHIFT],
  DEC: [0xc6, COUNT],
  INC: [0xe6, COUNT],
  BIT: [0x20, DIRECT],
  STY: [0x80, { ...DIRECT, zeroPageX: [0x14, 4] }],
  STX: [0x82, { ...DIRECT, zeroPageY: [0x14, 4] }],
  LDY: [0xa0, { ...COMPARE, zeroPageX: [0x14, 4], absoluteX: [0x1c, 4] }],
  LDX: [0xa2, { ...COMPARE, zeroPageY: [0x14, 4], absoluteY: [0x1c, 4] }],
  CPY: [0xc0, COMPARE],
  CPX: [0xe0, COMPARE],
  BPL: [0x10, BRANCH],
  BMI: [0x30, BRANCH],
  BVC: [0x50, BRANCH],
  BVS: [0x70, BRANCH],
  BCC: [0x90, BRANCH],
  BCS: [0xb0, BRANCH],
  BNE: [0xd0, BRANCH],
  BEQ: [0xf0, BRANCH],
  JMP: [0x4c, { absolute: [0x00, 3], indirect: [0x20, 5] }],
  JSR: [0x20, { absolute: [0x00, 6] }],
  BRK: [0x00, { implied: [0x00, 7] }],
  RTI: [0x40, { implied: [0x00, 6] }],
  RTS: [0x60, { implied: [0x00, 6] }],
  PHP: [0x08, { implied: [0x00, 3] }],
  PLP: [0x28, { implied: [0x00, 4] }],
  PHA: [0x48, { implied: [0x00, 3] }],
  PLA: [0x68, { implied: [0x00, 4] }],
  CLC: [0x18, SIMPLE],
  SEC: [0x38, SIMPLE],
  CLI: [0x58, SIMPLE],
  SEI: [0x78, SIMPLE],
  CLV: [0xb8, SIMPLE],
  CLD: [0xd8, SIMPLE],
  SED: [0xf8, SIMPLE],
  DEY: [0x88, SIMPLE],
  DEX: [0xca, SIMPLE],
  INY: [0xc8, SIMPLE],
  INX: [0xe8, SIMPLE],
  TXA: [0x8a, SIMPLE],
  TYA: [0x98, SIMPLE],
  TXS: [0x9a, SIMPLE],
  TAY: [0xa8, SIMPLE],
  TAX: [0xaa, SIMPLE],
  TSX: [0xba, SIMPLE],
  NOP: [0xea, SIMPLE],
} as const satisfies Record<string, readonly [firstOpcode: number, Family]>;

export type Mnemonic = keyof typeof FAMILIES;

export interface Instruction {
  readonly opcode: number;
  readonly mnemonic: Mnemonic;
  readonly mode: Mode;
  readonly length: number;
  /** Without the extra cycles of a taken branch or a crossed page. */
  readonly cycles: number;
}

/** The 151 documented opcodes. The assembler, the disassembler and the core all read this table. */
export const INSTRUCTIONS: readonly Instruction[] = Object.entries(FAMILIES).flatMap(
  ([mnemonic, [firstOpcode, family]]) =>
    Object.entries(family).map(([mode, [offset, cycles]]) => ({
      opcode: firstOpcode + offset,
      mnemonic: mnemonic as Mnemonic,
      mode: mode as Mode,
      length: 1 + MODES[mode as Mode].bytes,
      cycles,
    })),
);

export const BY_OPCODE: readonly (Instruction | undefined)[] = Array.from({ length: 256 }, (_, opcode) =>
  INSTRUCTIONS.find((instruction) => instruction.opcode === opcode),
);
