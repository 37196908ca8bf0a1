export const WORD_MASK = 0xffffff;

export function signed(word: number): number {
  return (word << 8) >> 8;
}

export const SPACE_NAMES = ['x', 'y', 'p'] as const;
export type SpaceName = (typeof SPACE_NAMES)[number];

/** Spelled as the source spells them, with `r` and `n` for a numbered pair and `d` for a displacement. */
export type Mode = '(r)-n' | '(r)+n' | '(r)-' | '(r)+' | '(r)' | '(r+n)' | '-(r)' | '(r+d)' | 'absolute';

/** The sign that forces a short, a long or an I/O form. */
export type Size = '' | '<' | '>' | '<<';

/** One shape for every kind, as read from source or from a word. */
export interface Operand {
  /** An `address` with no space is a target or an update; a `keyword` is such as `forever` or `ifeq`. */
  readonly kind: 'register' | 'immediate' | 'address' | 'keyword';
  /** Of a register or a keyword. */
  readonly name: string;
  /** Of a decoded register that has one, and otherwise 0. */
  readonly code: number;
  readonly space: SpaceName | 'l' | '';
  readonly mode: Mode;
  /** Which Rn an address uses. */
  readonly pointer: number;
  /** The immediate, absolute address or displacement, as written. */
  readonly value: number;
  /** The 24 bits that a decoded immediate stands for. */
  readonly word: number;
  readonly size: Size;
  readonly isNegated: boolean;
  readonly isFraction: boolean;
  readonly isForward: boolean;
}

const BLANK: Operand = {
  kind: 'register',
  name: '',
  code: 0,
  space: '',
  mode: 'absolute',
  pointer: 0,
  value: 0,
  word: 0,
  size: '',
  isNegated: false,
  isFraction: false,
  isForward: false,
};

export function operand(parts: Partial<Operand>): Operand {
  return { ...BLANK, ...parts };
}

export function isAbsolute({ kind, mode }: Operand): boolean {
  return kind === 'address' && mode === 'absolute';
}

const eight = (letter: string): string => Array.from({ length: 8 }, (_, n) => letter + n).join(' ');

/** By six-bit code. A dash is a code that names nothing. */
export const REGISTER_CODES: readonly string[] = [
  '- - - - x0 x1 y0 y1 a0 b0 a2 b2 a1 b1 a b',
  eight('r'),
  eight('n'),
  eight('m'),
  '- - ep - - - - - vba sc - - - - - - sz sr omr sp ssh ssl la lc',
].flatMap((names) => names.split(' '));

export const CODE: Readonly<Record<string, number>> = Object.fromEntries(
  REGISTER_CODES.map((name, code) => [name, code] as const).filter(([name]) => name !== '-'),
);

/** For a name that comes from outside the chip. */
export function codeOf(name: string): number {
  if (!Object.hasOwn(CODE, name)) throw new RangeError(`The DSP56300 has no register ${name}`);
  return CODE[name];
}

export function isAccumulator(code: number): boolean {
  return code === CODE.a || code === CODE.b;
}

/** What an L move puts in X memory and in Y memory. A whole accumulator is moved as one value instead. */
export const PAIRS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['a10', ['a1', 'a0']],
  ['b10', ['b1', 'b0']],
  ['x', ['x1', 'x0']],
  ['y', ['y1', 'y0']],
  ['ab', ['a', 'b']],
  ['ba', ['b', 'a']],
]);

/** By four-bit code. The upper eight hold when their test is true, and the lower eight when it is false. */
export const CONDITIONS: readonly string[] = 'cc ge ne pl nn ec lc gt cs lt eq mi nr es ls le'.split(' ');
