import { CONDITIONS, type Operand } from './operand.ts';

/** What a slot reads its fields from. */
export interface Decoder {
  readonly address: number;
  field(letter: string): number;
  /** Takes the word after the instruction. */
  extension(): number;
  /** Adds the cycle that a slow addressing mode takes. */
  delay(): void;
}

/** What a slot writes its fields to. */
export interface Encoder {
  readonly address: number;
  /** Always true, as are `extend` and a `fits` that holds, so that they chain. */
  set(letter: string, value: number): true;
  extend(word: number): true;
  fits(operand: Operand, value: number, min: number, max: number): boolean;
  /** False if a value from further down the source should take a longer form, where there is one. */
  trusts(operand: Operand): boolean;
}

/** How one operand is held in an instruction's bits, in both directions. */
export interface Slot {
  decode(code: Decoder): Operand | undefined;
  encode(operand: Operand, code: Encoder): boolean;
}

/** What the interpreter and the translator carry out. Those of `alu` are told apart by mnemonic. */
export type Operation =
  | 'alu'
  | 'multiply'
  | 'move'
  | 'transfer'
  | 'norm'
  | 'mask'
  | 'lua'
  | 'lra'
  | 'bit'
  | 'jump'
  | 'call'
  | 'do'
  | 'rep'
  | 'enddo'
  | 'break'
  | 'return'
  | 'nop'
  | 'system';

/** A row of the instruction table. */
export interface Form {
  readonly mnemonic: string;
  readonly operation: Operation;
  /** Bits from the highest down. A letter is a bit of the field of that name. */
  readonly pattern: string;
  /** The operands, in the groups that spaces divide in source. */
  readonly groups: readonly (readonly Slot[])[];
  readonly cycles: number;
  readonly condition: number | undefined;
  readonly fixedMask: number;
  readonly fixedBits: number;
}

export function form(
  mnemonic: string,
  operation: Operation,
  spaced: string,
  cycles: number,
  ...groups: readonly (readonly Slot[])[]
): Form {
  const pattern = spaced.replaceAll(' ', '');
  const fixedMask = Number.parseInt(pattern.replace(/0/g, '1').replace(/[a-z]/gi, '0'), 2);
  const fixedBits = Number.parseInt(pattern.replace(/[a-z]/gi, '0'), 2);
  return { mnemonic, operation, pattern, groups, cycles, condition: undefined, fixedMask, fixedBits };
}

/** The pattern with one field filled in. */
export function fix(pattern: string, letter: string, value: number): string {
  let place = pattern.split(letter).length - 1;
  return pattern.replaceAll(letter, () => String((value >> --place) & 1));
}

/** Makes forms for each value of a field that has a meaning. A dash has none. */
export function each<Meaning>(
  pattern: string,
  letter: string,
  meanings: readonly Meaning[],
  make: (pattern: string, meaning: Meaning, value: number) => Form | Form[],
): Form[] {
  return meanings.flatMap((meaning, value) =>
    meaning === '-' ? [] : make(fix(pattern, letter, value), meaning, value),
  );
}

/** The sixteen forms whose mnemonics add a condition to this one's, by field C. */
export function conditional({ mnemonic, operation, pattern, cycles, groups }: Form): Form[] {
  return each(pattern, 'C', CONDITIONS, (bits, name, condition) => ({
    ...form(mnemonic + name, operation, bits, cycles, ...groups),
    condition,
  }));
}

export function readField(pattern: string, letter: string, word: number): number {
  let value = 0;
  for (let at = pattern.indexOf(letter); at >= 0; at = pattern.indexOf(letter, at + 1)) {
    value = (value << 1) | ((word >> (pattern.length - 1 - at)) & 1);
  }
  return value;
}

/** The bits that put the value in that field. What does not fit is cut off. */
export function placeField(pattern: string, letter: string, value: number): number {
  let bits = 0;
  for (let at = pattern.length - 1, place = 0; at >= 0; at--) {
    if (pattern[at] === letter) bits |= ((value >> place++) & 1) << (pattern.length - 1 - at);
  }
  return bits;
}
