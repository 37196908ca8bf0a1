import type { Row } from './row.ts';

export const CHANCE: readonly Row[] = [
  ['.degrade()', 'Drops half of the events.', 's("hat*16").degrade()'],
  ['.degradeBy(chance)', 'Drops each event with a chance from 0 to 1.', 's("hat*16").degradeBy(0.2)'],
  ['.undegradeBy(chance)', 'Keeps the events that degradeBy drops.', 's("hat*16").undegradeBy(0.4)'],
  [
    '.sometimesBy(chance, f)',
    'Applies a function to each event with a chance.',
    's("hat*8").sometimesBy(0.2, ply(2))',
  ],
  ['.always(f)', 'Applies a function to every event.', 's("hat*8").always(ply(2))'],
  ['.almostAlways(f)', 'Applies a function to 90% of the events.', 's("hat*8").almostAlways(gain(0.5))'],
  ['.often(f)', 'Applies a function to 75% of the events.', 's("hat*8").often(gain(0.5))'],
  ['.sometimes(f)', 'Applies a function to half of the events.', 's("hat*8").sometimes(ply(2))'],
  ['.rarely(f)', 'Applies a function to 25% of the events.', 's("hat*8").rarely(n(4))'],
  ['.almostNever(f)', 'Applies a function to 10% of the events.', 's("hat*8").almostNever(ply(4))'],
  ['.never(f)', 'Applies a function to no event.', 's("hat*8").never(ply(2))'],
  [
    '.someCyclesBy(chance, f)',
    'Applies a function to each cycle with a chance.',
    's("kick*4").someCyclesBy(0.2, ply(2))',
  ],
  ['.someCycles(f)', 'Applies a function to half of the cycles.', 's("kick snare").someCycles(fast(2))'],
  [
    '.scramble(parts)',
    'Fills each part of the cycle with any one of them.',
    'note("c4 e4 g4 b4").scramble(4)',
  ],
  ['choose(...options)', 'A signal that is one of the options at random.', 's("tom*8").n(choose(0, 3, 7))'],
  [
    'chooseCycles(...patterns)',
    'Plays one of the patterns in each cycle.',
    's(chooseCycles("kick*4", "tom*3"))',
    'randcat',
  ],
  ['rand', 'A random signal from 0 to 1.', 's("hat*8").pan(rand)'],
  ['irand(count)', 'A random signal of whole numbers below the count.', 's("tom*8").n(irand(8))'],
  ['perlin', 'A random signal from 0 to 1 that glides.', 's("hat*16").gain(perlin.range(0.3, 1))'],
];

export const SIGNALS: readonly Row[] = [
  ['sine', 'A sine from 0 to 1, once a cycle, rising from 0.5.', 's("hat*16").pan(sine)'],
  ['cosine', 'A sine that starts at 1.', 's("hat*16").pan(cosine)'],
  ['saw', 'Rises from 0 to 1 in each cycle.', 's("snare*16").gain(saw)'],
  ['isaw', 'Falls from 1 to 0 in each cycle.', 's("snare*16").gain(isaw)'],
  ['tri', 'Rises from 0 to 1 and falls again.', 's("hat*16").gain(tri)'],
  ['square', '0 for half of the cycle, then 1.', 's("hat*8").pan(square)'],
  [
    'slider(value, min?, max?, step?)',
    'A slider in the text, from 0 to 1 unless it says otherwise.',
    's("hat*8").gain(slider(0.6, 0, 1))',
  ],
  [
    'cc(number)',
    'A MIDI controller, from 0 to 1. It is 0 until it moves.',
    's("hat*8").gain(cc(74).range(0.5, 1))',
  ],
  ['.range(low, high)', 'Scales a signal from 0..1 to other bounds.', 's("hat*16").gain(sine.range(0.4, 1))'],
  [
    '.rangex(low, high)',
    'The same in equal ratios, as suits frequencies.',
    'freq(saw.rangex(110, 880).segment(8))',
  ],
];

export const NUMBERS: readonly Row[] = [
  ['.add(amount)', 'Adds to a number or a note.', 'note("c4 e4 g4").add("<0 5>")'],
  ['.sub(amount)', 'Subtracts from a number or a note.', 'note("c4 e4 g4").sub("<0 12>")'],
  ['.mul(factor)', 'Multiplies.', 'n(run(4).mul(2)).s("tom")'],
  ['.div(divisor)', 'Divides.', 's("hat*4").gain("4 1 2 1".div(4))'],
  ['.mod(divisor)', 'Wraps into 0 up to the divisor.', 'n(run(8).mod(3)).s("tom")'],
  ['.pow(exponent)', 'Raises to a power.', 's("snare*16").gain(saw.pow(2))'],
  ['.round()', 'Rounds to the nearest whole number.', 'note(sine.range(48, 60).round().segment(8))'],
  ['.floor()', 'Rounds down.', 'note(saw.range(48, 53).floor().segment(8))'],
  ['.ceil()', 'Rounds up.', 'note(saw.range(48, 53).ceil().segment(8))'],
  ['.set(controls)', 'Sets the controls that another pattern has.', 's("hat*8").set(gain("1 0.5").pan(0.2))'],
];
