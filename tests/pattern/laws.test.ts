import { expect, test } from 'vitest';
import { arp } from '../../src/pattern/arp.ts';
import { arrange, cat, seq, stack } from '../../src/pattern/arrange.ts';
import { combineLeft, range } from '../../src/pattern/combine.ts';
import { QueryContext } from '../../src/pattern/context.ts';
import { euclid } from '../../src/pattern/euclid.ts';
import { Fraction } from '../../src/pattern/fraction.ts';
import { lift } from '../../src/pattern/lift.ts';
import { pure } from '../../src/pattern/pattern.ts';
import {
  choose,
  degradeBy,
  irand,
  perlin,
  rand,
  scramble,
  someCyclesBy,
  sometimesBy,
} from '../../src/pattern/random.ts';
import { saw, sine } from '../../src/pattern/signals.ts';
import { mask, ply, press, segment, struct } from '../../src/pattern/structure.ts';
import {
  compress,
  early,
  fast,
  fastGap,
  inside,
  late,
  linger,
  rev,
  ribbon,
  slow,
  zoom,
} from '../../src/pattern/time.ts';
import {
  chunk,
  echoWith,
  firstOf,
  iter,
  off,
  palindrome,
  swingBy,
  when,
} from '../../src/pattern/variation.ts';
import { Dice } from '../support/dice.ts';
import { randomMini } from './support/generate.ts';
import { heard, mini } from './support/play.ts';

const amount = (dice: Dice) => Fraction.of(1 + dice.below(5), 1 + dice.below(4));
const share = (dice: Dice) => Fraction.of(1 + dice.below(4), 5);
const tagged = (pattern, tags) => combineLeft(pattern, tags, (value, tag) => `${value}/${tag}`);
const someSignal = (dice: Dice) =>
  dice.pick([
    sine,
    saw,
    rand(),
    perlin(),
    range(sine, mini('0 0.5 0.2'), saw),
    choose([pure(0), mini('1 0.5')]),
  ]);

function someTransform(dice: Dice, depth: number) {
  const [factor, part, count, signal] = [amount(dice), share(dice), 2 + dice.below(3), someSignal(dice)];
  const inner = depth > 0 ? someTransform(dice, depth - 1) : rev;
  return dice.pick([
    rev,
    palindrome,
    (pattern) => press(pattern),
    (pattern) => fast(pattern, factor),
    (pattern) => fast(pattern, factor.negate()),
    (pattern) => late(pattern, factor),
    (pattern) => ply(pattern, factor),
    (pattern) => segment(pattern, factor),
    (pattern) => fastGap(pattern, factor),
    (pattern) => linger(pattern, part),
    (pattern) => zoom(pattern, part, Fraction.ONE),
    (pattern) => compress(pattern, part, Fraction.ONE),
    (pattern) => ribbon(pattern, part, factor),
    (pattern) => iter(pattern, count),
    (pattern) => scramble(pattern, count),
    (pattern) => euclid(pattern, count, 7, 1),
    (pattern) => swingBy(pattern, part, Fraction.of(count)),
    (pattern) => struct(pattern, mini('t f <t t?> t')),
    (pattern) => mask(pattern, irand(pure(3))),
    (pattern) => tagged(pattern, signal),
    (pattern) => tagged(pattern, fast(signal, factor)),
    (pattern) => tagged(pattern, inner(signal)),
    (pattern) => degradeBy(pattern, signal),
    (pattern) => arp(pattern, mini('<up [0 1 2] down>')),
    (pattern) => lift(mini('<1 [2 3]>'), (speed) => fast(pattern, Fraction.of(speed))),
    (pattern) => lift(signal, (shift) => late(pattern, Fraction.of(Math.round(8 * shift), 8))),
    (pattern) => echoWith(pattern, 2, part, inner),
    (pattern) => firstOf(pattern, count, inner),
    (pattern) => chunk(pattern, count, inner),
    (pattern) => inside(pattern, factor, inner),
    (pattern) => off(pattern, part, inner),
    (pattern) => when(pattern, mini('1 0 <0 1>'), inner),
    (pattern) => sometimesBy(pattern, pure(0.5), inner),
    (pattern) => someCyclesBy(pattern, pure(0.5), inner),
    (pattern) => cat([pattern, inner(pattern)]),
    (pattern) =>
      arrange([
        { weight: factor, pattern },
        { weight: part, pattern: inner(pattern) },
      ]),
  ]);
}

/** Checks a law on seeded patterns: mini-notation, some of it random, through a few functions. */
function law(name: string, runs: number, check: (pattern, dice: Dice, label: string) => void): void {
  test(name, () => {
    for (let seed = 0; seed < runs; seed++) {
      const dice = new Dice(seed);
      const text = dice.either(
        () => randomMini(dice, 1),
        () => `[${randomMini(dice, 0)}]? | ${randomMini(dice, 0)}`,
      );
      const transforms = dice.several(0, 3, () => someTransform(dice, 1));
      const pattern = transforms.reduce((soFar, transform) => transform(soFar), mini(text));
      check(pattern, dice, `seed ${seed}: ${text} ${transforms.join('; ')}`);
    }
  });
}

law('splitting a query gives the same onsets', 1500, (pattern, dice, label) => {
  const first = dice.pick([0, -2, 1_000_000]);
  const windowsPerCycle = dice.pick([2, 7, 12, 20]);
  expect(heard(pattern, 2, { first, windowsPerCycle }), label).toEqual(heard(pattern, 2, { first }));
});

law('a piece is never empty, and lies within its event and the query', 1000, (pattern, dice, label) => {
  const begin = amount(dice).sub(amount(dice));
  const span = { begin, end: begin.add(amount(dice)) };
  const holds = (outer, inner) => outer.begin.compare(inner.begin) <= 0 && outer.end.compare(inner.end) >= 0;
  const isSound = ({ whole, part }) =>
    part.begin.compare(part.end) < 0 && holds(span, part) && holds(whole, part);
  expect(pattern.query(span, new QueryContext()).every(isSound), label).toBe(true);
});

law('a query leaves no trace on the next', 200, (pattern, _, label) => {
  const before = heard(pattern, 2);
  heard(late(pattern, Fraction.of(1, 3)), 4);
  expect(heard(pattern, 2), label).toEqual(before);
});

law('slow undoes fast, early undoes late, and rev undoes itself', 300, (pattern, dice, label) => {
  const by = amount(dice);
  for (const same of [slow(fast(pattern, by), by), early(late(pattern, by), by), rev(rev(pattern))]) {
    expect(heard(same, 2), label).toEqual(heard(pattern, 2));
  }
});

law('seq is cat, sped up', 300, (pattern, _, label) => {
  const members = [pattern, mini('x <y z>'), rev(pattern)];
  expect(heard(seq(members), 2), label).toEqual(heard(fast(cat(members), Fraction.of(3)), 2));
});

law('a stack is its layers together', 200, (pattern, _, label) => {
  const layers = [pattern, rev(pattern)];
  expect(heard(stack(layers), 2), label).toEqual(layers.flatMap((layer) => heard(layer, 2)).sort());
});
