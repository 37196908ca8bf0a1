import { type Pattern, pure } from '../../pattern/pattern.ts';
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
} from '../../pattern/random.ts';
import type { Call } from './call.ts';
import { type Definition, type Definitions, maker, method } from './definition.ts';

/** The fixed chance, or else the first argument. */
const chanceOf = (call: Call, fixed?: number): Pattern<number> =>
  fixed === undefined ? call.numbers(0) : pure(fixed);

function byChance(change: typeof sometimesBy, fixed?: number): Definition {
  return method((pattern, call) =>
    change(pattern, chanceOf(call, fixed), call.transform(call.values.length - 1), call.seed('sometimes')),
  );
}

/** The two are numbered apart, so that a track's first `undegradeBy` keeps what its first `degradeBy` drops. */
function thinning(thin: typeof degradeBy, kind: string, fixed?: number): Definition {
  return method((pattern, call) => thin(pattern, chanceOf(call, fixed), call.seed(kind)));
}

export const CHANCE: Definitions = {
  degrade: thinning(degradeBy, 'degrade', 0.5),
  degradeBy: thinning(degradeBy, 'degrade'),
  undegradeBy: thinning(undegradeBy, 'undegrade'),
  sometimesBy: byChance(sometimesBy),
  always: byChance(sometimesBy, 1),
  almostAlways: byChance(sometimesBy, 0.9),
  often: byChance(sometimesBy, 0.75),
  sometimes: byChance(sometimesBy, 0.5),
  rarely: byChance(sometimesBy, 0.25),
  almostNever: byChance(sometimesBy, 0.1),
  never: byChance(sometimesBy, 0),
  someCyclesBy: byChance(someCyclesBy),
  someCycles: byChance(someCyclesBy, 0.5),
  scramble: method((pattern, call) => {
    const seed = call.seed('scramble');
    return call.lifted(1, (parts) => scramble(pattern, parts, seed));
  }),
  choose: maker((call) => choose(call.members(), call.seed('choose'))),
  chooseCycles: maker((call) => chooseCycles(call.members(), call.seed('sometimes'))),
  rand: maker((call) => rand(call.seed('rand'))),
  irand: maker((call) => irand(call.numbers(0), call.seed('rand'))),
  perlin: maker((call) => perlin(call.seed('perlin'))),
};
