// The instructions that take no parallel move. A row gives mnemonic, operation, bits, cycles and operands.
import { conditional, each, type Form, fix, form, type Operation, type Slot } from './form.ts';
import { ACCUMULATOR, FACTORS, fromOther, MULTIPLIES, SPACES, storeOrLoad } from './parallel.ts';
import {
  coded,
  displaced,
  effective,
  effectiveOrImmediate,
  highPort,
  indirect,
  keyword,
  LONG_IMMEDIATE,
  LOOP_COUNT,
  longAddress,
  lowPort,
  NEAR_TARGET,
  named,
  negatable,
  register,
  shortAddress,
  small,
  UPDATE,
} from './slots.ts';

const D = ACCUMULATOR;
const S = register('S', 'a b');
const INPUT = register('J', 'x0 y0 x1 y1');
const SHIFT_COUNT = register('s', '- - a1 b1 x0 y0 x1 y1');
const ANY = coded('D');
const CONTROL = coded('D', 32, 32);
const pointer = (letter: string): Slot => coded(letter, 8, 16);
const WITH_IMMEDIATE = 'add - or eor sub cmp and'.split(' ');
const POWER_OF_HALF = small(22, { min: 1, toWord: (n) => 0x800000 >> n });
const POINTERS = [pointer('t'), pointer('T')];

const alu = (pattern: string, mnemonic: string, ...slots: Slot[]): Form =>
  form(mnemonic, 'alu', pattern, 1, slots);

function mixedSigns(mnemonic: string, pattern: string, signs: string): Form[] {
  return each(pattern, 's', signs.split(' '), (signed, suffix) =>
    each(signed, 'Q', FACTORS, (bits, [first, second]) =>
      form(mnemonic + suffix, 'multiply', bits, 1, [negatable(named(first)), named(second), D]),
    ),
  );
}

const ARITHMETIC: readonly Form[] = [
  ...each('00000001 01iiiiii 1000dkkk', 'k', WITH_IMMEDIATE, (bits, name) =>
    alu(bits, name, small(63, { size: '<' }), D),
  ),
  ...each('00000001 01000000 1100dkkk', 'k', WITH_IMMEDIATE, (bits, name) =>
    form(name, 'alu', bits, 2, [LONG_IMMEDIATE, D]),
  ),
  ...each('00000001 01000001 11JJdkmm', 'm', MULTIPLIES, (bits, name) =>
    form(`${name}i`, 'multiply', bits, 2, [negatable(LONG_IMMEDIATE), INPUT, D]),
  ),
  ...each('00000001 000iiiii 11QQdkmm', 'm', MULTIPLIES, (bits, name) =>
    form(name, 'multiply', bits, 1, [negatable(register('Q', 'y1 x0 y0 x1')), POWER_OF_HALF, D]),
  ),
  ...mixedSigns('mpy', '00000001 00100111 1sdkQQQQ', 'su uu'),
  ...mixedSigns('mac', '00000001 00100110 1sdkQQQQ', 'su uu'),
  ...mixedSigns('dmac', '00000001 0010010s 1sdkQQQQ', 'ss - su uu'),
  ...each('00001100 0001110l Siiiiiid', 'l', ['asr', 'asl'], (bits, name) =>
    alu(bits, name, small(55), S, D),
  ),
  ...each('00001100 00011110 01rSsssd', 'r', ['asl', 'asr'], (bits, name) =>
    alu(bits, name, SHIFT_COUNT, S, D),
  ),
  ...each('00001100 00011110 1riiiiid', 'r', ['lsl', 'lsr'], (bits, name) => alu(bits, name, small(24), D)),
  ...each('00001100 00011110 00r1sssd', 'r', ['lsl', 'lsr'], (bits, name) => alu(bits, name, SHIFT_COUNT, D)),
  alu('00001100 00011110 0010sssd', 'normf', SHIFT_COUNT, D),
  alu('00001100 00011110 000000Sd', 'clb', S, D),
  alu('00001100 00011111 11111JJd', 'cmpu', INPUT, D),
  ...fromOther('00001100 00011111 1111000d', (bits, slots) => alu(bits, 'cmpu', ...slots)),
  alu('00000000 00000000 0000100d', 'inc', D),
  alu('00000000 00000000 0000101d', 'dec', D),
  alu('00000001 10000000 01JJd000', 'div', INPUT, D),
  form('norm', 'norm', '00000001 11011RRR 0001d101', 5, [pointer('R'), D]),
  ...[
    form('t', 'transfer', '00000010 CCCC0000 01JJd000', 1, [INPUT, D]),
    form('t', 'transfer', '00000011 CCCC0ttt 01JJdTTT', 1, [INPUT, D], POINTERS),
    form('t', 'transfer', '00000010 CCCC1ttt 00000TTT', 1, POINTERS),
    ...fromOther('00000010 CCCC0000 0000d000', (bits, slots) => form('t', 'transfer', bits, 1, slots)),
    ...fromOther('00000011 CCCC0ttt 0000dTTT', (bits, slots) =>
      form('t', 'transfer', bits, 1, slots, POINTERS),
    ),
  ].flatMap(conditional),
  ...each('00000000 iiiiiiii 1o1110EE', 'o', ['andi', 'ori'], (bits, name) =>
    form(name, 'mask', bits, 3, [small(0xff), register('E', 'mr ccr com eom')]),
  ),
];

/** Field W picks from the two directions. */
function moves(mnemonic: string, pattern: string, cycles: number, directions: Slot[][]): Form[] {
  return each(pattern, 'W', directions, (bits, slots) => form(mnemonic, 'move', bits, cycles, slots));
}

const inSpaces = (pattern: string, make: (pattern: string, space: 'x' | 'y') => Form | Form[]): Form[] =>
  each(pattern, 'S', SPACES, make);

const portAndMemory = (pattern: string, port: Slot): Form[] =>
  inSpaces(pattern, (bits, space) =>
    moves('movep', bits, 2, storeOrLoad(effective(space), port, effectiveOrImmediate(space, false))),
  );

const DATA_MOVES: readonly Form[] = [
  ...inSpaces('0000001a aaaaaRRR 1aSWDDDD', (bits, space) =>
    moves('move', bits, 2, storeOrLoad(displaced(space, '<'), coded('D', 16))),
  ),
  ...inSpaces('0000101S 01110RRR 1WDDDDDD', (bits, space) =>
    moves('move', bits, 3, storeOrLoad(displaced(space, '>'), ANY)),
  ),
  form('movec', 'move', '00000101 iiiiiiii 101DDDDD', 1, [small(0xff, { size: '<' }), CONTROL]),
  ...moves('movec', '00000100 W1eeeeee 101DDDDD', 1, storeOrLoad(coded('e'), CONTROL)).toReversed(),
  ...inSpaces('00000101 W0aaaaaa 0S1DDDDD', (bits, space) =>
    moves('movec', bits, 1, storeOrLoad(shortAddress(space), CONTROL)),
  ),
  ...inSpaces('00000101 W1MMMRRR 0S1DDDDD', (bits, space) =>
    moves('movec', bits, 1, storeOrLoad(effective(space), CONTROL, effectiveOrImmediate(space))),
  ),
  ...moves('movem', '00000111 W1MMMRRR 10DDDDDD', 6, storeOrLoad(effective('p'), ANY)),
  ...inSpaces('0000100S W1DDDDDD 00aaaaaa', (bits, space) =>
    moves('movep', bits, 1, storeOrLoad(ANY, highPort(space))),
  ),
  ...moves('movep', '00000100 W1DDDDDD 1a0aaaaa', 1, storeOrLoad(ANY, lowPort('x'))),
  ...moves('movep', '00000100 W1DDDDDD 0a1aaaaa', 1, storeOrLoad(ANY, lowPort('y'))),
  ...each('0000100s W1MMMRRR 1Saaaaaa', 's', SPACES, (bits, space) => portAndMemory(bits, highPort(space))),
  ...portAndMemory('00000111 W1MMMRRR 0Saaaaaa', lowPort('x')),
  ...portAndMemory('00000111 W0MMMRRR 1Saaaaaa', lowPort('y')),
  form('lua', 'lua', '00000100 010MMRRR 000DDDDD', 3, [UPDATE, coded('D', 32)]),
  form('lua', 'lua', '00000100 00aaaRRR aaaaDDDD', 3, [displaced('', '<'), coded('D', 16, 16)]),
  form('lra', 'lra', '00000100 01000000 010DDDDD', 3, [
    longAddress('', { isRelative: true }),
    coded('D', 32),
  ]),
  form('lra', 'lra', '00000100 11000RRR 000DDDDD', 3, [pointer('R'), coded('D', 32)]),
];

const FAR_TARGET = longAddress('', { isRelative: true });

function jumps(operation: Operation, [always, stem]: string[], s: number): Form[] {
  return [
    form(always, operation, fix('0000110s 0000aaaa aaaaaaaa', 's', s), 3, [shortAddress('', 0x1000)]),
    form(always, operation, fix('0000101s 11MMMRRR 10000000', 's', s), 3, [effective('')]),
    ...conditional(
      form(stem, operation, fix('0000111s CCCCaaaa aaaaaaaa', 's', s), 4, [shortAddress('', 0x1000)]),
    ),
    ...conditional(form(stem, operation, fix('0000101s 11MMMRRR 1010CCCC', 's', s), 4, [effective('')])),
  ];
}

function branches(operation: Operation, [always, stem]: string[], b: number): Form[] {
  return [
    form(always, operation, fix('00000101 00001baa aa0aaaaa', 'b', b), 4, [NEAR_TARGET]),
    form(always, operation, fix('00001101 00010000 1b000000', 'b', b), 5 - b, [FAR_TARGET]),
    form(always, operation, fix('00001101 00011RRR 1b000000', 'b', b), 4, [pointer('R')]),
    ...[
      form(stem, operation, fix('00000101 CCCC0baa aa0aaaaa', 'b', b), 4, [NEAR_TARGET]),
      form(stem, operation, fix('00001101 00010000 0b00CCCC', 'b', b), 5, [FAR_TARGET]),
      form(stem, operation, fix('00001101 00011RRR 0b00CCCC', 'b', b), 4, [pointer('R')]),
    ].flatMap(conditional),
  ];
}

function loops(mnemonic: string, operation: Operation, x: number, ...end: Slot[]): Form[] {
  const row = (pattern: string, count: Slot): Form =>
    form(mnemonic, operation, fix(pattern, 'x', x), 5, [count, ...end]);
  return [
    row('00000110 iiiiiiii 10xxhhhh', LOOP_COUNT),
    row('00000110 11DDDDDD 00xx0000', ANY),
    ...inSpaces('00000110 01MMMRRR 0Sxx0000', (bits, space) => row(bits, indirect(space))),
    ...inSpaces('00000110 00aaaaaa 0Sxx0000', (bits, space) => row(bits, shortAddress(space))),
  ];
}

const LOOP_END = longAddress('', { bias: -1, isOnly: true });
const whole = (
  mnemonic: string,
  operation: Operation,
  word: number,
  cycles: number,
  ...groups: Slot[][]
): Form => form(mnemonic, operation, word.toString(2).padStart(24, '0'), cycles, ...groups);

const CONTROL_FLOW: readonly Form[] = [
  ...jumps('jump', ['jmp', 'j'], 0),
  ...jumps('call', ['jsr', 'js'], 1),
  ...branches('jump', ['bra', 'b'], 1),
  ...branches('call', ['bsr', 'bs'], 0),
  ...loops('do', 'do', 0, LOOP_END),
  ...loops('dor', 'do', 1, longAddress('', { bias: -1, isOnly: true, isRelative: true })),
  ...loops('rep', 'rep', 2),
  whole('do', 'do', 0x000203, 4, [keyword('forever'), LOOP_END]),
  ...conditional(form('brk', 'break', '00000000 00000010 0001CCCC', 5)),
  whole('enddo', 'enddo', 0x00008c, 1),
  whole('rts', 'return', 0x00000c, 3),
  whole('rti', 'return', 0x000004, 3),
  whole('nop', 'nop', 0x000000, 1),
  whole('illegal', 'system', 0x000005, 5),
  whole('trap', 'system', 0x000006, 9),
  whole('reset', 'system', 0x000084, 7),
  whole('wait', 'system', 0x000086, 10),
  whole('stop', 'system', 0x000087, 10),
  whole('debug', 'system', 0x000200, 1),
];

const BIT = small(23, {}, 'b');

/** Where a bit may be, and then its patterns: to change or test it, to jump on it, and to branch on it. */
const BIT_PLACES: readonly (readonly [(space: 'x' | 'y') => Slot, ...string[]])[] = [
  [shortAddress, '0000101h 00aaaaaa 0Slbbbbb', '0000101h 00aaaaaa 1Slbbbbb', '0000110h 10aaaaaa 1Slbbbbb'],
  [highPort, '0000101h 10aaaaaa 0Slbbbbb', '0000101h 10aaaaaa 1Slbbbbb', '0000110h 11aaaaaa 0Slbbbbb'],
  [lowPort, '00000001 0haaaaaa 0Slbbbbb', '00000001 1haaaaaa 1Slbbbbb', '00000100 10aaaaaa hSlbbbbb'],
  [indirect, '0000101h 01MMMRRR 0Slbbbbb', '0000101h 01MMMRRR 1Slbbbbb', '0000110h 10MMMRRR 0Slbbbbb'],
  [() => ANY, '0000101h 11DDDDDD 01lbbbbb', '0000101h 11DDDDDD 00lbbbbb', '0000110h 11DDDDDD 10lbbbbb'],
];

function bitForms(
  pattern: string,
  place: (space: 'x' | 'y') => Slot,
  names: string,
  cycles: number,
  ...target: Slot[]
): Form[] {
  return names.split(' ').flatMap((mnemonic, index) => {
    const operation = target.length === 0 ? 'bit' : index < 2 ? 'jump' : 'call';
    const row = (bits: string, space: 'x' | 'y'): Form =>
      form(mnemonic, operation, bits, cycles, [BIT, place(space), ...target]);
    const bits = fix(fix(pattern, 'h', index >> 1), 'l', index & 1);
    return bits.includes('S') ? inSpaces(bits, row) : row(bits, 'x');
  });
}

const BITS: readonly Form[] = BIT_PLACES.flatMap(([place, change, jump, branch]) => [
  ...bitForms(change, place === indirect ? effective : place, 'bclr bset bchg btst', 2),
  ...bitForms(jump, place, 'jclr jset jsclr jsset', 4, longAddress('', { isOnly: true })),
  ...bitForms(
    branch,
    place,
    'brclr brset bsclr bsset',
    5,
    longAddress('', { isOnly: true, isRelative: true }),
  ),
]);

export const SINGLE_FORMS: readonly Form[] = [...ARITHMETIC, ...DATA_MOVES, ...CONTROL_FLOW, ...BITS];
