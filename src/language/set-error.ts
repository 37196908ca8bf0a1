import { PatternError } from '../pattern/errors.ts';
import type { Range } from './diagnostic.ts';

/** Something to tell the performer, at a range of the clean text. */
export interface Fault {
  readonly message: string;
  readonly range: Range;
}

export class SetError extends Error implements Fault {
  readonly range: Range;

  constructor(message: string, { from, to }: Range) {
    super(message);
    this.range = { from, to };
  }
}

/** A limit on the whole set has been passed, so there is no point in looking for further faults. */
export class SetTooLarge extends SetError {}

/** Thrown at the use of a constant whose own fault has been reported already. */
export class KnockOnError extends SetError {}

/** Begins the message for an error that is Busker's fault and not the set's. */
export const UNEXPECTED = 'Busker cannot handle this';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const sentence = (words: string): string => (/[.?!]$/.test(words) ? words : `${words}.`);

/** Puts anything thrown into words, at `around` unless it knows a closer place. */
export function faultOf(error: unknown, around: Range): Fault {
  if (error instanceof SetError) return error;
  if (error instanceof PatternError)
    return { message: sentence(error.message), range: error.range ?? around };
  return { message: sentence(`${UNEXPECTED}: ${messageOf(error)}`), range: around };
}
