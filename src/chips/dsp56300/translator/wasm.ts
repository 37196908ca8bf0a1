// Just enough of WebAssembly's binary format (https://webassembly.github.io/spec/core/binary/) to write
// code as nested calls.

/** Bytes, nested in any way. */
export type Code = number | readonly Code[];

/** Code that leaves one value, or a constant. Code is never a bare byte here. */
export type Term = readonly Code[];
type Input = Term | number | bigint;

export const I32 = 0x7f;
export const I64 = 0x7e;
export type ValueType = typeof I32 | typeof I64;

export function unsignedLeb(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsignedLeb(value >>> 7)];
}

function signedLeb(value: number | bigint): Code {
  if (value >= -64 && value < 64) return Number(value) & 0x7f;
  if (typeof value === 'bigint') return [Number(value & 0x7fn) | 0x80, signedLeb(value >> 7n)];
  return [(value & 0x7f) | 0x80, signedLeb(Math.floor(value / 0x80))];
}

type Unary = (value: Input) => Term;
type Binary = (left: Input, right: Input) => Term;

/** Names are the specification's. Shifts and comparisons are signed unless they end in U. */
type Integers = Record<'of' | 'eqz' | 'clz', Unary> &
  Record<'eq' | 'ne' | 'lt' | 'ltU' | 'gt' | 'gtU' | 'le' | 'leU' | 'ge' | 'geU', Binary> &
  Record<'add' | 'sub' | 'mul' | 'div' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'shrU', Binary>;

/** The two integer types number their instructions alike, from different starts. */
function integers(constant: number, tests: number, arithmetic: number): Integers {
  const of: Unary = (input) => (typeof input === 'object' ? input : [constant, signedLeb(input)]);
  const binary =
    (opcode: number): Binary =>
    (left, right) => [of(left), of(right), opcode];
  const [eq, ne, lt, ltU, gt, gtU, le, leU, ge, geU] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((n) =>
    binary(tests + n),
  );
  const [add, sub, mul, div, and, or, xor, shl, shr, shrU] = [3, 4, 5, 6, 10, 11, 12, 13, 14, 15].map((n) =>
    binary(arithmetic + n),
  );
  const eqz: Unary = (value) => [of(value), tests];
  const clz: Unary = (value) => [of(value), arithmetic];
  return {
    of,
    eqz,
    clz,
    eq,
    ne,
    lt,
    ltU,
    gt,
    gtU,
    le,
    leU,
    ge,
    geU,
    add,
    sub,
    mul,
    div,
    and,
    or,
    xor,
    shl,
    shr,
    shrU,
  };
}

export const i32 = integers(0x41, 0x45, 0x67);
export const i64 = integers(0x42, 0x50, 0x79);

export const narrow = (value: Term): Term => [value, 0xa7];
export const widen = (value: Term): Term => [value, 0xac];
export const select = (condition: Term, ifTrue: Term, ifFalse: Term): Term => [
  ifTrue,
  ifFalse,
  condition,
  0x1b,
];

export const getLocal = (index: number): Term => [0x20, unsignedLeb(index)];
export const setLocal = (index: number, value: Term): Code => [value, 0x21, unsignedLeb(index)];

const ZERO = i32.of(0);

/** Memory is addressed as a 32-bit cell, plus a count of bytes that is worked out as the code runs. */
const loader =
  (opcode: number) =>
  (cell: number, bytes: Term = ZERO): Term => [bytes, opcode, 2, unsignedLeb(4 * cell)];
const storer =
  (opcode: number) =>
  (cell: number, value: Term, bytes: Term = ZERO): Code => [bytes, value, opcode, 2, unsignedLeb(4 * cell)];

export const load = loader(0x28);
export const load64 = loader(0x29);
export const loadWide = loader(0x34);
export const store = storer(0x36);
export const store64 = storer(0x37);
export const storeNarrow = storer(0x3e);

export const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
} as const;
export const NO_RESULT = 0x40;

/** The imports, whose numbers are also those of their types. */
export const IMPORT = { read: 0, write: 1 } as const;
export const TYPE = { ...IMPORT, unit: 2, run: 3 } as const;

export const call = (index: number, ...values: Term[]): Term => [values, 0x10, unsignedLeb(index)];
export const callUnit = (number: Term): Term => [number, 0x11, TYPE.unit, 0];
