import { Fraction as StrudelFraction } from '@strudel/core';
import { compile } from '../../../src/language/compile.ts';
import { Fraction } from '../../../src/pattern/fraction.ts';
import { onsets } from '../../../src/pattern/onsets.ts';
import { strudelPattern } from '../../pattern/support/strudel.ts';
import { compare, figure } from '../measure.ts';

const CYCLES = 16;
const WINDOWS_PER_CYCLE = 20;

const CASES = {
  flat: '"a*16, b*8, [c d]*12, e*32"',
  nested: '"[a [b c] [d [e f]] <g [h i]>]*4, [a@3 b!2 [c d e]]*3"',
  euclid: '"a(<5 7>,16), b(9,16,<0 2>), c(11,16)*2, [d e](13,24)"',
  polymeter: '"{a b c d e, f g h}%16, <a:1 b:2 c:3>*<12 16>, {0 2 4 7}%<8 12>"',
  functions: `stack(
    "0 2 [4 7] <9 11>".fast(2).every(3, rev).off(0.125, add(7)).ply(2).add("<0 5>"),
    saw.range(0, 8).segment(16).iter(4))`,
};

/** The pattern that a set's track really plays, with all that the language wraps around it. */
function buskerPattern(expression) {
  return compile(expression).score.tracks[0].written.part.pattern;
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
  const theirWindows = windows((index) => StrudelFraction(index).div(WINDOWS_PER_CYCLE));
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
  for (const [name, text] of Object.entries(CASES)) race(name, buskerPattern(text), strudelPattern(text));
}
