import { Fraction } from '../../pattern/fraction.ts';
import type { Events } from '../part.ts';
import type { Value } from '../values.ts';
import type { Call } from './call.ts';

/**
 * What a name in the reference does. The reference's signature says how it may be called, and the number of
 * arguments has been checked against it.
 */
export type Definition =
  /** Changes the pattern before the dot. */
  | { readonly form: 'method'; change(pattern: Events, call: Call): Events }
  /** Makes a pattern of controls from its argument, or sets them on the pattern before the dot. */
  | { readonly form: 'control'; make(call: Call): Events }
  /** Makes a pattern. A pattern before the dot is its first argument. */
  | { readonly form: 'maker'; make(call: Call): Events }
  | { readonly form: 'declaration'; declare(call: Call): Value };

export type Definitions = Readonly<Record<string, Definition>>;

export const method = (change: (pattern: Events, call: Call) => Events): Definition => ({
  form: 'method',
  change,
});

export const maker = (make: (call: Call) => Events): Definition => ({ form: 'maker', make });

/** A statement about the whole set. */
export function setting(run: (call: Call) => void): Definition {
  return {
    form: 'declaration',
    declare: (call) => ({ kind: 'setting', name: call.name, run: () => run(call) }),
  };
}

/** A method whose arguments are all numbers, any of which may be a pattern. */
export function withNumbers(change: (pattern: Events, ...numbers: number[]) => Events): Definition {
  return method((pattern, call) =>
    call.lifted(call.values.length, (...numbers) => change(pattern, ...numbers)),
  );
}

/** The same, for times and rates. */
export function withTimes(change: (pattern: Events, ...times: Fraction[]) => Events): Definition {
  return withNumbers((pattern, ...numbers) =>
    change(pattern, ...numbers.map((number) => Fraction.of(number))),
  );
}
