import { fieldsOf, OPERANDS, type Operand, scatter } from './fields.ts';
import { Op } from './operations.ts';

// The instruction set of the ATmega328P: the one table behind the assembler, the disassembler and the core.
// A taken branch costs a cycle more than is listed, and a skip one more for each word that it skips.

type Row = readonly [syntax: string, pattern: string, cycles: number, operation: Op];
type Alias = readonly [syntax: string, pattern: string];

const WORD = 'kkkk kkkk kkkk kkkk';

const ROWS: readonly Row[] = [
  ['nop', '0000 0000 0000 0000', 1, Op.Nop],
  ['add Rd Rr', '0000 11rd dddd rrrr', 1, Op.Add],
  ['adc Rd Rr', '0001 11rd dddd rrrr', 1, Op.AddCarry],
  ['adiw Wd K6', '1001 0110 kkdd kkkk', 2, Op.AddWord],
  ['sub Rd Rr', '0001 10rd dddd rrrr', 1, Op.Subtract],
  ['sbc Rd Rr', '0000 10rd dddd rrrr', 1, Op.SubtractCarry],
  ['subi Hd K', '0101 kkkk dddd kkkk', 1, Op.Subtract],
  ['sbci Hd K', '0100 kkkk dddd kkkk', 1, Op.SubtractCarry],
  ['sbiw Wd K6', '1001 0111 kkdd kkkk', 2, Op.SubtractWord],
  ['cp Rd Rr', '0001 01rd dddd rrrr', 1, Op.Compare],
  ['cpc Rd Rr', '0000 01rd dddd rrrr', 1, Op.CompareCarry],
  ['cpi Hd K', '0011 kkkk dddd kkkk', 1, Op.Compare],
  ['and Rd Rr', '0010 00rd dddd rrrr', 1, Op.And],
  ['andi Hd K', '0111 kkkk dddd kkkk', 1, Op.And],
  ['or Rd Rr', '0010 10rd dddd rrrr', 1, Op.Or],
  ['ori Hd K', '0110 kkkk dddd kkkk', 1, Op.Or],
  ['eor Rd Rr', '0010 01rd dddd rrrr', 1, Op.Xor],
  ['com Rd', '1001 010d dddd 0000', 1, Op.Complement],
  ['neg Rd', '1001 010d dddd 0001', 1, Op.Negate],
  ['inc Rd', '1001 010d dddd 0011', 1, Op.Increment],
  ['dec Rd', '1001 010d dddd 1010', 1, Op.Decrement],
  ['lsr Rd', '1001 010d dddd 0110', 1, Op.ShiftRight],
  ['asr Rd', '1001 010d dddd 0101', 1, Op.ShiftRightSigned],
  ['ror Rd', '1001 010d dddd 0111', 1, Op.RotateRight],
  ['swap Rd', '1001 010d dddd 0010', 1, Op.Swap],
  ['mul Rd Rr', '1001 11rd dddd rrrr', 2, Op.Multiply],
  ['muls Hd Hr', '0000 0010 dddd rrrr', 2, Op.MultiplySigned],
  ['mulsu Md Mr', '0000 0011 0ddd 0rrr', 2, Op.MultiplyMixed],
  ['fmul Md Mr', '0000 0011 0ddd 1rrr', 2, Op.Fraction],
  ['fmuls Md Mr', '0000 0011 1ddd 0rrr', 2, Op.FractionSigned],
  ['fmulsu Md Mr', '0000 0011 1ddd 1rrr', 2, Op.FractionMixed],

  ['mov Rd Rr', '0010 11rd dddd rrrr', 1, Op.Move],
  ['movw Pd Pr', '0000 0001 dddd rrrr', 1, Op.MoveWord],
  ['ldi Hd K', '1110 kkkk dddd kkkk', 1, Op.Move],
  ['ld Rd X', '1001 000d dddd 1100', 2, Op.Load],
  ['ld Rd X+', '1001 000d dddd 1101', 2, Op.LoadUp],
  ['ld Rd -X', '1001 000d dddd 1110', 2, Op.LoadDown],
  ['ld Rd Y+', '1001 000d dddd 1001', 2, Op.LoadUp],
  ['ld Rd -Y', '1001 000d dddd 1010', 2, Op.LoadDown],
  ['ld Rd Z+', '1001 000d dddd 0001', 2, Op.LoadUp],
  ['ld Rd -Z', '1001 000d dddd 0010', 2, Op.LoadDown],
  ['ldd Rd Y+q', '10k0 kk0d dddd 1kkk', 2, Op.LoadY],
  ['ldd Rd Z+q', '10k0 kk0d dddd 0kkk', 2, Op.LoadZ],
  ['lds Rd data', `1001 000d dddd 0000 ${WORD}`, 2, Op.LoadDirect],
  ['lpm', '1001 0101 1100 1000', 3, Op.LoadFlash],
  ['lpm Rd Z', '1001 000d dddd 0100', 3, Op.LoadFlash],
  ['lpm Rd Z+', '1001 000d dddd 0101', 3, Op.LoadFlashUp],
  ['st X Rd', '1001 001d dddd 1100', 2, Op.Store],
  ['st X+ Rd', '1001 001d dddd 1101', 2, Op.StoreUp],
  ['st -X Rd', '1001 001d dddd 1110', 2, Op.StoreDown],
  ['st Y+ Rd', '1001 001d dddd 1001', 2, Op.StoreUp],
  ['st -Y Rd', '1001 001d dddd 1010', 2, Op.StoreDown],
  ['st Z+ Rd', '1001 001d dddd 0001', 2, Op.StoreUp],
  ['st -Z Rd', '1001 001d dddd 0010', 2, Op.StoreDown],
  ['std Y+q Rd', '10k0 kk1d dddd 1kkk', 2, Op.StoreY],
  ['std Z+q Rd', '10k0 kk1d dddd 0kkk', 2, Op.StoreZ],
  ['sts data Rd', `1001 001d dddd 0000 ${WORD}`, 2, Op.StoreDirect],
  ['push Rd', '1001 001d dddd 1111', 2, Op.Push],
  ['pop Rd', '1001 000d dddd 1111', 2, Op.Pop],
  ['in Rd A', '1011 0kkd dddd kkkk', 1, Op.In],
  ['out A Rd', '1011 1kkd dddd kkkk', 1, Op.Out],

  ['sbi A dbit', '1001 1010 kkkk kddd', 2, Op.SetPortBit],
  ['cbi A dbit', '1001 1000 kkkk kddd', 2, Op.ClearPortBit],
  ['bset dbit', '1001 0100 0ddd 1000', 1, Op.SetFlag],
  ['bclr dbit', '1001 0100 1ddd 1000', 1, Op.ClearFlag],
  ['bst Rd bit', '1111 101d dddd 0kkk', 1, Op.BitToT],
  ['bld Rd bit', '1111 100d dddd 0kkk', 1, Op.BitFromT],

  ['brbs dbit near', '1111 00kk kkkk kddd', 1, Op.BranchIfSet],
  ['brbc dbit near', '1111 01kk kkkk kddd', 1, Op.BranchIfClear],
  ['cpse Rd Rr', '0001 00rd dddd rrrr', 1, Op.SkipIfEqual],
  ['sbrs Rd bit', '1111 111d dddd 0kkk', 1, Op.SkipIfSet],
  ['sbrc Rd bit', '1111 110d dddd 0kkk', 1, Op.SkipIfClear],
  ['sbis A dbit', '1001 1011 kkkk kddd', 1, Op.SkipIfPortSet],
  ['sbic A dbit', '1001 1001 kkkk kddd', 1, Op.SkipIfPortClear],
  ['rjmp near', '1100 kkkk kkkk kkkk', 2, Op.Jump],
  ['jmp far', `1001 010k kkkk 110k ${WORD}`, 3, Op.JumpFar],
  ['ijmp', '1001 0100 0000 1001', 2, Op.JumpZ],
  ['rcall near', '1101 kkkk kkkk kkkk', 3, Op.Call],
  ['call far', `1001 010k kkkk 111k ${WORD}`, 4, Op.CallFar],
  ['icall', '1001 0101 0000 1001', 3, Op.CallZ],
  ['ret', '1001 0101 0000 1000', 4, Op.Return],
  ['reti', '1001 0101 0001 1000', 4, Op.ReturnFromInterrupt],

  ['sleep', '1001 0101 1000 1000', 1, Op.Sleep],
  ['wdr', '1001 0101 1010 1000', 1, Op.Nop],
  ['break', '1001 0101 1001 1000', 1, Op.Halt],
  ['spm', '1001 0101 1110 1000', 1, Op.Halt],
];

/** For each flag from bit 0 up: its letter, and the branches taken when it is set and when it is clear. */
const FLAGS = ['c cs cc', 'z eq ne', 'n mi pl', 'v vs vc', 's lt ge', 'h hs hc', 't ts tc', 'i ie id'];

/** Other spellings that say more than the row does. The disassembler prefers them. */
const PLAINER: readonly Alias[] = [
  ['lsl Rdr', '0000 11rd dddd rrrr'],
  ['rol Rdr', '0001 11rd dddd rrrr'],
  ['tst Rdr', '0010 00rd dddd rrrr'],
  ['clr Rdr', '0010 01rd dddd rrrr'],
  ['ld Rd Y', '1000 000d dddd 1000'],
  ['ld Rd Z', '1000 000d dddd 0000'],
  ['st Y Rd', '1000 001d dddd 1000'],
  ['st Z Rd', '1000 001d dddd 0000'],
  ...FLAGS.flatMap((names, flag): Alias[] => {
    const [letter, ifSet, ifClear] = names.split(' ');
    const bits = flag.toString(2).padStart(3, '0');
    return [
      [`se${letter}`, `1001 0100 0${bits} 1000`],
      [`cl${letter}`, `1001 0100 1${bits} 1000`],
      [`br${ifSet} near`, `1111 00kk kkkk k${bits}`],
      [`br${ifClear} near`, `1111 01kk kkkk k${bits}`],
    ];
  }),
];

const SYNONYMS: readonly Alias[] = [
  ['ser Hd', '1110 1111 dddd 1111'],
  ['sbr Hd K', '0110 kkkk dddd kkkk'],
  ['cbr Hd ~K', '0111 kkkk dddd kkkk'],
  ['brlo near', '1111 00kk kkkk k000'],
  ['brsh near', '1111 01kk kkkk k000'],
];

/** One way to write an instruction. Its bits are one word, or two with the first on top. */
export interface Form {
  readonly mnemonic: string;
  readonly operands: readonly Operand[];
  readonly fields: ReadonlyMap<string, readonly number[]>;
  readonly words: number;
  /** The bits that are always 1, and those that are always 0 or 1. */
  readonly ones: number;
  readonly mask: number;
}

export interface Instruction extends Form {
  readonly cycles: number;
  readonly operation: Op;
}

function formOf([syntax, pattern]: Alias): Form {
  const [mnemonic, ...operands] = syntax.split(' ');
  const fields = fieldsOf(pattern);
  const ones = scatter(-1, fields.get('1') ?? []);
  return {
    mnemonic,
    operands: operands.map((name) => OPERANDS[name]),
    fields,
    words: pattern.endsWith(WORD) ? 2 : 1,
    ones,
    mask: ones | scatter(-1, fields.get('0') ?? []),
  };
}

export const INSTRUCTIONS: readonly Instruction[] = ROWS.map(([syntax, pattern, cycles, operation]) => ({
  ...formOf([syntax, pattern]),
  cycles,
  operation,
}));

/** Every spelling, the plainest first. */
export const FORMS: readonly Form[] = [...PLAINER.map(formOf), ...INSTRUCTIONS, ...SYNONYMS.map(formOf)];
