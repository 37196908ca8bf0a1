import { wholeNumber } from './arguments.ts';
import { seqOf } from './arrange.ts';
import { MAX_EVENTS_PER_CYCLE } from './context.ts';
import { PatternError } from './errors.ts';
import { type Pattern, pure, silence } from './pattern.ts';
import { wrap } from './span.ts';
import { sampleAt } from './structure.ts';

const HIT = pure(true);

/** Bjorklund's even spread of hits, as in `x..x..x.`: spare groups are dealt onto the leading ones. */
export function bjorklund(hits: number, steps: number): string {
  let [lead, leads, spare, spares] = ['x', hits, '.', steps - hits];
  while (leads > 1 && spares > 1) {
    if (leads > spares) {
      [lead, leads, spare, spares] = [lead + spare, spares, lead, leads - spares];
    } else {
      lead += spare.repeat(Math.floor(spares / leads));
      spares %= leads;
    }
  }
  return lead.repeat(leads) + spare.repeat(spares);
}

/** Reads the pattern at each hit. Negative `hits` swaps hits and rests, and `rotation` moves the rhythm later. */
export function euclid<T>(pattern: Pattern<T>, hits: number, steps: number, rotation = 0): Pattern<T> {
  if (steps > MAX_EVENTS_PER_CYCLE) {
    throw new PatternError(`A Euclidean rhythm may have 4,096 steps, not ${steps.toLocaleString('en')}`);
  }
  if (steps >= 0 && Math.abs(hits) > steps) {
    throw new PatternError(
      `A Euclidean rhythm cannot have more pulses (${Math.abs(hits)}) than steps (${steps})`,
    );
  }
  wholeNumber(steps, 'The number of steps in a Euclidean rhythm');
  wholeNumber(Math.abs(hits), 'The number of pulses in a Euclidean rhythm');
  if (!Number.isInteger(rotation)) {
    throw new PatternError(`The rotation of a Euclidean rhythm must be a whole number, not ${rotation}`);
  }
  const rhythm = bjorklund(Math.abs(hits), steps);
  const sounding = hits < 0 ? '.' : 'x';
  const shift = rotation % steps;
  return sampleAt(
    pattern,
    seqOf(steps, (index) => (rhythm[wrap(index - shift, steps)] === sounding ? HIT : silence)),
  );
}
