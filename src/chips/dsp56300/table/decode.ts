import { type Decoder, type Form, type Operation, readField } from './form.ts';
import type { Operand } from './operand.ts';
import { ALU_FORMS, MOVES } from './parallel.ts';
import { SINGLE_FORMS } from './single.ts';

/** Source and destination. An address alone only updates its Rn. */
export type Move = readonly Operand[];

export interface Instruction {
  readonly address: number;
  /** In words. */
  readonly length: number;
  readonly cycles: number;
  readonly mnemonic: string;
  readonly operation: Operation;
  /** Those of a move or a conditional transfer are in `moves` instead. */
  readonly operands: readonly Operand[];
  readonly moves: readonly Move[];
  /** The code of the condition, also that of an IFcc. */
  readonly condition: number | undefined;
  /** The IFcc or IFcc.U that follows the operands, if one does. */
  readonly guard: string | undefined;
}

/** A word from $100000 up is parallel, or nothing. */
const SINGLES_BY_TOP_BYTE = Array.from({ length: 0x10 }, (_, byte) =>
  SINGLE_FORMS.filter(({ fixedMask, fixedBits }) => (byte & (fixedMask >> 16)) === fixedBits >> 16),
);

class Reading implements Decoder {
  readonly address: number;
  length = 1;
  cycles = 0;
  private readonly next: number;
  private pattern = '';
  private word = 0;

  constructor(address: number, next: number) {
    this.address = address;
    this.next = next;
  }

  field(letter: string): number {
    return readField(this.pattern, letter, this.word);
  }

  extension(): number {
    this.length = 2;
    return this.next;
  }

  delay(): void {
    this.cycles++;
  }

  /** Finds the form whose bits these are, and reads its operands. */
  match(forms: readonly Form[], word: number): { form: Form; groups: Operand[][] } | undefined {
    const { length, cycles } = this;
    this.word = word;
    for (const form of forms) {
      if ((word & form.fixedMask) !== form.fixedBits) continue;
      this.pattern = form.pattern;
      this.length = length;
      this.cycles = cycles + form.cycles;
      const groups = form.groups.map((slots) => slots.map((slot) => slot.decode(this)));
      if (groups.every((group) => !group.includes(undefined))) return { form, groups: groups as Operand[][] };
    }
    return undefined;
  }
}

function decodeParallel(word: number, next: number, address: number): Instruction | undefined {
  const reading = new Reading(address, next);
  const move = reading.match(MOVES, word >> 8);
  const alu = move && reading.match(ALU_FORMS, word & 0xff);
  if (!move || !alu) return undefined;
  const { condition } = move.form;
  return {
    address,
    length: reading.length,
    cycles: reading.cycles,
    mnemonic: alu.form.mnemonic,
    operation: alu.form.operation,
    operands: alu.groups[0] ?? [],
    moves: condition === undefined ? move.groups : [],
    condition,
    guard: condition === undefined ? undefined : move.groups[0][0].name,
  };
}

function decodeSingle(word: number, next: number, address: number): Instruction | undefined {
  const reading = new Reading(address, next);
  const found = reading.match(SINGLES_BY_TOP_BYTE.at(word >> 16) ?? [], word);
  if (!found) return undefined;
  const { mnemonic, operation, condition } = found.form;
  const isMove = operation === 'move' || operation === 'transfer';
  return {
    address,
    length: reading.length,
    cycles: reading.cycles,
    mnemonic,
    operation,
    operands: isMove ? [] : (found.groups[0] ?? []),
    moves: isMove ? found.groups : [],
    condition,
    guard: undefined,
  };
}

/** `next` is the word that follows, which the instruction may take. Undefined if the word means nothing. */
export function decode(word: number, next: number, address: number): Instruction | undefined {
  return decodeParallel(word, next, address) ?? decodeSingle(word, next, address);
}
