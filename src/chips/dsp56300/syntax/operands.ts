import type { Cursor } from '../../assembly/cursor.ts';
import type { Pass } from '../../assembly/pass.ts';
import type { Position } from '../../assembly/source.ts';
import type { Value } from '../../assembly/value.ts';
import {
  CONDITIONS,
  type Mode,
  type Operand,
  operand,
  PAIRS,
  REGISTER_CODES,
  type Size,
} from '../table/operand.ts';

export interface Written extends Operand {
  readonly at: Position;
}

const NAMES = [...REGISTER_CODES.filter((name) => name !== '-'), ...PAIRS.keys(), 'mr', 'ccr', 'com', 'eom'];
export const REGISTER_NAMES: ReadonlySet<string> = new Set(NAMES);

const REGISTER = new RegExp(`[+-]?(?:${NAMES.join('|')})(?![\\w:])`, 'iy');
const KEYWORD = new RegExp(`(?:forever|if(?:${CONDITIONS.join('|')}|hs|lo)(?:\\.u)?)(?!\\w)`, 'iy');
const SPACE = /[xylp]:/iy;
const HASH = /[+-]?#/y;
const SIZE = /<<|[<>]/y;
const INDIRECT = /-\(r[0-7]\)|\(r[0-7](?:\+n[0-7]\)|\)(?:[+-](?:n[0-7](?!\w))?)?)/iy;
const DISPLACED = /\(r[0-7] *(?:\+|(?=-))/iy;
const MAX_OPERANDS = 3;
const MAX_GROUPS = 3;

/** The other names of two conditions. */
export function withUsualCondition(word: string): string {
  return word.replace(
    /^(if|t|js?|bs?|brk)(hs|lo)(?=$|\.)/,
    (_, stem, name) => stem + (name === 'hs' ? 'cc' : 'cs'),
  );
}

/** A float is a fraction of `bits` bits, and +1.0 becomes the largest there is. */
export function toFixedPoint(pass: Pass, value: Value, at: Position, bits = 24): number {
  if (!value.isFloat) return value.number;
  if (Math.abs(value.number) > 1) {
    pass.complain(at, `${value.number} is out of range for a fraction: -1.0 to 1.0`);
    return 0;
  }
  const one = 2 ** (bits - 1);
  return Math.min(Math.round(value.number * one), one - 1) + 0;
}

function readSize(cursor: Cursor): Size {
  return (cursor.take(SIZE)?.text ?? '') as Size;
}

function readAddress(pass: Pass, cursor: Cursor): Partial<Operand> {
  const at = cursor.position;
  const indirect = cursor.take(INDIRECT)?.text.toLowerCase();
  if (indirect) {
    const [pointer, offset = pointer] = indirect.match(/\d/g) ?? [];
    if (offset !== pointer) pass.complain(at, `r${pointer} can only be offset by n${pointer}`);
    return { mode: indirect.replace(/\d/g, '') as Mode, pointer: Number(pointer) };
  }
  const base = cursor.take(DISPLACED);
  const size = readSize(cursor);
  if (cursor.sees(REGISTER))
    cursor.failExpecting(base ? 'a displacement' : 'an address, or a mode such as (r0)+');
  const { number, isForward } = pass.value(cursor);
  const value = Math.trunc(number);
  if (!base) return { value, size, isForward };
  cursor.expect(')');
  return { mode: '(r+d)', pointer: Number(base.text[2]), value, size, isForward };
}

function readParts(pass: Pass, cursor: Cursor): Partial<Operand> {
  const register = cursor.take(REGISTER)?.text.toLowerCase();
  if (register) return { name: register.replace(/^[+-]/, ''), isNegated: register[0] === '-' };
  const hash = cursor.take(HASH);
  if (hash) {
    const size = readSize(cursor);
    const at = cursor.position;
    const value = pass.value(cursor);
    const { isFloat: isFraction, isForward } = value;
    const isNegated = hash.text[0] === '-';
    return {
      kind: 'immediate',
      value: toFixedPoint(pass, value, at),
      size,
      isFraction,
      isForward,
      isNegated,
    };
  }
  const space = (cursor.take(SPACE)?.text[0].toLowerCase() ?? '') as Operand['space'];
  return { kind: 'address', space, ...readAddress(pass, cursor) };
}

/** Reads the rest of an instruction: operands with commas between them, in groups with spaces between them. */
export function readGroups(pass: Pass, cursor: Cursor, takesKeyword: boolean): Written[][] {
  const groups: Written[][] = [];
  while (!cursor.atEnd) {
    if (groups.length > 0 && !cursor.afterSpace) cursor.failExpecting('a comma or a space');
    if (groups.length === MAX_GROUPS) cursor.failExpecting('the end of the line');
    const group: Written[] = [];
    do {
      if (group.length === MAX_OPERANDS) cursor.fail('There are too many operands');
      const at = cursor.position;
      const word = takesKeyword && group.length === 0 ? cursor.take(KEYWORD) : undefined;
      const parts: Partial<Operand> = word
        ? { kind: 'keyword', name: withUsualCondition(word.text.toLowerCase()) }
        : readParts(pass, cursor);
      group.push(Object.assign(operand(parts), { at }));
    } while (cursor.take(','));
    groups.push(group);
  }
  return groups;
}
