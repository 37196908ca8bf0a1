import { describe, expect, test } from 'vitest';
import { parseMini } from '../../src/language/mini/mini.ts';
import { run } from '../../src/pattern/arrange.ts';
import { mapValues } from '../../src/pattern/combine.ts';
import { Fraction } from '../../src/pattern/fraction.ts';
import { pure } from '../../src/pattern/pattern.ts';
import {
  choose,
  chooseCycles,
  degradeBy,
  irand,
  perlin,
  rand,
  scramble,
  someCyclesBy,
  sometimesBy,
  undegradeBy,
} from '../../src/pattern/random.ts';
import { segment } from '../../src/pattern/structure.ts';
import { eventsOf, heard, mini, valuesOf } from './support/play.ts';

const CYCLES = 512;
const DRAWS = 16 * CYCLES;
const sixteenths = mini('0*16');
const mark = (pattern) => mapValues(pattern, () => 1);
const sampled = (signal, options?) => valuesOf(segment(signal, Fraction.of(16)), CYCLES, options);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** 1 for each sixteenth on which the value plays, and 0 for the others. */
function presence(pattern, wanted: unknown = 0): number[] {
  const steps = Array(DRAWS).fill(0);
  for (const { begin, value } of eventsOf(pattern, CYCLES))
    if (value === wanted) steps[begin.toNumber() * 16] = 1;
  return steps;
}

/** Bounds are four standard deviations wide. */
function expectShare(flags: number[], chance: number): void {
  expect(Math.abs(mean(flags) - chance)).toBeLessThanOrEqual(
    4 * Math.sqrt((chance * (1 - chance)) / flags.length),
  );
}

function expectEven(values: unknown[], options: unknown[]): void {
  expect(new Set(values)).toEqual(new Set(options));
  for (const option of options)
    expectShare(
      values.map((value) => Number(value === option)),
      1 / options.length,
    );
}

function expectIndependent(first: number[], second: number[]): void {
  const centred = (values: number[], centre = mean(values)) => values.map((value) => value - centre);
  const [x, y] = [centred(first), centred(second)];
  const dot = (a: number[], b: number[]) => mean(a.map((value, index) => value * b[index]));
  expect(Math.abs(dot(x, y)) / Math.sqrt(dot(x, x) * dot(y, y))).toBeLessThan(4 / Math.sqrt(x.length));
}

describe('distribution', () => {
  test.each([0, -CYCLES, 1e9])('rand is uniform from cycle %d', (first) => {
    const tenths = sampled(rand(), { first }).map((value) => Math.floor(10 * value));
    expectEven(tenths, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test.each([1, 2, 4, 16, 64])('rand does not echo itself %d steps later', (lag) => {
    const values = sampled(rand());
    expectIndependent(values.slice(lag), values.slice(0, -lag));
  });

  test('irand, choose, "|" and scramble favour no option', () => {
    expectEven(sampled(irand(pure(5))), [0, 1, 2, 3, 4]);
    expectEven(sampled(choose([pure('a'), pure('b'), pure('c')])), ['a', 'b', 'c']);
    expectEven(valuesOf(mini('[a|b|c]*16'), CYCLES), ['a', 'b', 'c']);
    expectEven(valuesOf(scramble(run(4), 4), CYCLES), [0, 1, 2, 3]);
  });

  test.each([0, 0.1, 0.5, 0.9, 1])('a chance of %d is met', (chance) => {
    expectShare(presence(degradeBy(sixteenths, pure(chance))), 1 - chance);
    expectShare(presence(mini(`0*16?${chance}`)), 1 - chance);
    expectShare(valuesOf(sometimesBy(sixteenths, pure(chance), mark), CYCLES), chance);
    expectShare(valuesOf(someCyclesBy(pure(0), pure(chance), mark), CYCLES), chance);
  });

  test('perlin glides over the whole range', () => {
    const values = sampled(perlin());
    const jumps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
    expect(Math.max(...jumps)).toBeLessThan(2 / 16);
    expectEven(
      values.filter((_, index) => index % 16 === 0).map((value) => Math.floor(4 * value)),
      [0, 1, 2, 3],
    );
  });
});

describe('independence', () => {
  test('uses with neighbouring seeds, and runs with neighbouring seeds', () => {
    for (let seed = 0; seed < 8; seed++) expectIndependent(sampled(rand(seed)), sampled(rand(seed + 1)));
    expectIndependent(sampled(rand()), sampled(rand(), { seed: 1 }));
    expectIndependent(sampled(rand(1)), sampled(rand(), { seed: 1 }));
  });

  test('kinds of choice, even with one seed', () => {
    const kinds = [
      sampled(rand()),
      presence(degradeBy(sixteenths, pure(0.5))),
      presence(sometimesBy(sixteenths, pure(0.5), mark)),
      sampled(choose([pure(0), pure(1)])),
    ];
    for (const [index, kind] of kinds.entries()) {
      for (const other of kinds.slice(index + 1)) expectIndependent(kind, other);
    }
  });

  test.each(['0*16?, 1*16?', '[0|~]*16, [1|~]*16', '[0?]*16, [1|~]*16'])('the layers of %s', (text) => {
    expectIndependent(presence(mini(text), 0), presence(mini(text), 1));
  });

  test('two strings, and one string given two seeds', () => {
    expectIndependent(presence(mini('0*16?')), presence(mini('1*16?'), 1));
    const [first, second] = [1, 2].map((seed) => presence(parseMini('0*16?', 0, () => seed).pattern));
    expectIndependent(first, second);
  });

  test('the copies of 0!16?', () => {
    const steps = presence(mini('0!16?'));
    expectIndependent(steps.slice(1), steps.slice(0, -1));
  });

  test('dropping twice leaves a quarter', () => {
    expectShare(presence(mini('0*16??')), 0.25);
  });
});

describe('what stays put', () => {
  test('the same text plays the same, wherever it stands and however it is spaced', () => {
    expect(heard(parseMini(' a*8?   [b | c]', 99).pattern, 16)).toEqual(heard(mini('a*8? [b|c]'), 16));
  });

  test('a higher chance drops the same events and more', () => {
    expect(heard(mini('a*16?0.3'), 16)).toEqual(expect.arrayContaining(heard(mini('a*16?0.6'), 16)));
  });

  test('undegradeBy keeps just what degradeBy drops', () => {
    const halves = [degradeBy, undegradeBy].flatMap((thin) => heard(thin(sixteenths, pure(0.3)), 16));
    expect(halves.sort()).toEqual(heard(sixteenths, 16));
  });

  test('sometimesBy neither loses nor doubles an event', () => {
    expect(
      heard(
        sometimesBy(sixteenths, pure(0.4), (same) => same),
        16,
      ),
    ).toEqual(heard(sixteenths, 16));
  });

  test('a choice lasts its whole cycle', () => {
    const values = valuesOf(chooseCycles([mini('a a'), mini('b b')]), 64).join('');
    expect(values).toMatch(/^(aa|bb)+$/);
  });

  test('a chance may be a pattern', () => {
    expect(valuesOf(degradeBy(run(4), mini('0 1')))).toEqual([0, 1]);
    expect(valuesOf(sometimesBy(mini('0 0'), mini('1 0'), mark))).toEqual([1, 0]);
  });
});
