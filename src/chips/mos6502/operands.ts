import type { Cursor } from '../assembly/cursor.ts';
import type { Statement } from '../assembly/dialect.ts';
import type { Pass } from '../assembly/pass.ts';
import { type Excerpt, errorAt, type Position } from '../assembly/source.ts';
import { UNKNOWN, type Value } from '../assembly/value.ts';
import { takeAnonymousReference } from './anonymous-labels.ts';
import { INSTRUCTIONS, type Instruction, MODES, type Mode } from './instructions.ts';

interface Operand {
  /** As in `MODES`. */
  readonly form: (typeof MODES)[Mode]['form'];
  readonly value: Value;
  readonly at: Position;
  /** Written so as to ask for a two-byte address even in the zero page. */
  readonly isWide?: boolean;
}

const ACCUMULATOR = /a *(?=$|:)/iy;
const WIDE_SUFFIX = /(?:\.w|\+2)\b/iy;
const WIDE_NUMBER = /(?:\$|&|0x)[\da-f]{3,} *(?:$|[,:])/iy;
const INDEX = /[xy]\b/iy;

const BY_MNEMONIC = new Map<string, Instruction[]>();
for (const instruction of INSTRUCTIONS) {
  const keyword = instruction.mnemonic.toLowerCase();
  BY_MNEMONIC.set(keyword, [...(BY_MNEMONIC.get(keyword) ?? []), instruction]);
}

/** Where instructions are not indented, a misspelt one that stands alone looks just like a label. */
export const layoutSoFar = (): { isIndented: boolean } => ({ isIndented: true });

/** A statement for each lower-case mnemonic. */
export const INSTRUCTION_STATEMENTS: ReadonlyMap<string, Statement> = new Map(
  [...BY_MNEMONIC].map(([keyword, choices]): [string, Statement] => [
    keyword,
    (pass, cursor, word) => {
      pass.state(layoutSoFar).isIndented = word.index > 0;
      encode(pass, choices, readOperand(pass, cursor, choices), word);
    },
  ]),
);

export function needsNoOperand(keyword: string): boolean {
  return BY_MNEMONIC.get(keyword)?.some(({ length }) => length === 1) ?? false;
}

function readOperand(pass: Pass, cursor: Cursor, choices: readonly Instruction[]): Operand {
  const hasWideSuffix = !cursor.afterSpace && cursor.take(WIDE_SUFFIX) !== undefined;
  const at = cursor.position;
  const shifts = choices.some(({ mode }) => mode === 'accumulator');
  if (cursor.atEnd || cursor.sees(':')) return { form: shifts ? 'A' : '', value: UNKNOWN, at };
  if (shifts && cursor.take(ACCUMULATOR)) return { form: 'A', value: UNKNOWN, at };
  if (cursor.sees(ACCUMULATOR) && !pass.lookUp({ ...at, text: cursor.next })) {
    pass.complain(at, `${choices[0].mnemonic} cannot work on the accumulator`);
  }
  if (cursor.take('#')) return { form: '#n', at: cursor.position, value: pass.value(cursor) };

  const indirect = readIndirect(pass, cursor);
  if (indirect) return indirect;
  const isWide = hasWideSuffix || cursor.sees(WIDE_NUMBER);
  const value = takeAnonymousReference(pass, cursor) ?? pass.value(cursor);
  if (!cursor.take(',')) return { form: 'n', value, at, isWide };
  return {
    form: cursor.expect(INDEX, 'X or Y').text.toUpperCase() === 'X' ? 'n,X' : 'n,Y',
    value,
    at,
    isWide,
  };
}

/** Leaves the cursor where it was if a bracket turns out to be only part of an expression. */
function readIndirect(pass: Pass, cursor: Cursor): Operand | undefined {
  const at = cursor.position;
  if (!cursor.take('(')) return undefined;
  const value = pass.value(cursor);
  if (cursor.take(',')) {
    cursor.expect(/x\b/iy, 'X, as in (pointer,X) or (pointer),Y');
    cursor.expect(')');
    return { form: '(n,X)', value, at };
  }
  cursor.expect(')');
  if (cursor.take(/, *y\b/iy)) return { form: '(n),Y', value, at };
  if (cursor.atEnd || cursor.sees(':')) return { form: '(n)', value, at };
  cursor.moveTo(at.index);
  return undefined;
}

function encode(pass: Pass, choices: readonly Instruction[], operand: Operand, word: Excerpt): void {
  const { form, value, at, isWide } = operand;
  const fitting = choices.filter(({ mode }) => MODES[mode].form === form);
  if (fitting.length === 0) throw errorAt(form === '' ? word : at, describeForms(choices));

  // The table lists a zero-page mode before its absolute twin.
  const isShort = value.isKnown && value.number >= 0 && value.number < 0x100 && !isWide;
  const { opcode, mode, length } = fitting[isShort ? 0 : fitting.length - 1];
  pass.emit(opcode);
  if (mode === 'relative') {
    pass.emit(branchOffset(pass, value, at));
  } else if (mode === 'immediate') {
    pass.emit(pass.fit(value, -0x80, 0xff, 'a byte', at));
  } else if (length === 2) {
    pass.emit(pass.fit(value, 0, 0xff, 'a zero-page address', at));
  } else if (length === 3) {
    const address = pass.fit(value, 0, 0xffff, 'an address', at);
    pass.emit(address);
    pass.emit(address >> 8);
  }
}

function branchOffset(pass: Pass, target: Value, at: Position): number {
  // Like the program counter, a branch wraps around the ends of memory.
  const offset = ((pass.fit(target, 0, 0xffff, 'an address', at) - pass.here - 2) << 16) >> 16;
  const excess = Math.max(offset - 127, -128 - offset);
  if (target.isKnown && excess > 0) {
    pass.complain(
      at,
      `The branch is out of range by ${excess} ${excess === 1 ? 'byte' : 'bytes'}: use a JMP`,
    );
  }
  return offset;
}

function describeForms(choices: readonly Instruction[]): string {
  const [{ mnemonic, mode }] = choices;
  if (mode === 'implied') return `${mnemonic} takes no operand`;
  const forms = new Set(
    choices.map(({ mode }) => MODES[mode].form.replace('#n', '#value').replace('n', 'address')),
  );
  return `${mnemonic} needs an operand of the form ${[...forms].sort().join(' or ')}`;
}
