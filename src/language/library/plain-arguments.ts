import type { DraftMachine } from '../draft.ts';
import { counted, MAX_WORD_LENGTH } from '../limits.ts';
import { atomOf } from '../mini/value.ts';
import { listed, unknownName } from '../nearest.ts';
import { SetError } from '../set-error.ts';
import type { StringLiteral } from '../syntax.ts';
import { type Argument, described, type Entry } from '../values.ts';
import type { Call } from './call.ts';

// Arguments that cannot be patterns. `what` starts the message, as in "The tempo".

export function plainNumber({ value, range }: Argument, what: string): number {
  if (value.kind === 'number') return value.number;
  const isWord = value.kind === 'string' && value.literal.text.length <= MAX_WORD_LENGTH;
  const number = isWord ? atomOf(value.literal.text.trim()) : undefined;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw new SetError(`${what} must be a plain number, not ${described(value)}.`, range);
}

export function numberWithin(argument: Argument, what: string, min: number, max: number): number {
  const number = plainNumber(argument, what);
  if (number >= min && number <= max) return number;
  throw new SetError(
    `${what} must be from ${counted(min)} to ${counted(max)}, not ${number}.`,
    argument.range,
  );
}

export function countUpTo(argument: Argument, what: string, max: number): number {
  const number = numberWithin(argument, what, 1, max);
  if (Number.isInteger(number)) return number;
  throw new SetError(`${what} must be a whole number, not ${number}.`, argument.range);
}

/** Any kind of quotes will do. */
export function plainText({ value, range }: Argument, what: string): StringLiteral {
  if (value.kind === 'string') return value.literal;
  throw new SetError(`${what} must be text in quotes, not ${described(value)}.`, range);
}

export function plainMachine(call: Call, { value, range }: Argument): DraftMachine {
  if (value.kind === 'machine') return call.evaluation.draft.machine(value.name, range);
  if (value.kind === 'string') return call.evaluation.draft.machine(value.literal.text, range);
  throw new SetError(`${call.name} needs a machine such as cbm1 here, not ${described(value)}.`, range);
}

export function entriesOf({ value, range }: Argument, what: string, example: string): readonly Entry[] {
  if (value.kind === 'record') return value.entries;
  throw new SetError(`${what} go between braces, as in ${example}.`, range);
}

export function unknownSetting({ key }: Entry, names: readonly string[]): SetError {
  return new SetError(unknownName('setting', key.name, names, `Use ${listed(names, 'or')}.`), key);
}
