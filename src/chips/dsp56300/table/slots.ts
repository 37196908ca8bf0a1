import type { Encoder, Slot } from './form.ts';
import {
  CODE,
  isAbsolute,
  type Mode,
  type Operand,
  operand,
  REGISTER_CODES,
  type Size,
  signed,
  WORD_MASK,
} from './operand.ts';

type Space = Operand['space'];

const MIN_WORD = -0x800000;

/** The names, in the order of their codes in the field. */
export function register(letter: string, names: string | readonly string[]): Slot {
  const list = typeof names === 'string' ? names.split(' ') : names;
  return {
    decode(code): Operand | undefined {
      const name = list[code.field(letter)] ?? '-';
      return name === '-' ? undefined : operand({ name, code: CODE[name] ?? 0 });
    },
    encode: ({ kind, name, isNegated }, code) =>
      kind === 'register' && !isNegated && list.includes(name) && code.set(letter, list.indexOf(name)),
  };
}

/** A register that takes no bits, because the form implies it. */
export function named(name: string): Slot {
  return register('_', name);
}

/** A register by its usual code, in a field that holds `count` codes from `first`. */
export function coded(letter: string, count = 64, first = 0): Slot {
  return register(letter, REGISTER_CODES.slice(first, first + count));
}

export function keyword(name: string): Slot {
  return {
    decode: () => operand({ kind: 'keyword', name }),
    encode: (given) => given.kind === 'keyword' && given.name === name,
  };
}

/** A factor that may carry a minus sign, in field k. */
export function negatable(slot: Slot): Slot {
  return {
    decode(code): Operand | undefined {
      const found = slot.decode(code);
      return found && { ...found, isNegated: code.field('k') === 1 };
    },
    encode: (given, code) =>
      slot.encode(given.isNegated ? { ...given, isNegated: false } : given, code) &&
      code.set('k', Number(given.isNegated)),
  };
}

function either(...slots: readonly Slot[]): Slot {
  return {
    decode: (code) =>
      slots.reduce<Operand | undefined>((found, slot) => found ?? slot.decode(code), undefined),
    encode: (given, code) => slots.some((slot) => slot.encode(given, code)),
  };
}

function allows(given: Operand, size: Size, code: Encoder): boolean {
  return given.size === size || (given.size === '' && (size === '>' || code.trusts(given)));
}

function isImmediate({ kind, isNegated }: Operand): boolean {
  return kind === 'immediate' && !isNegated;
}

interface Small {
  readonly min?: number;
  /** How the disassembler marks it, where there is a long form too. */
  readonly size?: Size;
  toWord?(value: number): number;
}

/** A whole number in field i. */
export function small(max: number, { min = 0, size = '', toWord }: Small = {}, letter = 'i'): Slot {
  return {
    decode(code): Operand | undefined {
      const value = code.field(letter);
      if (value < min || value > max) return undefined;
      return operand({ kind: 'immediate', value, word: toWord?.(value) ?? value, size });
    },
    encode: (given, code) =>
      isImmediate(given) &&
      !given.isFraction &&
      allows(given, '<', code) &&
      code.fits(given, given.value, min, max) &&
      code.set(letter, given.value),
  };
}

/** Eight bits that land at the top of a data register. A fraction that needs no more will do too. */
export const TOP_BYTE: Slot = either(small(0xff, { size: '<', toWord: (value) => value << 16 }), {
  decode: () => undefined,
  encode: (given, code) =>
    isImmediate(given) &&
    given.isFraction &&
    allows(given, '<', code) &&
    (given.size === '<' || (given.value & 0xffff) === 0) &&
    code.set('i', given.value >> 16),
});

/** The count of a loop: the low eight bits in field i, and the high four in field h. */
export const LOOP_COUNT: Slot = {
  decode(code): Operand | undefined {
    const value = (code.field('h') << 8) | code.field('i');
    return operand({ kind: 'immediate', value, word: value });
  },
  encode: (given, code) => small(0xfff).encode(given, code) && code.set('h', given.value >> 8),
};

export const LONG_IMMEDIATE: Slot = {
  decode(code): Operand | undefined {
    const value = code.extension();
    return operand({ kind: 'immediate', value, word: value, size: '>' });
  },
  encode: (given, code) =>
    isImmediate(given) &&
    allows(given, '>', code) &&
    code.fits(given, given.value, MIN_WORD, WORD_MASK) &&
    code.extend(given.value),
};

const MODES: readonly (Mode | '-')[] = ['(r)-n', '(r)+n', '(r)-', '(r)+', '(r)', '(r+n)', '-', '-(r)'];
const DUAL_MODES: readonly Mode[] = ['(r)', '(r)+n', '(r)-', '(r)+'];

function isAddress(given: Operand, space: Space): boolean {
  return given.kind === 'address' && given.space === space;
}

/** Through Rn, by fields M and R. */
export function indirect(space: Space, modes = MODES): Slot {
  return {
    decode(code): Operand | undefined {
      const mode = modes[code.field('M')];
      if (mode === '-') return undefined;
      if (mode === '(r+n)' || mode === '-(r)') code.delay();
      return operand({ kind: 'address', space, mode, pointer: code.field('R') });
    },
    encode: (given, code) =>
      isAddress(given, space) &&
      modes.includes(given.mode) &&
      code.set('M', modes.indexOf(given.mode)) &&
      code.set('R', given.pointer),
  };
}

/** The modes that fit in two bits, all of which change Rn. */
export const UPDATE: Slot = indirect('', MODES.slice(0, 4));

export const DUAL_X: Slot = indirect('x', DUAL_MODES);

/** The Y side of a dual move, whose Rn is one of the four from `bank`. */
export function dualY(bank: number): Slot {
  return {
    decode: (code) =>
      operand({
        kind: 'address',
        space: 'y',
        mode: DUAL_MODES[code.field('m')],
        pointer: bank + code.field('r'),
      }),
    encode: (given, code) =>
      isAddress(given, 'y') &&
      DUAL_MODES.includes(given.mode) &&
      (given.pointer & 4) === bank &&
      code.set('m', DUAL_MODES.indexOf(given.mode)) &&
      code.set('r', given.pointer),
  };
}

/** Mode 6 means that the next word holds the operand, and field R says what that is. */
function extended(meaning: number, slot: Slot, isDelayed = true): Slot {
  return {
    decode(code): Operand | undefined {
      if (code.field('M') !== 6 || code.field('R') !== meaning) return undefined;
      if (isDelayed) code.delay();
      return slot.decode(code);
    },
    encode: (given, code) => slot.encode(given, code) && code.set('M', 6) && code.set('R', meaning),
  };
}

/** An effective address: through Rn, or absolute. */
export function effective(space: Space): Slot {
  return either(indirect(space), extended(0, longAddress(space)));
}

export function effectiveOrImmediate(space: Space, isImmediateDelayed = true): Slot {
  return either(effective(space), extended(4, LONG_IMMEDIATE, isImmediateDelayed));
}

/** An address in field a, which counts up to `count` from `first`. */
export function shortAddress(space: Space, count = 64, first = 0): Slot {
  const size = first === 0 ? '<' : '<<';
  return {
    decode: (code) => operand({ kind: 'address', space, value: first + code.field('a'), size }),
    encode: (given, code) =>
      isAbsolute(given) &&
      given.space === space &&
      allows(given, size, code) &&
      code.fits(given, given.value, first, first + count - 1) &&
      code.set('a', given.value - first),
  };
}

export const highPort = (space: Space): Slot => shortAddress(space, 64, 0xffffc0);
export const lowPort = (space: Space): Slot => shortAddress(space, 64, 0xffff80);

interface LongAddress {
  readonly isRelative?: boolean;
  /** What the word holds, less what the source says: a loop's label is one past its last word. */
  readonly bias?: number;
  /** The form has no short twin, so it takes any size sign and prints none. */
  readonly isOnly?: boolean;
}

export function longAddress(space: Space, { isRelative, bias = 0, isOnly }: LongAddress = {}): Slot {
  const origin = (address: number): number => (isRelative ? address : 0) - bias;
  return {
    decode(code): Operand | undefined {
      const value = (code.extension() + origin(code.address)) & WORD_MASK;
      return operand({ kind: 'address', space, value, size: isOnly ? '' : '>' });
    },
    encode: (given, code) =>
      isAbsolute(given) &&
      given.space === space &&
      (isOnly || allows(given, '>', code)) &&
      code.fits(given, given.value, 0, WORD_MASK) &&
      code.extend(given.value - origin(code.address)),
  };
}

/** A target within 256 words, in field a. */
export const NEAR_TARGET: Slot = {
  decode(code): Operand | undefined {
    const value = (code.address + ((code.field('a') << 23) >> 23)) & WORD_MASK;
    return operand({ kind: 'address', value, size: '<' });
  },
  encode: (given, code) =>
    isAbsolute(given) &&
    given.space === '' &&
    allows(given, '<', code) &&
    code.fits(given, signed(given.value - code.address), -256, 255) &&
    code.set('a', given.value - code.address),
};

/** (Rn+d), with d in the seven bits of field a or in the next word. */
export function displaced(space: Space, size: '<' | '>'): Slot {
  return {
    decode(code): Operand | undefined {
      const value = size === '<' ? (code.field('a') << 25) >> 25 : signed(code.extension());
      return operand({ kind: 'address', space, mode: '(r+d)', pointer: code.field('R'), value, size });
    },
    encode: (given, code) =>
      isAddress(given, space) &&
      given.mode === '(r+d)' &&
      allows(given, size, code) &&
      code.set('R', given.pointer) &&
      (size === '<'
        ? code.fits(given, given.value, -64, 63) && code.set('a', given.value)
        : code.fits(given, given.value, MIN_WORD, WORD_MASK) && code.extend(given.value)),
  };
}
