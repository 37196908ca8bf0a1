import { describe, expect, test } from 'vitest';
import { parseMini } from '../../../src/language/mini/mini.ts';
import { PatternError } from '../../../src/pattern/errors.ts';
import { randomMini } from '../../pattern/support/generate.ts';
import { errorOf, eventsOf, heard, mini } from '../../pattern/support/play.ts';
import { Dice } from '../../support/dice.ts';

const OFFSET = 100;
const textAt = (text: string, { from, to }) => text.slice(from - OFFSET, to - OFFSET);

describe("where Strudel's result looks accidental", () => {
  test.each([
    ['a@.5 b', 'a b@2'],
    ['a*-1', 'a'],
    ['[a b]*-2', 'b a b a'],
    ['0..3', '0 1 2 3'],
    ['a(3,8,9)', 'a(3,8,1)'],
    ['a(3,8,-10)', 'a(3,8,-2)'],
    ['a!2(3,8)', 'a(3,8) a(3,8)'],
    ['a(<3 5>/2,8)', 'a(<3 3 5 5>,8)'],
    ['a(<3 5>*2,8)', 'a([3 5],8)'],
    ['a([3 5 2 4 6]/4,8)', 'a(<[3@4 5] [5@3 2@2] [2@2 4@3] [4 6@4]>,8)'],
    ['a:2([3 6 5]/3,8)', 'a:2(<3 6 5>,8)'],
    ['1([3 5]/2,8)', '1(<3 5>,8)'],
    ['a([3 5]/2,16)', 'a(<3 5>,16)'],
    ['a([5 3]/2,8)', 'a(<5 3>,8)'],
    ['a@0 b', 'b'],
    ['[~@0 0@300],[~@1 1@300]', '0, ~ 1@300'],
    ['a@2!2 b', 'a@2 a@2 b'],
    ['a!2@2 b', 'a@2 a@2 b'],
    ['a!3 _ b', 'a a a _ b'],
    ['[[~ 0 1 0 2@2]!2@2 ~]/2', '[[~ 0 1 0 2@2]@2 [~ 0 1 0 2@2]@2 ~]/2'],
    ['a!0 b', 'b'],
  ])('%s plays as %s', (text, same) => {
    expect(heard(mini(text), 4)).toEqual(heard(mini(same), 4));
  });
});

test.each([
  ['a\u00a0b\u200b c\r\n', 'a b c'],
  ['', '~'],
  ['a [] b', 'a ~ b'],
  ['a b,', 'a b'],
  ['^a b', 'a b'],
  ['0.1..3.1', '.1 1.1 2.1 3.1'],
  ['a*4:0..3', 'a:0 a:1 a:2 a:3'],
  ['<a b>!2*2', 'a a b b'],
])('%j plays as %s', (text, same) => {
  expect(heard(mini(text), 4)).toEqual(heard(mini(same), 4));
});

test.each([
  ['a [b c', '[', 'This "[" is never closed: add a "]"'],
  ['<a [b> c]', '>', '">" cannot close "[": a "]" is missing'],
  ['a b]', ']', 'This "]" closes nothing'],
  ['a(3,8', '(', 'never closed'],
  ['a* ', '*', '"*" needs a value after it, as in a*2'],
  ['a:', ':', '":" needs a value after it'],
  ['[*2]', '*', '"*" needs a step before it'],
  ['_ a', '_', '"_" needs a step before it'],
  ['a*b', 'b', '"*" needs a number, not "b"'],
  ['a/<1 2 x>', 'x', '"/" needs a number'],
  ['a*[2:3]', ':3', 'needs a plain number'],
  ['<a b>%2', '%', 'belongs after a polymeter'],
  ['{a b}%', '%', 'needs the number of steps'],
  ['c .. 3', 'c', '".." needs a number'],
  ['0 ..', '..', 'needs a number after it'],
  ['b a(3)', '(3)', 'takes pulses, steps and perhaps a rotation'],
  ['b a(9,8)', '(9,8)', 'more pulses (9) than steps (8)'],
  ['b a(3,0)', '(3,0)', 'more pulses (3) than steps (0)'],
  ['b a(<3 9>,8)', 'a(<3 9>,8)', 'more pulses (9) than steps (8)'],
  ['a(2.5,8)', '(2.5,8)', 'whole number'],
  ['a(3,8,0.5)', '(3,8,0.5)', 'whole number'],
  ['a!1.5', '!1.5', 'whole number'],
  ['a@-1', '@-1', 'cannot be negative'],
  ['a?2', '?2', 'from 0 to 1'],
  ['a; b', ';', '";" has no meaning in a pattern'],
  ['a 🥁', '🥁', '"🥁" has no meaning'],
  ['a \u0007', '\u0007', 'U+0007'],
  ['b [[a*100]*100]*100', 'a*100', 'Too many events'],
])('%j is refused at %j', (text, culprit, message) => {
  const error = errorOf(() => eventsOf(parseMini(text, OFFSET).pattern, 2));
  expect(error.message).toContain(message);
  expect(textAt(text, error.range)).toBe(culprit);
});

describe('source ranges', () => {
  test.each([
    ['bd [~ sd]', 0, ['bd', 'sd']],
    ['<bd sd>', 1, ['sd']],
    ['bd:<1 2>', 1, ['bd 2']],
    ['hh*<1 2>', 1, ['hh 2', 'hh 2']],
    ['[x y](2,<4 6>)', 0, ['x 4', 'y 4']],
    ['1 .. 3', 0, ['1 3', '1 3', '1 3']],
  ])('%s lights its steps in cycle %d', (text, first, lit) => {
    const events = eventsOf(parseMini(text, OFFSET).pattern, 1, { first });
    expect(events.map(({ ranges }) => ranges.map((range) => textAt(text, range)).join(' '))).toEqual(lit);
  });

  test('words are listed even if they play late', () => {
    const { words } = parseMini('<~@99 bd:3*2>');
    expect(words.map(({ value, position, isValue }) => [value, position, isValue])).toEqual([
      ['bd', 0, true],
      [3, 1, true],
      [2, 0, false],
    ]);
  });
});

test('damaged text plays, or gets plain words with a place inside it', () => {
  const scraps = [
    ...'[]<>{}()*/:!@_?|,.%^~- \n0a\\"\0\ud800é',
    '..',
    '',
    '-1',
    '1e9',
    '1e-9',
    '__proto__',
    '🥁',
  ];
  let played = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const dice = new Dice(seed);
    const pieces = dice.oneIn(3) ? dice.several(1, 12, () => dice.pick(scraps)) : [...randomMini(dice, 1)];
    for (let edits = 1 + dice.below(3); edits > 0; edits--) {
      pieces.splice(dice.below(pieces.length), dice.below(2), dice.pick(scraps));
    }
    const text = pieces.join('');
    try {
      eventsOf(mini(text), 2);
      played++;
    } catch (error) {
      expect(error, text).toBeInstanceOf(PatternError);
      expect(error.message, text).not.toMatch(/Expected|undefined|NaN|object/);
      // The count of a cycle's events belongs to the whole track.
      if (!error.range && error.message.startsWith('Too many events')) continue;
      const { from, to } = error.range;
      expect(from >= 0 && from < to && to <= text.length, text).toBe(true);
    }
  }
  expect(played).toBeGreaterThan(500);
});
