/** How an operand is written, and how its value follows from a field of the instruction's bits. */
export interface Operand {
  readonly kind: 'register' | 'byte' | 'number' | 'address' | 'offset' | 'pointer' | 'displaced';
  /** The letters of the fields that hold it. */
  readonly letters: string;
  /** The value is `first + stride * field`. A pointer has no field, and `first` is its low register. */
  readonly first: number;
  readonly stride: number;
  /** For a message, or for a pointer as it is written. */
  readonly what: string;
}

const operand =
  (kind: Operand['kind']) =>
  (letters: string, what: string, first = 0, stride = 1): Operand => ({ kind, letters, first, stride, what });

const register = operand('register');
const number = operand('number');

const registers = (name: string, what: string, first?: number, stride?: number): [string, Operand][] =>
  ['d', 'r'].map((letter) => [name + letter, register(letter, what, first, stride)]);

const pointers = (name: string, low: number): [string, Operand][] =>
  [name, `${name}+`, `-${name}`].map((text) => [text, operand('pointer')('', text, low)]);

/** By the names that the instruction table uses. */
export const OPERANDS: Readonly<Record<string, Operand>> = {
  ...Object.fromEntries([
    ...registers('R', 'a register'),
    ...registers('H', 'a register from r16 to r31', 16),
    ...registers('M', 'a register from r16 to r23', 16),
    ...registers('P', 'an even register', 0, 2),
    ...pointers('X', 26),
    ...pointers('Y', 28),
    ...pointers('Z', 30),
  ]),
  Rdr: register('dr', 'a register'),
  Wd: register('d', 'r24, r26, r28 or r30', 24, 2),
  K: operand('byte')('k', 'a constant'),
  K6: number('k', 'a constant'),
  '~K': operand('byte')('k', 'a constant', 255, -1),
  A: number('k', 'an I/O address'),
  bit: number('k', 'a bit'),
  dbit: number('d', 'a bit'),
  data: operand('address')('k', 'a data address'),
  far: operand('address')('k', 'a code address'),
  near: operand('offset')('k', 'a distance in words'),
  'Y+q': operand('displaced')('k', 'Y'),
  'Z+q': operand('displaced')('k', 'Z'),
};

/** For each letter of a pattern such as `0000 11rd dddd rrrr`, its bits from the lowest up. */
export function fieldsOf(pattern: string): ReadonlyMap<string, readonly number[]> {
  const fields = new Map<string, number[]>();
  [...pattern.replaceAll(' ', '')].reverse().forEach((letter, bit) => {
    fields.set(letter, [...(fields.get(letter) ?? []), bit]);
  });
  return fields;
}

export const gather = (bits: number, field: readonly number[]): number =>
  field.reduce((value, bit, place) => value | (((bits >>> bit) & 1) << place), 0);

export const scatter = (value: number, field: readonly number[]): number =>
  field.reduce((bits, bit, place) => bits | (((value >> place) & 1) << bit), 0);
