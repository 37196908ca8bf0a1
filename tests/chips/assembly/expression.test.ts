import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { complaintOf } from '../mos6502/support.ts';

test.each([
  ['$ff + 0xFF + &ff + %11 + 0b11 + 010', 781],
  ['1 + 2 * 3 - 4', 3],
  ['10 - 3 - 2', 5],
  ['2 ** 3 ** 2', 512],
  ['-2 ** 2', -4],
  ['7 / 2', 3],
  ['-7 / 2', -3],
  ['7 / 2.0', 3.5],
  ['7 %4', 3],
  ['1e3 + .5', 1000.5],
  ['1 << 4 | 3 & 6 ^ 1', 19],
  ['(1 << 40 | 1 << 31) >> 31', 513],
  ['~5 & $ff', 250],
  ['-1 & -2', -2],
  ['<$1234', 0x34],
  ['>$12ff + 1', 0x13],
  ['>$1234 == >$12ff', 1],
  ['lo(-2) + hi($1234)', 0x110],
  ['1 < 2 && 2 <= 2 && !(1 != 1) || 0', 1],
  ['0 ? 1 / 0 : 1 ? 2 : 3', 2],
  ["'a' + 1", 98],
  ['round(127.5 + 127.5 * SIN(pi / 2))', 255],
  ['round(2.5) + floor(-0.5) + int(-0.5) + ceil(0.5)', 3],
  ['max(1, min(5, 3)) + abs(-1) + sqrt(4) + pow(2, 0.5 * 2)', 8],
  ['defined(nothing)', 0],
  ['defined(nothing) && nothing > 1', 0],
  ['2 || 1 / 0', 1],
  ['* * 2 + *', 48],
])('%s is %d', (expression, value) => {
  expect(assemble(`value = ${expression}`, { origin: 16 }).symbols.get('value')).toBe(value);
});

test.each([
  ['1 / 0', '1:7: Division by zero'],
  ['sqrt(-1)', '1:5: "sqrt" has no result here'],
  ['2 ** 99', '1:7: "**" gives a number that is too large'],
  ['pow(2)', '1:5: pow takes 2 values'],
  ['constructor(2)', '1:5: Unknown function "constructor"'],
  ['(1 + 2', '1:11: Expected ")", but the line ends'],
  ['v + 1', '1:5: "v" has no value: it depends on itself'],
])('%s is refused', (expression, complaint) => {
  expect(complaintOf(`v = ${expression}`)).toBe(complaint);
});
