import { quote } from './error.ts';
import type { Calculation, Operator } from './operators.ts';
import type { Excerpt, Position } from './source.ts';
import type { Reference } from './symbols.ts';
import { constant, UNKNOWN, type Value } from './value.ts';

export interface FormulaContext {
  readonly here: number;
  resolve(reference: Reference): Value | undefined;
  isDefined(name: Excerpt): boolean;
  complain(at: Position, message: string | (() => string)): void;
  noteUnknown(name: Excerpt, isMissing: boolean): void;
}

/** An expression that has been read, and can be worked out any number of times. */
export type Formula = (context: FormulaContext) => Value;

/** An operator and the operand to its right. */
export interface Link {
  readonly operator: Operator;
  readonly right: Formula;
  readonly at: Excerpt;
}

const FALSE = constant(0);
const TRUE = constant(1);

export const here: Formula = (context) => constant(context.here);

export function literal(value: Value, at: Excerpt): Formula {
  return fits(value.number, value.isFloat) ? () => value : (context) => refuse(context, value.number, at);
}

export function symbol(reference: Reference): Formula {
  return (context) => {
    const value = context.resolve(reference);
    if (!value?.isKnown) context.noteUnknown(reference.name, value === undefined);
    return value ?? UNKNOWN;
  };
}

export function isDefined(name: Excerpt): Formula {
  return (context) => (context.isDefined(name) ? TRUE : FALSE);
}

/** A function or a prefix operator. */
export function call(calculation: Calculation, [first, second]: readonly Formula[], at: Excerpt): Formula {
  return (context) => {
    const value = first(context);
    return calculate(context, calculation, value, second ? second(context) : value, at);
  };
}

/** Operators that apply from left to right. A loop, so that a long sum does not deepen the stack. */
export function chain(first: Formula, links: readonly Link[]): Formula {
  return (context) => {
    let value = first(context);
    for (let index = 0; index < links.length; index++) {
      const { operator, right, at } = links[index];
      const isSettled = operator.settledBy === (value.number !== 0);
      value = calculate(context, operator, value, isSettled ? value : right(context), at);
    }
    return value;
  };
}

/** Only the chosen side is worked out, so the other may divide by zero. */
export function choice(condition: Formula, ifTrue: Formula, ifFalse: Formula): Formula {
  return (context) => {
    const { isKnown, isForward, number } = condition(context);
    if (!isKnown) return UNKNOWN;
    const chosen = (number !== 0 ? ifTrue : ifFalse)(context);
    return isForward ? { ...chosen, isForward } : chosen;
  };
}

function calculate(
  context: FormulaContext,
  { apply, gives }: Calculation,
  first: Value,
  second: Value,
  at: Excerpt,
): Value {
  if (!first.isKnown || !second.isKnown) return UNKNOWN;
  const isFloat = gives ? gives === 'float' : first.isFloat || second.isFloat;
  const exact = apply(first.number, second.number);
  // Adding 0 turns -0 into 0.
  const number = isFloat ? exact : Math.trunc(exact) + 0;
  if (!fits(number, isFloat)) return refuse(context, number, at);
  return { number, isFloat, isKnown: true, isForward: first.isForward || second.isForward };
}

function fits(number: number, isFloat: boolean): boolean {
  return Math.abs(number) <= (isFloat ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER);
}

function refuse(context: FormulaContext, number: number, at: Excerpt): Value {
  const trouble = Number.isNaN(number) ? 'has no result here' : 'gives a number that is too large';
  const divides = at.text === '/' || at.text === '%';
  context.complain(at, () => (divides ? 'Division by zero' : `${quote(at.text)} ${trouble}`));
  return FALSE;
}
