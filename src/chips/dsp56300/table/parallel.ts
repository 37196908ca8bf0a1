// A parallel instruction is one of MOVES in its top sixteen bits, and one of ALU_FORMS in its low eight.
import { conditional, each, type Form, fix, form, type Slot } from './form.ts';
import { CONDITIONS, REGISTER_CODES } from './operand.ts';
import {
  coded,
  DUAL_X,
  dualY,
  effective,
  effectiveOrImmediate,
  indirect,
  keyword,
  named,
  negatable,
  register,
  shortAddress,
  small,
  TOP_BYTE,
  UPDATE,
} from './slots.ts';

export const SPACES = ['x', 'y'] as const;
export const ACCUMULATOR: Slot = register('d', 'a b');

/** The factors of a multiply, by field Q. A parallel one has only the first eight, in either order. */
export const FACTORS: readonly string[][] = [
  'x0,x0 y0,y0 x1,x0 y1,y0 x0,y1 y0,x0 x1,y0 y1,x1',
  'x1,x1 y1,y1 x0,x1 y0,y1 y1,x0 x0,y0 y0,x1 x1,y1',
].flatMap((pairs) => pairs.split(' ').map((pair) => pair.split(',')));

export const MULTIPLIES: readonly string[] = ['mpy', 'mpyr', 'mac', 'macr'];

/** Makes a form for each destination in field d, with the other accumulator as its source. */
export function fromOther(pattern: string, make: (pattern: string, slots: Slot[]) => Form | Form[]): Form[] {
  return each(pattern, 'd', ['ba', 'ab'], (bits, [source, target]) =>
    make(bits, [named(source), named(target)]),
  );
}

const alu = (pattern: string, mnemonic: string, slots: readonly Slot[]): Form =>
  form(mnemonic, 'alu', pattern, 1, slots);
const byK = (pattern: string, mnemonics: string, slots: readonly Slot[]): Form[] =>
  each(pattern, 'k', mnemonics.split(' '), (bits, mnemonic) => alu(bits, mnemonic, slots));

export const ALU_FORMS: readonly Form[] = [
  form('move', 'move', '00000000', 1),
  ...fromOther('0000dkkk', (bits, slots) => byK(bits, '- tfr addr - - cmp subr cmpm', slots)),
  ...fromOther('0001dkkk', (bits, slots) => byK(bits, 'add - addl - sub - subl -', slots)),
  ...byK('0000dkkk', '- - - tst', [ACCUMULATOR]),
  ...byK('0001dkkk', '- rnd - clr - - - not', [ACCUMULATOR]),
  ...byK('0010dkkk', '- - asr lsr - - abs ror', [ACCUMULATOR]),
  ...byK('0011dkkk', '- - asl lsl - - neg rol', [ACCUMULATOR]),
  ...byK('0001k101', 'maxm max', [named('a'), named('b')]),
  ...byK('001Jdkkk', 'add adc - - sub sbc', [register('J', 'x y'), ACCUMULATOR]),
  ...byK('01JJdkkk', 'add tfr or eor sub cmp and cmpm', [register('J', 'x0 y0 x1 y1'), ACCUMULATOR]),
  ...each('1QQQdkmm', 'm', MULTIPLIES, (pattern, mnemonic) =>
    each(pattern, 'Q', FACTORS.slice(0, 8), (bits, factors) =>
      [factors, factors.toReversed()].map(([first, second]) =>
        form(mnemonic, 'multiply', bits, 1, [negatable(named(first)), named(second), ACCUMULATOR]),
      ),
    ),
  ),
];

const move = (pattern: string, ...groups: readonly Slot[][]): Form => form('', 'move', pattern, 0, ...groups);

/** The two directions of a move, by a field that is 1 for a load. */
export function storeOrLoad(memory: Slot, held: Slot, source: Slot = memory): Slot[][] {
  return [
    [held, memory],
    [source, held],
  ];
}

const withImmediate = (space: 'x' | 'y', held: Slot): Slot[][] =>
  storeOrLoad(effective(space), held, effectiveOrImmediate(space));

const ANY = coded('d', 32);
const PAIR = register('L', 'a10 b10 x y a b ab ba');
const X_SIDE = register('e', 'x0 x1 a b');
const Y_SIDE = register('f', 'y0 y1 a b');
const takesTopByte = (name: string): boolean => /^([xy].|[ab])$/.test(name);
const FRACTIONAL = REGISTER_CODES.slice(0, 32).map((name) => (takesTopByte(name) ? name : '-'));
const INTEGRAL = REGISTER_CODES.slice(0, 32).map((name) => (takesTopByte(name) ? '-' : name));

/** Shorter forms come first, here and in the other tables: the assembler takes the first that fits. */
export const MOVES: readonly Form[] = [
  move('00100000 00000000'),
  move('00100000 010MMRRR', [UPDATE]),
  move('001000ee eeeddddd', [coded('e', 32), ANY]),
  move('001ddddd iiiiiiii', [TOP_BYTE, register('d', FRACTIONAL)]),
  move('001ddddd iiiiiiii', [small(0xff, { size: '<' }), register('d', INTEGRAL)]),
  ...SPACES.flatMap((space, bit) => [
    ...each(fix('01ddSddd W0aaaaaa', 'S', bit), 'W', storeOrLoad(shortAddress(space), ANY), (bits, slots) =>
      move(bits, slots),
    ),
    ...each(fix('01ddSddd W1MMMRRR', 'S', bit), 'W', withImmediate(space, ANY), (bits, slots) =>
      move(bits, slots),
    ),
  ]),
  ...each('0100L0LL W0aaaaaa', 'W', storeOrLoad(shortAddress('l'), PAIR), (bits, slots) => move(bits, slots)),
  ...each('0100L0LL W1MMMRRR', 'W', storeOrLoad(effective('l'), PAIR), (bits, slots) => move(bits, slots)),
  ...each('1wmmeeff WrrMMRRR', 'W', storeOrLoad(DUAL_X, X_SIDE), (pattern, xSlots) =>
    [4, 0].flatMap((bank) =>
      each(pattern, 'w', storeOrLoad(dualY(bank), Y_SIDE), (bits, ySlots) =>
        move(bits, xSlots.map(inBank(4 - bank)), ySlots),
      ),
    ),
  ),
  ...each('0001eedf W0MMMRRR', 'W', withImmediate('x', X_SIDE), (bits, slots) =>
    move(bits, slots, [ACCUMULATOR, register('f', 'y0 y1')]),
  ),
  ...each('0001deff W1MMMRRR', 'W', withImmediate('y', Y_SIDE), (bits, slots) =>
    move(bits, [ACCUMULATOR, register('e', 'x0 x1')], slots),
  ),
  ...each('0000100d s0MMMRRR', 'd', [named('a'), named('b')], (bits, held) => [
    move(fix(bits, 's', 0), [held, indirect('x')], [named('x0'), held]),
    move(fix(bits, 's', 1), [named('y0'), held], [held, indirect('y')]),
  ]),
  ...each('00100000 001UCCCC', 'U', ['', '.u'], (bits, suffix) =>
    conditional(move(bits)).map((row, condition) => ({
      ...row,
      groups: [[keyword(`if${CONDITIONS[condition]}${suffix}`)]],
    })),
  ),
];

/** Narrows the X side of a dual move to the four Rn from `bank`. The Y side has the other four. */
function inBank(bank: number): (slot: Slot) => Slot {
  return (slot) =>
    slot !== DUAL_X
      ? slot
      : {
          decode: (code) => ((code.field('R') & 4) === bank ? slot.decode(code) : undefined),
          encode: (given, code) => (given.pointer & 4) === bank && slot.encode(given, code),
        };
}
