import type { Cursor } from '../assembly/cursor.ts';
import type { Assignment, Control, Statement } from '../assembly/dialect.ts';
import {
  align,
  assertion,
  assign,
  declare,
  pad,
  raiseError,
  raiseWarning,
  readCount,
  readSized,
  reserve,
  setOrigin,
  spellings,
} from '../assembly/directives.ts';
import { quote } from '../assembly/error.ts';
import type { Pass } from '../assembly/pass.ts';
import { errorAt, STRING } from '../assembly/source.ts';

const WHOLE_STRING = new RegExp(`(?:${STRING.source}) *(?:$|[,:])|"[^"]*$`, 'y');
const NOP = 0xea;

function emitText(pass: Pass, cursor: Cursor): void {
  const at = cursor.position;
  for (const character of cursor.takeString() ?? '') {
    if (character > '\xff') throw errorAt(at, `The character ${quote(character)} does not fit in a byte`);
    pass.emit(character.charCodeAt(0));
  }
}

/** Values of `bytes` bytes each, the lowest first. Single bytes may also be given as text. */
function data(bytes: number, what: string): Statement {
  return (pass, cursor) => {
    cursor.list(() => {
      if (bytes === 1 && cursor.sees(WHOLE_STRING)) {
        emitText(pass, cursor);
        return;
      }
      const value = readSized(pass, cursor, bytes, what);
      for (let byte = 0; byte < bytes; byte++) pass.emit(value >> (8 * byte));
    });
  };
}

const bytes = data(1, 'a byte');

function fillWith(filler: number, pass: Pass, cursor: Cursor, count: number): void {
  if (cursor.sees(',')) pad(pass, cursor, count);
  else for (let index = 0; index < count; index++) pass.emit(filler);
}

/** acme's `!align mask, value`: fills until the address, under the mask, has that value. */
const alignUnderMask: Statement = (pass, cursor) => {
  const mask = pass.integer(cursor, 0, 0xffff, 'a mask');
  cursor.expect(',');
  fillWith(NOP, pass, cursor, (pass.integer(cursor, 0, mask, 'this mask') - pass.here) & mask);
};

export const DIRECTIVES: ReadonlyMap<string, Statement> = spellings<Statement>({
  '*= .org org': setOrigin,
  '.byte .byt .db .text .ascii !byte !by !8 !text !tx equb equs byte db dfb': bytes,
  '.word .dw .addr !word !wo !16 equw word dw': data(2, 'a word'),
  '.dword !32 equd': data(4, 'four bytes'),
  '.asciiz': (pass, cursor, word) => {
    bytes(pass, cursor, word);
    pass.emit(0);
  },
  '.fill !fill': (pass, cursor) => fillWith(0, pass, cursor, readCount(pass, cursor)),
  '.res .ds ds skip !skip': reserve,
  '.align align': align,
  '!align': alignUnderMask,
  '.equ': declare('constant'),
  '.set !set': declare('variable'),
  '.assert assert': assertion,
  '.error !error': raiseError,
  '.warning !warn': raiseWarning,
  '.cpu .setcpu !cpu processor': (_, cursor) => cursor.expect(/"6502"|6502\b/y, '6502, the only processor'),
  '!to': (_, cursor) => cursor.takeArguments(),
});

export const ASSIGNMENTS: ReadonlyMap<string, Assignment> = spellings({
  '= equ': assign('constant'),
  'set=': assign('variable'),
});

export const CONTROLS: ReadonlyMap<string, Control> = spellings<Control>({
  '.if if': 'if',
  '.ifdef': 'ifdef',
  '.ifndef': 'ifndef',
  '.elseif .elif elif': 'elseif',
  '.else else': 'else',
  '.endif endif': 'endif',
  '.macro macro': 'macro',
  '.endmacro .endm endmacro endm': 'endmacro',
  '.repeat .rept': 'repeat',
  '.endrepeat .endrep .endr': 'endrepeat',
  '.include !source !src include': 'include',
});
