import { PatternError } from './errors.ts';

/** Gives back the count, or refuses it. `what` starts the message, as in "The number of steps". */
export function wholeNumber(count: number, what: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  if (count > most)
    throw new PatternError(`${what} may be ${most.toLocaleString('en')} at most, not ${count}`);
  if (Number.isInteger(count) && count >= least) return count;
  throw new PatternError(`${what} must be a whole number from ${least} up, not ${count}`);
}

/** 0, `f` and `false` are false. Other numbers and words are true. */
export function isTrue(value: unknown): boolean {
  return value !== 0 && value !== false && value !== 'f' && value !== 'false';
}
