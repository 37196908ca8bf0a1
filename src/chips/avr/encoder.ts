import type { Cursor } from '../assembly/cursor.ts';
import type { Statement } from '../assembly/dialect.ts';
import type { Pass } from '../assembly/pass.ts';
import { type Excerpt, errorAt } from '../assembly/source.ts';
import { FLASH_WORDS } from './device.ts';
import { type Operand, scatter } from './fields.ts';
import { FORMS, type Form } from './instructions.ts';
import { readPair, readRegister } from './registers.ts';

const POINTER = /- *[xyz]\b|[xyz]\b(?: *\+)?/iy;

function registerField(pass: Pass, cursor: Cursor, operand: Operand, size: number, word: Excerpt): number {
  const at = cursor.position;
  const register = operand.stride === 2 ? readPair(pass, cursor) : readRegister(pass, cursor);
  const field = (register - operand.first) / operand.stride;
  if (Number.isInteger(field) && field >= 0 && field < size) return field;
  throw errorAt(at, `${word.text} needs ${operand.what} here, not r${register}`);
}

function offsetField(pass: Pass, cursor: Cursor, size: number, word: Excerpt): number {
  const at = cursor.position;
  const { number, isKnown } = pass.value(cursor);
  const distance = Math.trunc(number) - pass.here - 1;
  // The program counter wraps, so a jump near one end of flash can reach the other.
  const offset = [distance, distance - FLASH_WORDS, distance + FLASH_WORDS].find(
    (each) => each >= -size / 2 && each < size / 2,
  );
  if (isKnown && offset === undefined) {
    pass.complain(
      at,
      `${word.text} reaches from ${-size / 2} to ${size / 2 - 1} words, and this is ${distance}`,
    );
  }
  return offset ?? 0;
}

function readField(pass: Pass, cursor: Cursor, operand: Operand, size: number, word: Excerpt): number {
  if (operand.kind === 'register') return registerField(pass, cursor, operand, size, word);
  if (operand.kind === 'offset') return offsetField(pass, cursor, size, word);
  // A byte may be negative, down to the complement of any mask.
  const value = pass.integer(cursor, operand.kind === 'byte' ? -256 : 0, size - 1, operand.what);
  return (value - operand.first) * operand.stride;
}

const isPointer = ({ kind }: Operand): boolean => kind === 'pointer' || kind === 'displaced';
const pointerText = ({ kind, what }: Operand): string => (kind === 'displaced' ? `${what}+` : what);

/** The forms of a mnemonic differ only in their pointer, which picks one of them. */
function readPointer(cursor: Cursor, forms: readonly Form[], index: number): Form {
  const at = cursor.position;
  const typed = cursor.take(POINTER)?.text.replaceAll(' ', '').toUpperCase();
  const form = forms.find(({ operands }) => pointerText(operands[index]) === typed);
  const hasMore = !cursor.atEnd && !cursor.sees(',');
  if (form && (form.operands[index].kind === 'displaced' || !hasMore)) return form;
  const choices = forms.map(({ operands }) => operands[index]);
  const names = choices.map((each) => pointerText(each) + (each.kind === 'displaced' ? 'offset' : ''));
  const advice = form && /^(?:ld|st)$/.test(form.mnemonic) ? `. For an offset, use ${form.mnemonic}d` : '';
  throw errorAt(at, `Expected one of ${names.toSorted().join(', ')}${advice}`);
}

function statementFor(spelled: readonly Form[]): Statement {
  const bare = spelled.find(({ operands }) => operands.length === 0);
  const forms = spelled.filter((form) => form !== bare);
  return (pass, cursor, word) => {
    if (pass.section !== pass.sections[0]) throw errorAt(word, 'Code belongs in flash: put .cseg before it');
    let form = bare && (cursor.atEnd || forms.length === 0) ? bare : forms[0];
    const fields = form.operands.map((first, index) => {
      if (index > 0) cursor.expect(',');
      if (isPointer(first)) form = readPointer(cursor, forms, index);
      const operand = form.operands[index];
      const width = form.fields.get(operand.letters[0])?.length;
      return width ? readField(pass, cursor, operand, 2 ** width, word) : 0;
    });
    let bits = form.ones;
    form.operands.forEach(({ letters }, index) => {
      for (const letter of letters) bits |= scatter(fields[index], form.fields.get(letter) ?? []);
    });
    if (form.words === 2) pass.emit(bits >>> 16);
    pass.emit(bits);
  };
}

export const INSTRUCTION_STATEMENTS: ReadonlyMap<string, Statement> = new Map(
  [...new Set(FORMS.map(({ mnemonic }) => mnemonic))].map((name) => [
    name,
    statementFor(FORMS.filter(({ mnemonic }) => mnemonic === name)),
  ]),
);
