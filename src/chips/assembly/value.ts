export interface Value {
  readonly number: number;
  /** Written with a decimal point, or worked out from something that was. */
  readonly isFloat: boolean;
  /** False while it rests on a symbol that no pass has defined yet. `number` is then 0. */
  readonly isKnown: boolean;
  /** It rests on a symbol defined further down the source. */
  readonly isForward: boolean;
}

export const UNKNOWN: Value = { number: 0, isFloat: false, isKnown: false, isForward: true };

export function constant(number: number, isFloat = false): Value {
  return { number, isFloat, isKnown: true, isForward: false };
}
