import type { Reader } from './reader.ts';

const DEEPEST_BRACKETS = 16;

/** A word processor turns a minus into a dash. */
const MINUS = /[-−–]/y;

type Operator = readonly [pattern: RegExp, apply: (left: number, right: number) => number];

/** BBC BASIC's operators, from the loosest to the tightest. */
const LEVELS: readonly (readonly Operator[])[] = [
  [
    [/OR/iy, (left, right) => left | right],
    [/EOR/iy, (left, right) => left ^ right],
  ],
  [[/AND/iy, (left, right) => left & right]],
  [
    [/<</y, (left, right) => left << right],
    [/>>/y, (left, right) => left >> right],
  ],
  [
    [/\+/y, (left, right) => left + right],
    [MINUS, (left, right) => left - right],
  ],
  [
    [/\*(?!\s*\|)/y, (left, right) => left * right],
    [/\/(?!\/)/y, (left, right) => left / right],
  ],
];

/** A decimal, `&` or `0x` hex, or `%` binary number, with or without a minus. */
export function readLiteral(reader: Reader, what: string): number {
  const sign = reader.take(MINUS) ? -1 : 1;
  const text = reader.take(/(?:&|0x)[\da-f]+|%[01]+|(?!0x)\d+(?:\.\d+)?/iy);
  if (!text) reader.fail(`Expected a number for ${what}, but found ${reader.describeNext()}.`);
  const value = Number(text.replace('&', '0x').replace('%', '0b'));
  // BASIC's integers have 32 bits, so &FFFFFFF1 is -15.
  return sign * (text.startsWith('&') && value < 2 ** 32 ? value | 0 : value);
}

function readOperand(reader: Reader, what: string, depth: number): number {
  if (!reader.sees(/[-−–]?\s*\(/y)) return readLiteral(reader, what);
  if (depth === DEEPEST_BRACKETS) reader.fail(`Brackets go more than ${DEEPEST_BRACKETS} deep here.`);
  const sign = reader.take(MINUS) ? -1 : 1;
  reader.take(/\(/y);
  const value = readLevel(reader, what, depth + 1, 0);
  if (!reader.take(/\)/y)) reader.fail(`Expected ')', but found ${reader.describeNext()}.`);
  return sign * value;
}

function readLevel(reader: Reader, what: string, depth: number, level: number): number {
  if (level === LEVELS.length) return readOperand(reader, what, depth);
  let value = readLevel(reader, what, depth, level + 1);
  while (true) {
    const operator = LEVELS[level].find(([pattern]) => reader.take(pattern));
    if (!operator) return value;
    value = operator[1](value, readLevel(reader, what, depth, level + 1));
  }
}

/** A BASIC expression of constants. */
export const readExpression = (reader: Reader, what: string): number => readLevel(reader, what, 0, 0);

/** Hex with or without its `&`, as `*renvelope` takes it. */
export function readHex(reader: Reader, what: string): number {
  const text = reader.take(/(?:&|0x)?[\da-f]+(?!\w)/iy);
  if (!text) reader.fail(`Expected a hex number for ${what}, but found ${reader.describeNext()}.`);
  return Number.parseInt(text.replace('&', ''), 16);
}
