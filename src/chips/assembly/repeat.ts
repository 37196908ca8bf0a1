import type { Cursor } from './cursor.ts';
import type { Pass } from './pass.ts';
import { constant } from './value.ts';

const MAX_TURNS = 0x10000;
const COUNT_AFTER_NAME = /[A-Za-z_]\w* *,(?! *[A-Za-z_]\w*$)/y;

export interface Turns {
  readonly count: number;
  /** The key of the counter, if the repeat has one. */
  readonly key: string | undefined;
  readonly first: number;
  readonly step: number;
}

/** `count`, `count, counter` with the counter from 0, or `counter, first, last` with an optional step. */
export function readTurns(pass: Pass, cursor: Cursor): Turns {
  const { dialect } = pass;
  const at = cursor.position;
  const readKey = (): string =>
    dialect.keyOf(cursor.expect(dialect.expressions.name, 'a name for the counter').text);
  const limited = (count: number): number => pass.fit(constant(count), 0, MAX_TURNS, 'a repeat count', at);
  if (!cursor.sees(COUNT_AFTER_NAME)) {
    const count = limited(pass.value(cursor).number);
    return { count, key: cursor.take(',') && readKey(), first: 0, step: 1 };
  }
  const key = readKey();
  cursor.expect(',');
  const first = Math.trunc(pass.value(cursor).number);
  cursor.expect(',');
  const last = pass.value(cursor).number;
  const step = cursor.take(',') ? pass.value(cursor) : constant(1);
  const stride = Math.trunc(step.number);
  if (stride === 0 && step.isKnown) pass.complain(at, 'The step of a repeat cannot be 0');
  const count = stride === 0 ? 0 : limited(Math.max(0, Math.floor((last - first) / stride) + 1));
  return { count, key, first, step: stride };
}
