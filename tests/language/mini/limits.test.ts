import { expect, test } from 'vitest';
import { run } from '../../../src/pattern/arrange.ts';
import { combineLeft } from '../../../src/pattern/combine.ts';
import { PatternError } from '../../../src/pattern/errors.ts';
import { Fraction } from '../../../src/pattern/fraction.ts';
import { ply } from '../../../src/pattern/structure.ts';
import { rev } from '../../../src/pattern/time.ts';
import { iter } from '../../../src/pattern/variation.ts';
import { errorOf, eventsOf, mini, valuesOf } from '../../pattern/support/play.ts';
import { HOSTILE } from './hostile.ts';

test.each(HOSTILE)('refuses %s', (_, text, message) => {
  const error = errorOf(() => eventsOf(mini(text)));
  expect(error).toBeInstanceOf(PatternError);
  expect(error.message).toContain(message);
});

test.each([
  'a*4096',
  'a!4096',
  '0 .. 4095',
  '<a b>*4096',
  'a(<4 4>,8,<0 1>)*1024',
  '[a:<1 2> [b?0 c*<1 1>]@2 d]*1024',
])('the budget leaves room for the 4,096 events of %s', (text) =>
  expect(eventsOf(mini(text))).toHaveLength(4096),
);

test('only the cycle that overruns is refused', () => {
  const pattern = mini('a*<1 1 1e6>');
  expect(valuesOf(pattern, 2)).toEqual(['a', 'a']);
  expect(() => eventsOf(pattern, 1, { first: 2 })).toThrow('Too many events');
  expect(valuesOf(pattern, 1, { first: 3 })).toEqual(['a']);
});

test('the deepest pattern allowed fits the stack', () => {
  const level = `${'(<1 1>,<1 1>,<0 0>)'.repeat(4)}, ~]`;
  expect(valuesOf(mini(`${'['.repeat(62)}a${level.repeat(62)}`))).toEqual(['a']);
});

test('a pattern too deep for the stack is refused', () => {
  let deep = mini('a');
  for (let depth = 0; depth < 200_000; depth++) deep = rev(deep);
  expect(() => eventsOf(deep)).toThrow('too many functions');
});

test('a huge count costs only what is played', () => {
  expect(valuesOf(mini('<a!1e9 b>'), 2, { first: 1e9 - 1 })).toEqual(['a', 'b']);
  expect(valuesOf(mini('[0 .. 999999999]/1e9'), 2, { first: 77 })).toEqual([77, 78]);
  expect(valuesOf(iter(run(2), 1e12))).toEqual([0, 1]);
});

test('events that share a huge tree of sources are refused', () => {
  let doubled = mini('1');
  for (let step = 0; step < 14; step++) doubled = combineLeft(doubled, doubled, (value) => value);
  expect(valuesOf(doubled)).toEqual([1]);
  expect(() => eventsOf(ply(doubled, Fraction.of(4096)))).toThrow('Too much work');
});
