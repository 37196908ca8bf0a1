import { expect, test } from 'vitest';
import { arp } from '../../src/pattern/arp.ts';
import { run } from '../../src/pattern/arrange.ts';
import { combineLeft } from '../../src/pattern/combine.ts';
import { QueryContext } from '../../src/pattern/context.ts';
import { bjorklund, euclid } from '../../src/pattern/euclid.ts';
import { Fraction } from '../../src/pattern/fraction.ts';
import { lift } from '../../src/pattern/lift.ts';
import { onsets } from '../../src/pattern/onsets.ts';
import { controllerSignal, saw, sliderSignal, square, tri } from '../../src/pattern/signals.ts';
import { cycleSpan } from '../../src/pattern/span.ts';
import { ply, press, segment, struct } from '../../src/pattern/structure.ts';
import { compress, fast, fastGap, late, linger, rev, ribbon, zoom } from '../../src/pattern/time.ts';
import {
  chunkBack,
  echoWith,
  firstOf,
  iterBack,
  off,
  palindrome,
  repeatCycles,
} from '../../src/pattern/variation.ts';
import { heard, mini } from './support/play.ts';

const of = (value: number) => Fraction.of(value);
const abcd = mini('a b c d');
const chord = mini('[7,0,4]');

/** Each row names a pattern, and gives mini-notation that plays the same. */
function playsAs(rows): void {
  test.each(rows)('%s', (_, pattern, same) => expect(heard(pattern, 4)).toEqual(heard(mini(same), 4)));
}

// Where Strudel's result looks accidental.
playsAs([
  ['a negative speed plays backwards', fast(mini('a b'), of(-1)), 'b a'],
  ['a negative linger repeats the end', linger(abcd, of(-0.25)), 'd*4'],
  ['a rotation wraps', euclid(mini('a'), 3, 8, 10), 'a(3,8,2)'],
  ['an empty compress is silent', compress(abcd, of(0.5), of(0.5)), '~'],
  ['f is false', struct(mini('a'), mini('t f t ~')), 'a ~ a ~'],
  ['every carries on before cycle 0', late(firstOf(abcd, 2, rev), of(0.25)), '<[d d c b] [a a b c]>'],
  [
    'palindrome carries on before cycle 0',
    off(palindrome(abcd), of(0.25), (copy) => fast(copy, of(2))),
    '<[a b c d] [d c b a]>, a a b c d d c b',
  ],
  ['saw carries on before cycle 0', segment(late(saw, of(0.25)), of(4)), '.75 0 .25 .5'],
  ['square carries on before cycle 0', segment(late(square, of(0.25)), of(4)), '1 0 0 1'],
  ['a sampled tri is reversed whole', rev(segment(tri, of(1))), '0'],
]);

test('zoom gives no onset to an event begun in the cycle before', () => {
  expect(heard(zoom(late(mini('a b'), of(0.25)), of(0), of(0.75)))).toEqual(['1/3 1 a']);
});

playsAs([
  ['arp up', arp(chord, mini('up'), Number), '0 4 7'],
  ['arp down', arp(chord, mini('down'), Number), '7 4 0'],
  ['arp updown and downup', arp(chord, mini('<updown downup>'), Number), '<[0 4 7 4] [7 4 0 4]>'],
  [
    'arp spreads each chord over its own length',
    arp(mini('[0,4] [1,2,3]'), mini('up'), Number),
    '[0 4] [1 2 3]',
  ],
  ['arp by number wraps', arp(chord, mini('0 [1 2] 3 -1')), '7 [0 4] 7 4'],
  ['arp of a rest', arp(mini('~'), mini('0 up')), '~'],
  ['press', press(mini('a b')), '~ a ~ b'],
  ['fastGap', fastGap(mini('a <b c>'), of(2)), 'a <b c> ~ ~'],
  ['ribbon', ribbon(mini('<a b c d>'), of(1), of(2)), '<b c>'],
  ['repeatCycles', repeatCycles(mini('<a b>'), 2), '<a a b b>'],
  ['iterBack', iterBack(mini('a b c'), 3), '<[a b c] [c a b] [b c a]>'],
  ['chunkBack', chunkBack(mini('a b c'), 3, (part) => ply(part, of(2))), '<[a*2 b c] [a b c*2] [a b*2 c]>'],
  ['echoWith', echoWith(mini('a ~ ~ ~'), 3, of(0.25), (copy) => copy), 'a a a ~'],
  [
    'a signal as an argument is read each cycle',
    lift(fast(square, of(0.5)), (high) => run(1 + high)),
    '<0 [0 1]>',
  ],
]);

test('Euclidean rhythms have their pulses, evenly spread', () => {
  expect([bjorklund(3, 8), bjorklund(5, 8), bjorklund(2, 5), bjorklund(5, 6)].join(' ')).toBe(
    'x..x..x. x.xx.xx. x.x.. xxxxx.',
  );
  for (let steps = 1; steps <= 32; steps++) {
    for (let hits = 1; hits <= steps; hits++) {
      const gaps = bjorklund(hits, steps)
        .match(/x\.*/g)
        .map((gap) => gap.length);
      expect([gaps.length, gaps.reduce((sum, gap) => sum + gap)]).toEqual([hits, steps]);
      expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThanOrEqual(1);
    }
  }
});

test('sliders and controllers are read at each query', () => {
  const both = segment(
    combineLeft(sliderSignal('cut', 300), controllerSignal(74), (...pair) => pair),
    of(1),
  );
  const read = (inputs?) => onsets(both, cycleSpan(0), new QueryContext({ inputs }))[0].value;
  expect(read()).toEqual([300, 0]);
  expect(read({ sliders: new Map([['cut', 900]]), controllers: new Map([[74, 0.5]]) })).toEqual([900, 0.5]);
});
