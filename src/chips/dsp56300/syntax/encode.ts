import { type Encoder, type Form, placeField } from '../table/form.ts';
import { type Operand, WORD_MASK } from '../table/operand.ts';
import { ALU_FORMS, MOVES } from '../table/parallel.ts';
import { SINGLE_FORMS } from '../table/single.ts';

type Groups = readonly (readonly Operand[])[];

export interface Misfit {
  readonly operand: Operand;
  readonly value: number;
  readonly min: number;
  readonly max: number;
}

export interface Encoding {
  readonly words: readonly number[];
  /** A value that the only form with such operands cannot hold. */
  readonly misfit?: Misfit;
}

/** Each is tried only if those before it find no form. */
const LENIENCIES = ['none', 'forward values', 'any value'] as const;
type Leniency = (typeof LENIENCIES)[number];

/** What else a mnemonic may mean, if none of its own forms fits. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  move: ['movec', 'movem'],
  movec: ['move'],
  lea: ['lua'],
  mpy: ['mpyi'],
  mpyr: ['mpyri'],
  mac: ['maci'],
  macr: ['macri'],
  and: ['andi'],
  or: ['ori'],
  dmac: ['dmacss'],
};

function byMnemonic(forms: readonly Form[]): Map<string, Form[]> {
  const table = new Map<string, Form[]>();
  for (const form of forms) table.get(form.mnemonic)?.push(form) ?? table.set(form.mnemonic, [form]);
  return table;
}

const PARALLEL = byMnemonic(ALU_FORMS);
const SINGLE = byMnemonic(SINGLE_FORMS);
for (const [mnemonic, others] of Object.entries(ALIASES)) {
  const meanings = [mnemonic, ...others];
  SINGLE.set(
    mnemonic,
    meanings.flatMap((meaning) => SINGLE_FORMS.filter((form) => form.mnemonic === meaning)),
  );
}

export const MNEMONICS: ReadonlySet<string> = new Set([...PARALLEL.keys(), ...SINGLE.keys()]);

export function takesMoves(mnemonic: string): boolean {
  return PARALLEL.has(mnemonic);
}

class Writing implements Encoder {
  readonly address: number;
  bits = 0;
  extension: number[] = [];
  misfit: Misfit | undefined;
  private readonly leniency: Leniency;
  private pattern = '';

  constructor(address: number, leniency: Leniency) {
    this.address = address;
    this.leniency = leniency;
  }

  set(letter: string, value: number): true {
    this.bits |= placeField(this.pattern, letter, value);
    return true;
  }

  extend(word: number): true {
    this.extension = [word & WORD_MASK];
    return true;
  }

  fits(operand: Operand, value: number, min: number, max: number): boolean {
    if (value >= min && value <= max) return true;
    if (this.leniency === 'any value') this.misfit ??= { operand, value, min, max };
    return this.leniency === 'any value';
  }

  trusts({ isForward }: Operand): boolean {
    return !isForward || this.leniency !== 'none';
  }

  /** A value that fits no form is held against the widest, which is the last. */
  match(forms: readonly Form[] = [], groups: Groups): boolean {
    const fits = (form: Form): boolean => this.write(form, groups);
    return (this.leniency === 'any value' ? forms.findLast(fits) : forms.find(fits)) !== undefined;
  }

  private write(form: Form, groups: Groups): boolean {
    if (form.groups.length !== groups.length) return false;
    this.pattern = form.pattern;
    this.bits = form.fixedBits;
    this.extension = [];
    this.misfit = undefined;
    return form.groups.every(
      (slots, group) =>
        slots.length === groups[group].length &&
        slots.every((slot, index) => slot.encode(groups[group][index], this)),
    );
  }
}

function encodeAs(writing: Writing, mnemonic: string, groups: Groups): Encoding | undefined {
  const own = mnemonic === 'move' ? 0 : 1;
  if (writing.match(PARALLEL.get(mnemonic), groups.slice(0, own))) {
    const alu = writing.bits;
    const moves = groups.slice(own);
    if (writing.match(MOVES, moves) || (moves.length === 2 && writing.match(MOVES, moves.toReversed()))) {
      return { words: [(writing.bits << 8) | alu, ...writing.extension], misfit: writing.misfit };
    }
  }
  if (!writing.match(SINGLE.get(mnemonic), groups)) return undefined;
  return { words: [writing.bits, ...writing.extension], misfit: writing.misfit };
}

/** Finds the shortest form that holds the operands. */
export function encode(mnemonic: string, groups: Groups, address: number): Encoding | undefined {
  const isToPort = mnemonic === 'move' && groups[0]?.some(({ size }) => size === '<<');
  for (const leniency of LENIENCIES) {
    const encoding = encodeAs(new Writing(address, leniency), isToPort ? 'movep' : mnemonic, groups);
    if (encoding) return encoding;
  }
  return undefined;
}
