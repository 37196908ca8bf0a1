import type { Cursor } from '../../assembly/cursor.ts';
import type { Statement } from '../../assembly/dialect.ts';
import { readCount, setOrigin } from '../../assembly/directives.ts';
import type { Pass } from '../../assembly/pass.ts';
import { type Excerpt, errorAt } from '../../assembly/source.ts';
import { constant } from '../../assembly/value.ts';
import { toFixedPoint } from './operands.ts';

const WORD = 2 ** 24;
const SPACE = /[pxyl](?= *:)/iy;
const LONG_STRING = /(?:"(?:\\.|[^"\\]){2}|'(?:\\.|[^'\\]){2})/y;

/** L memory is X and Y side by side. While it is chosen, the section is X's and Y's keeps step. */
const createLong = (): { isChosen: boolean } => ({ isChosen: false });

export const origin: Statement = (pass, cursor) => {
  const space = cursor.expect(SPACE, 'a memory space: p:, x:, y: or l:').text.toLowerCase();
  cursor.expect(':');
  const isLong = space === 'l';
  pass.state(createLong).isChosen = isLong;
  const [, x, y] = pass.sections;
  if (isLong) x.address = Math.max(x.address, y.address);
  pass.selectSpace(isLong ? 'x' : space);
  if (!cursor.atEnd) setOrigin(pass, cursor);
  skip(pass, 0);
};

function skip(pass: Pass, words: number): void {
  pass.reserve(words);
  if (pass.state(createLong).isChosen) pass.sections[2].address = pass.section.address;
}

function put(pass: Pass, datum: number): void {
  if (!pass.state(createLong).isChosen) {
    pass.emit(datum);
    return;
  }
  pass.emit(Math.floor(datum / WORD));
  pass.selectSpace('y');
  pass.emit(datum % WORD);
  pass.selectSpace('x');
}

function readDatum(pass: Pass, cursor: Cursor): number {
  const bits = pass.state(createLong).isChosen ? 48 : 24;
  const at = cursor.position;
  const value = pass.value(cursor);
  const number = toFixedPoint(pass, value, at, bits);
  return pass.fit({ ...value, number }, -(2 ** (bits - 1)), 2 ** bits - 1, 'a word', at);
}

/** Three characters to a word, the first in the top byte. */
function putString(pass: Pass, text: string): void {
  for (let index = 0; index < text.length; index += 3) {
    const byte = (offset: number): number => text.charCodeAt(index + offset) & 0xff;
    put(pass, (byte(0) << 16) | (byte(1) << 8) | byte(2));
  }
}

export const defineConstants: Statement = (pass, cursor) => {
  do {
    const text = cursor.sees(LONG_STRING) ? cursor.takeString() : undefined;
    if (text === undefined) put(pass, readDatum(pass, cursor));
    else putString(pass, text);
  } while (cursor.take(','));
};

export const defineStorage: Statement = (pass, cursor) => skip(pass, readCount(pass, cursor));

/** `count`, or `count,value` */
export const blockOfConstants: Statement = (pass, cursor) => {
  const count = readCount(pass, cursor);
  const datum = cursor.take(',') ? readDatum(pass, cursor) : 0;
  for (let index = 0; index < count; index++) put(pass, datum);
};

function skipToMultiple(pass: Pass, boundary: number): void {
  skip(pass, (boundary - (pass.section.address % boundary)) % boundary);
}

export const align: Statement = (pass, cursor) =>
  skipToMultiple(pass, pass.integer(cursor, 1, pass.section.space.size, 'an alignment'));

/** Reserves a buffer where modulo addressing can use it. The label names the buffer, not the gap before it. */
export function moduloStorage(pass: Pass, cursor: Cursor, label: Excerpt): void {
  const count = pass.integer(cursor, 1, 0x8000, 'a modulo buffer');
  skipToMultiple(pass, 2 ** Math.ceil(Math.log2(count)));
  pass.define(label, constant(pass.section.address), 'label');
  skip(pass, count);
}

export function unsupported(advice: string): Statement {
  return (_pass, _cursor, word) => {
    throw errorAt(word, `${word.text} is not supported: ${advice}`);
  };
}
