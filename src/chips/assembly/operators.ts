/** A function or an operator of an expression. */
export interface Calculation {
  /** Takes one number or two, as it declares. */
  readonly apply: (first: number, second: number) => number;
  /** When left out, the result is a float if an operand is, and is otherwise cut to an integer. */
  readonly gives?: 'integer' | 'float';
}

export interface Operator extends Calculation {
  /** A higher number binds tighter. A prefix operator takes in all that binds tighter than itself. */
  readonly precedence: number;
  readonly groupsFromRight?: boolean;
  /** The truth of the left operand that makes the right one needless, as in `defined(n) && n > 1`. */
  readonly settledBy?: boolean;
}

export const PRECEDENCE = {
  either: 1,
  both: 2,
  or: 3,
  xor: 4,
  and: 5,
  equality: 6,
  comparison: 7,
  shift: 8,
  sum: 9,
  product: 10,
  prefix: 11,
  power: 12,
} as const;

const HIGH = 2 ** 32;

/** Widens a 32-bit operator to the 53 bits that a number holds. */
function bitwise(precedence: number, combine: (a: number, b: number) => number): Operator {
  const high = (value: number): number => Math.floor(Math.trunc(value) / HIGH);
  return {
    precedence,
    gives: 'integer',
    apply: (a, b) => combine(high(a), high(b)) * HIGH + (combine(a, b) >>> 0),
  };
}

function test(precedence: number, holds: (a: number, b: number) => boolean): Operator {
  return { precedence, gives: 'integer', apply: (a, b) => (holds(a, b) ? 1 : 0) };
}

function shift(value: number, places: number): number {
  return Math.floor(Math.trunc(value) * 2 ** Math.trunc(places));
}

/** C's operators with C's precedence, and `**`. */
export const INFIX_OPERATORS: Readonly<Record<string, Operator>> = {
  '||': { ...test(PRECEDENCE.either, (a, b) => a !== 0 || b !== 0), settledBy: true },
  '&&': { ...test(PRECEDENCE.both, (a, b) => a !== 0 && b !== 0), settledBy: false },
  '|': bitwise(PRECEDENCE.or, (a, b) => a | b),
  '^': bitwise(PRECEDENCE.xor, (a, b) => a ^ b),
  '&': bitwise(PRECEDENCE.and, (a, b) => a & b),
  '==': test(PRECEDENCE.equality, (a, b) => a === b),
  '!=': test(PRECEDENCE.equality, (a, b) => a !== b),
  '<': test(PRECEDENCE.comparison, (a, b) => a < b),
  '<=': test(PRECEDENCE.comparison, (a, b) => a <= b),
  '>': test(PRECEDENCE.comparison, (a, b) => a > b),
  '>=': test(PRECEDENCE.comparison, (a, b) => a >= b),
  '<<': { precedence: PRECEDENCE.shift, gives: 'integer', apply: (a, b) => shift(a, b) },
  '>>': { precedence: PRECEDENCE.shift, gives: 'integer', apply: (a, b) => shift(a, -b) },
  '+': { precedence: PRECEDENCE.sum, apply: (a, b) => a + b },
  '-': { precedence: PRECEDENCE.sum, apply: (a, b) => a - b },
  '*': { precedence: PRECEDENCE.product, apply: (a, b) => a * b },
  '/': { precedence: PRECEDENCE.product, apply: (a, b) => a / b },
  '%': { precedence: PRECEDENCE.product, apply: (a, b) => a % b },
  '**': { precedence: PRECEDENCE.power, groupsFromRight: true, apply: (a, b) => a ** b },
};

export const PREFIX_OPERATORS: Readonly<Record<string, Operator>> = {
  '+': { precedence: PRECEDENCE.prefix, apply: (a) => a },
  '-': { precedence: PRECEDENCE.prefix, apply: (a) => -a },
  '~': { precedence: PRECEDENCE.prefix, gives: 'integer', apply: (a) => -Math.trunc(a) - 1 },
  '!': { precedence: PRECEDENCE.prefix, gives: 'integer', apply: (a) => (a === 0 ? 1 : 0) },
};

/** Byte 0 is the lowest. */
export function byteOf(byte: number): Calculation {
  return { gives: 'integer', apply: (a) => shift(a, -8 * byte) & 0xff };
}

export const MATHS = {
  sin: { gives: 'float', apply: Math.sin },
  cos: { gives: 'float', apply: Math.cos },
  tan: { gives: 'float', apply: Math.tan },
  atan: { gives: 'float', apply: Math.atan },
  exp: { gives: 'float', apply: Math.exp },
  log: { gives: 'float', apply: Math.log },
  log2: { gives: 'float', apply: Math.log2 },
  sqrt: { gives: 'float', apply: Math.sqrt },
  pow: { gives: 'float', apply: Math.pow },
  float: { gives: 'float', apply: (a) => a },
  int: { gives: 'integer', apply: Math.trunc },
  floor: { gives: 'integer', apply: Math.floor },
  ceil: { gives: 'integer', apply: Math.ceil },
  round: { gives: 'integer', apply: Math.round },
  abs: { apply: Math.abs },
  min: { apply: Math.min },
  max: { apply: Math.max },
} as const satisfies Record<string, Calculation>;
