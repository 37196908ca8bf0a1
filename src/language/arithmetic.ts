import { wrap } from '../pattern/span.ts';
import { BARE, type Controls, controlsOf, type Datum, finite, pitchOf, requirePitch } from './datum.ts';
import type { Range } from './diagnostic.ts';
import type { Operator } from './syntax.ts';

export type Operation = (left: number, right: number) => number;

export const OPERATIONS: Readonly<Record<Operator, Operation>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': wrap,
};

/** The control that a plain number acts on: the note, or else the only number there is. */
function mainControl(controls: Controls): string | undefined {
  const main = ['note', 'n', BARE].find((name) => controls[name] !== undefined);
  const names = Object.keys(controls);
  return main ?? (names.length === 1 && typeof controls[names[0]] === 'number' ? names[0] : undefined);
}

/** Changes an event's number. A note's name counts as its number, and a drum is left as it is. */
export function changeNumber(
  datum: Datum,
  change: (number: number) => number,
  who: string,
  range: Range,
): Datum {
  if (typeof datum !== 'object') return finite(change(requirePitch(datum, who, range)), range);
  const name = mainControl(datum);
  const number = name && pitchOf(datum[name]);
  return name && typeof number === 'number' ? { ...datum, [name]: finite(change(number), range) } : datum;
}

/** Controls on the right act on those of the same name, and are taken as they are where the left has none. */
export function operate(operation: Operation, left: Datum, right: Datum, who: string, range: Range): Datum {
  if (typeof right !== 'object') {
    const operand = requirePitch(right, who, range);
    return changeNumber(left, (number) => operation(number, operand), who, range);
  }
  const result = { ...controlsOf(left) };
  for (const [name, value] of Object.entries(right)) {
    const [first, second] = [pitchOf(result[name]), pitchOf(value)];
    result[name] =
      first === undefined || second === undefined ? value : finite(operation(first, second), range);
  }
  return result;
}
