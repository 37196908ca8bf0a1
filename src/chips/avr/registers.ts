import type { Cursor } from '../assembly/cursor.ts';
import type { Statement } from '../assembly/dialect.ts';
import { quote } from '../assembly/error.ts';
import type { Pass } from '../assembly/pass.ts';
import { errorAt } from '../assembly/source.ts';
import { suggestion } from '../assembly/spelling.ts';

// Registers as a source names them: by number, as half of a pointer, or by a name from `.def`.

export const NAME = /[a-z_]\w*/iy;

const NUMBERED = /^r(?:[12]?\d|3[01])$/;
const POINTERS = { x: 26, y: 28, z: 30 } as const;

const aliases = (): Map<string, number> =>
  new Map(
    Object.entries(POINTERS).flatMap(([name, low]) => [
      [`${name}l`, low],
      [`${name}h`, low + 1],
    ]),
  );

export function readRegister(pass: Pass, cursor: Cursor): number {
  const name = cursor.expect(NAME, 'a register');
  const key = name.text.toLowerCase();
  const known = pass.state(aliases);
  const register = NUMBERED.test(key) ? Number(key.slice(1)) : known.get(key);
  if (register !== undefined) return register;
  throw errorAt(name, `${quote(name.text)} is not a register${suggestion(name.text, known.keys())}`);
}

/** The low register of a pair, written as `r24`, `r25:r24` or `Z`. */
export function readPair(pass: Pass, cursor: Cursor): number {
  const pointer = cursor.take(/[xyz]\b/iy);
  if (pointer) return POINTERS[pointer.text.toLowerCase() as keyof typeof POINTERS];
  const at = cursor.position;
  const first = readRegister(pass, cursor);
  if (!cursor.take(':')) return first;
  const low = readRegister(pass, cursor);
  if (first !== low + 1) throw errorAt(at, 'A pair is two registers in a row, the high one first: r25:r24');
  return low;
}

/** `.def name = register` */
export const defineAlias: Statement = (pass, cursor) => {
  const name = cursor.expect(NAME, 'a name for the register');
  const key = name.text.toLowerCase();
  if (NUMBERED.test(key)) throw errorAt(name, `${quote(name.text)} is a register already`);
  cursor.expect('=');
  pass.state(aliases).set(key, readRegister(pass, cursor));
};

/** `.undef name` */
export const removeAlias: Statement = (pass, cursor) => {
  pass.state(aliases).delete(cursor.expect(NAME, 'the name of a register').text.toLowerCase());
};
