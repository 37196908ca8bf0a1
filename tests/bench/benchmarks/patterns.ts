import * as strudel from '@strudel/core';
import { mini as strudelMini } from '@strudel/mini';
import { parseMini } from '../../../src/language/mini/mini.ts';
import { stack } from '../../../src/pattern/arrange.ts';
import { combineLeft, range } from '../../../src/pattern/combine.ts';
import { Fraction } from '../../../src/pattern/fraction.ts';
import { onsets } from '../../../src/pattern/onsets.ts';
import { pure } from '../../../src/pattern/pattern.ts';
import { saw } from '../../../src/pattern/signals.ts';
import { ply, segment } from '../../../src/pattern/structure.ts';
import { fast, rev } from '../../../src/pattern/time.ts';
import { firstOf, iter, off } from '../../../src/pattern/variation.ts';
import { compare, figure } from '../measure.ts';

const CYCLES = 16;
const WINDOWS_PER_CYCLE = 20;

const NOTATION = {
  flat: 'a*16, b*8, [c d]*12, e*32',
  nested: '[a [b c] [d [e f]] <g [h i]>]*4, [a@3 b!2 [c d e]]*3',
  euclid: 'a(<5 7>,16), b(9,16,<0 2>), c(11,16)*2, [d e](13,24)',
  polymeter: '{a b c d e, f g h}%16, <a:1 b:2 c:3>*<12 16>, {0 2 4 7}%<8 12>',
};

const mini = (text) => parseMini(text).pattern;
const add = (left, right) => combineLeft(left, right, (a, b) => a + b);

function ourFunctions() {
  const riff = firstOf(fast(mini('0 2 [4 7] <9 11>'), Fraction.of(2)), 3, rev);
  const canon = off(riff, Fraction.of(0.125), (copy) => add(copy, pure(7)));
  const ramp = segment(range(saw, pure(0), pure(8)), Fraction.of(16));
  return stack([add(ply(canon, Fraction.of(2)), mini('<0 5>')), iter(ramp, 4)]);
}

function theirFunctions() {
  const riff = strudelMini('0 2 [4 7] <9 11>').fast(2).every(3, strudel.rev);
  const canon = riff.off(0.125, strudel.add(7)).ply(2).add(strudelMini('<0 5>'));
  return strudel.stack(canon, strudel.saw.range(0, 8).segment(16).iter(4));
}

/** Both sides get exact windows, made outside the timing in their own kind of fraction. */
function windows(timeAt) {
  return Array.from({ length: CYCLES * WINDOWS_PER_CYCLE }, (_, index) => ({
    begin: timeAt(index),
    end: timeAt(index + 1),
  }));
}

function race(name, ourPattern, theirPattern) {
  const ourWindows = windows((index) => Fraction.of(index, WINDOWS_PER_CYCLE));
  const theirWindows = windows((index) => strudel.Fraction(index).div(WINDOWS_PER_CYCLE));
  const theirOnsets = ({ begin, end }) => theirPattern.queryArc(begin, end).filter((hap) => hap.hasOnset());
  const ours = () => ourWindows.reduce((count, window) => count + onsets(ourPattern, window).length, 0);
  const theirs = () => theirWindows.reduce((count, window) => count + theirOnsets(window).length, 0);

  // Strudel's `every` is silent before cycle 0, so its `off` brings a few events fewer into the first cycle.
  for (let index = WINDOWS_PER_CYCLE; index < ourWindows.length; index++) {
    if (onsets(ourPattern, ourWindows[index]).length !== theirOnsets(theirWindows[index]).length) {
      throw new Error(`Busker and Strudel find different numbers of onsets in "${name}"`);
    }
  }
  const count = ours();
  compare({
    work: `Pattern queries, ${name}`,
    ours: { name: 'Busker', run: ours },
    peer: { name: 'Strudel 1.2.5', run: theirs },
    target: 10,
    warmUps: 10,
    describe: (milliseconds) => `${figure(count / milliseconds)} thousand onsets/s`,
  });
}

export function benchmark() {
  for (const [name, text] of Object.entries(NOTATION)) race(name, mini(text), strudelMini(text));
  race('functions', ourFunctions(), theirFunctions());
}
