import type { Cursor } from '../assembly/cursor.ts';
import type { Control, Statement } from '../assembly/dialect.ts';
import {
  align,
  assertion,
  declare,
  ignore,
  raiseError,
  raiseWarning,
  readCount,
  readSized,
  setOrigin,
  spellings,
} from '../assembly/directives.ts';
import { quote } from '../assembly/error.ts';
import type { Space } from '../assembly/image.ts';
import type { Pass } from '../assembly/pass.ts';
import { errorAt } from '../assembly/source.ts';
import { constant } from '../assembly/value.ts';
import { EEPROM_BYTES, FLASH_WORDS, RAMEND, SRAM_START } from './device.ts';
import { defineAlias, NAME, removeAlias } from './registers.ts';

export const FLASH: Space = { name: 'flash', size: FLASH_WORDS, bytesPerWord: 2, hexAddress: 0 };
/** All that a pointer can reach. Only the start of it is RAM on the real chip. */
export const DATA: Space = { name: 'data', size: 0x10000, bytesPerWord: 1 };
export const EEPROM: Space = { name: 'eeprom', size: EEPROM_BYTES, bytesPerWord: 1 };

/** Atmel's strings have no escapes. */
const TEXT = /"[^"]*"(?= *(?:,|$))/y;

function readBytes(pass: Pass, cursor: Cursor, size: number): number[] {
  const text = size === 1 && cursor.take(TEXT);
  if (text) return [...new TextEncoder().encode(text.text.slice(1, -1))];
  if (cursor.sees(/"[^"]*$/y)) cursor.fail('This string has no closing quote');
  const value = readSized(pass, cursor, size, size === 1 ? 'a byte' : `${size} bytes`);
  return Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 0xff);
}

/** Values of `size` bytes, the lowest first. In flash, a line with an odd number of bytes gets a zero. */
function data(size: number): Statement {
  return (pass, cursor, word) => {
    const { space } = pass.section;
    if (space === DATA) throw errorAt(word, 'RAM starts with no values in it: reserve room with .byte');
    const bytes = cursor.list(() => readBytes(pass, cursor, size)).flat();
    for (let index = 0; index < bytes.length; index += space.bytesPerWord) {
      pass.emit(bytes[index] | ((bytes[index + 1] ?? 0) << 8));
    }
  };
}

const reserveBytes: Statement = (pass, cursor, word) => {
  const { section } = pass;
  if (section.space === FLASH)
    throw errorAt(word, `${word.text} reserves RAM, after .dseg. For values, use .db`);
  pass.reserve(readCount(pass, cursor));
  if (section.space === DATA && section.address > RAMEND + 1)
    pass.complain(word, 'This runs past the end of RAM');
};

const ramSoFar = (): { isOpen: boolean } => ({ isOpen: false });

const selectRam: Statement = (pass) => {
  pass.selectSpace(DATA.name);
  const ram = pass.state(ramSoFar);
  if (!ram.isOpen) pass.section.address = SRAM_START;
  ram.isOpen = true;
};

const checkDevice: Statement = (pass, cursor) => {
  const name = cursor.expect(NAME, 'the name of a chip');
  if (!/^atmega328p?$/i.test(name.text))
    pass.warn(name, `This is assembled for the ATmega328P, not ${quote(name.text)}`);
};

/** `#define name`, or `#define name value` */
const defineName: Statement = (pass, cursor) => {
  const name = cursor.expect(NAME, 'a name');
  pass.define(name, cursor.atEnd ? constant(1) : pass.value(cursor), 'constant');
};

export const DIRECTIVES: ReadonlyMap<string, Statement> = spellings<Statement>({
  '.org': setOrigin,
  '.cseg': (pass) => pass.selectSpace(FLASH.name),
  '.dseg': selectRam,
  '.eseg': (pass) => pass.selectSpace(EEPROM.name),
  '.db': data(1),
  '.dw': data(2),
  '.dd': data(4),
  '.byte': reserveBytes,
  '.align': align,
  '.equ': declare('constant'),
  '.set': declare('variable'),
  '.define #define': defineName,
  '.def': defineAlias,
  '.undef': removeAlias,
  '.device': checkDevice,
  '.assert': assertion,
  '.error #error': raiseError,
  '.warning .message #warning #message': raiseWarning,
  '.list .nolist .listmac .pragma #pragma': ignore,
});

export const CONTROLS: ReadonlyMap<string, Control> = spellings<Control>({
  '.if #if': 'if',
  '.ifdef #ifdef': 'ifdef',
  '.ifndef #ifndef': 'ifndef',
  '.elif .elseif #elif': 'elseif',
  '.else #else': 'else',
  '.endif #endif': 'endif',
  '.macro': 'macro',
  '.endmacro .endm': 'endmacro',
  '.repeat .rept': 'repeat',
  '.endrepeat .endr': 'endrepeat',
  '.include #include': 'include',
  '.exit': 'end',
});
