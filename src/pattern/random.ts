import { wholeNumber } from './arguments.ts';
import { seqOf, stack } from './arrange.ts';
import { combineLeft, keepLeft } from './combine.ts';
import type { QueryContext } from './context.ts';
import { Fraction } from './fraction.ts';
import { lift } from './lift.ts';
import { byCycle, Pattern, silence, type Transform } from './pattern.ts';
import { phaseOf, signal } from './signals.ts';
import { zoom } from './time.ts';

// Every function here takes a `seed`. Two uses with different seeds are independent.

/** Keeps the kinds of choice apart, so that the events `degrade` spares do not all get a high `rand`. */
const STREAM = { rand: 1, perlin: 2, degrade: 3, sometimes: 4, choose: 5, cycles: 6, scramble: 7 };
const WORD = 2 ** 32;

/** Stirs a number into a hash, with the finaliser of Austin Appleby's MurmurHash3. */
function stir(hash: number, value: number): number {
  let bits = (hash + 0x9e3779b9) ^ value ^ Math.imul(value / WORD, 0x27d4eb2f);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A seed that stands for a name or other text. */
export function seedOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = stir(hash, text.charCodeAt(index));
  return hash;
}

/** From 0 up to 1, and always the same for the same arguments. */
function randomAt(time: Fraction, stream: number, seed: number, context: QueryContext): number {
  const key = stir(stir(stir(0, stream), seed), context.seed);
  return (stir(stir(key, time.n), time.d) >>> 0) / WORD;
}

function noise(stream: number, seed: number): Pattern<number> {
  return signal((time, context) => randomAt(time, stream, seed, context));
}

export function rand(seed = 0): Pattern<number> {
  return noise(STREAM.rand, seed);
}

/** Whole numbers from 0 to `count` - 1. */
export function irand(count: Pattern<number>, seed = 0): Pattern<number> {
  return combineLeft(rand(seed), count, (value, size) => Math.floor(value * size));
}

/** Glides from one random value to the next, a cycle apart. */
export function perlin(seed = 0): Pattern<number> {
  return signal((time, context) => {
    const from = randomAt(Fraction.of(time.floor()), STREAM.perlin, seed, context);
    const to = randomAt(Fraction.of(time.floor() + 1), STREAM.perlin, seed, context);
    const phase = phaseOf(time);
    return from + (to - from) * phase ** 3 * (phase * (6 * phase - 15) + 10);
  });
}

/** A signal that is one of the options at each instant. */
export function choose<T>(options: readonly Pattern<T>[], seed = 0): Pattern<T> {
  if (options.length === 0) return silence;
  return new Pattern((span, context) => {
    const index = Math.floor(randomAt(span.begin, STREAM.choose, seed, context) * options.length);
    return options[index].query(span, context).map((hap) => ({ ...hap, whole: undefined }));
  });
}

/** One of the options for each cycle, as `|` gives. */
export function chooseCycles<T>(options: readonly Pattern<T>[], seed = 0): Pattern<T> {
  if (options.length <= 1) return options[0] ?? silence;
  return byCycle((span, context, cycle) => {
    const index = Math.floor(randomAt(Fraction.of(cycle), STREAM.cycles, seed, context) * options.length);
    return options[index].query(span, context);
  });
}

/** The events that chance picks, or else the others. The draw is made at the onset, so an event's pieces agree. */
function draw<T>(
  pattern: Pattern<T>,
  chance: Pattern<number>,
  wanted: 'picked' | 'others',
  stream: number,
  seed: number,
): Pattern<T> {
  return keepLeft(pattern, chance, (onset, odds, context) => {
    const isPicked = randomAt(onset, stream, seed, context) < odds;
    return isPicked === (wanted === 'picked');
  });
}

/** Drops each event with the chance that is read at its onset. */
export function degradeBy<T>(pattern: Pattern<T>, chance: Pattern<number>, seed = 0): Pattern<T> {
  return draw(pattern, chance, 'others', STREAM.degrade, seed);
}

/** Keeps just the events that `degradeBy` drops. */
export function undegradeBy<T>(pattern: Pattern<T>, chance: Pattern<number>, seed = 0): Pattern<T> {
  return draw(pattern, chance, 'picked', STREAM.degrade, seed);
}

/** Each event is either transformed or left alone, never both. */
export function sometimesBy<T>(
  pattern: Pattern<T>,
  chance: Pattern<number>,
  transform: Transform<T>,
  seed = 0,
): Pattern<T> {
  return stack([
    draw(pattern, chance, 'others', STREAM.sometimes, seed),
    transform(draw(pattern, chance, 'picked', STREAM.sometimes, seed)),
  ]);
}

/** Each cycle is either transformed or left alone. */
export function someCyclesBy<T>(
  pattern: Pattern<T>,
  chance: Pattern<number>,
  transform: Transform<T>,
  seed = 0,
): Pattern<T> {
  const changed = transform(pattern);
  return lift(chance, (odds) =>
    byCycle((span, context, cycle) => {
      const isPicked = randomAt(Fraction.of(cycle), STREAM.cycles, seed, context) < odds;
      return (isPicked ? changed : pattern).query(span, context);
    }),
  );
}

/** Cuts each cycle into parts, and fills each place with any one of them. */
export function scramble<T>(pattern: Pattern<T>, parts: number, seed = 0): Pattern<T> {
  return seqOf(wholeNumber(parts, 'The number of parts'), (place) =>
    byCycle((span, context, cycle) => {
      const chance = randomAt(Fraction.of(cycle), STREAM.scramble, stir(seed, place), context);
      const index = Math.floor(chance * parts);
      return zoom(pattern, Fraction.of(index, parts), Fraction.of(index + 1, parts)).query(span, context);
    }),
  );
}
