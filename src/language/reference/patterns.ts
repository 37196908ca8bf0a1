import type { Row } from './row.ts';

export const TIME: readonly Row[] = [
  ['.fast(factor)', 'Plays faster. A negative factor plays backwards.', 's("kick hat").fast("<2 4>")'],
  ['.slow(factor)', 'Plays slower.', 's("kick hat snare hat").slow(2)'],
  ['.early(cycles)', 'Moves everything earlier.', 's("kick snare").early(1/8)'],
  ['.late(cycles)', 'Moves everything later.', 's("hat*4").late(1/8)'],
  ['.rev()', 'Mirrors each cycle.', 'note("c4 e4 g4 b4").rev()'],
  ['.palindrome()', 'Mirrors every second cycle.', 'note("c4 e4 g4 b4").palindrome()'],
  ['.iter(parts)', 'Starts one part further in on each cycle.', 'note("c4 e4 g4 b4").iter(4)'],
  ['.iterBack(parts)', 'Starts one part further back on each cycle.', 'note("c4 e4 g4 b4").iterBack(4)'],
  ['.repeatCycles(count)', 'Plays each cycle several times.', 'note("<c4 g4>").repeatCycles(2)'],
  [
    '.zoom(begin, end)',
    'Stretches a part of each cycle to fill it.',
    's("tom:6 tom:4 tom:2 tom").zoom(0, 0.75)',
  ],
  ['.compress(begin, end)', 'Squeezes each cycle into a part of it.', 's("snare*4").compress(0.75, 1)'],
  ['.fastGap(factor)', 'Plays each cycle faster, then rests.', 's("kick snare").fastGap(2)'],
  ['.linger(share)', 'Repeats the start of the cycle.', 'note("c4 e4 g4 b4").linger("<1 0.5>")'],
  [
    '.ribbon(begin, cycles)',
    'Loops a stretch of cycles, chance and all.',
    's("hat*16").degrade().ribbon(7, 1)',
    'rib',
  ],
  ['.swingBy(amount, slices)', 'Delays the second half of each slice.', 's("hat*8").swingBy(1/4, 4)'],
  ['.swing(slices)', 'Swings each slice like a triplet.', 's("hat*8").swing(4)'],
];

export const RHYTHM: readonly Row[] = [
  [
    '.struct(rhythm)',
    'Plays in the rhythm given. 0, f and ~ are rests.',
    'note("<c3 g2>").struct("x ~ x x")',
  ],
  ['.mask(gate)', 'Keeps the events that begin while the gate is true.', 's("hat*8").mask("1 1 0 1")'],
  ['.euclid(pulses, steps)', 'Spreads pulses evenly over steps.', 's("kick").euclid(3, 8)'],
  [
    '.euclidRot(pulses, steps, shift)',
    'The same, some steps later.',
    's("clap").euclidRot(3, 8, 2)',
    'euclidrot',
  ],
  [
    '.segment(count)',
    'Reads a pattern or a signal so many times a cycle.',
    'note(saw.range(48, 60).segment(12))',
    'seg',
  ],
  ['.ply(count)', 'Divides each event into repeats.', 's("kick snare").ply("<1 2 3>")'],
  ['.press()', 'Starts each event halfway through its step.', 's("hat*4").press()'],
  ['.pressBy(share)', 'Starts each event late by a share of its step.', 's("hat*4").pressBy(0.25)'],
  ['.hush()', 'Silences the pattern.', 'stack(s("kick*4"), s("hat*8").hush())'],
];

export const COMBINING: readonly Row[] = [
  ['stack(...patterns)', 'Plays patterns at once.', 'stack(s("kick*4"), s("hat*8"))'],
  ['cat(...patterns)', 'Plays patterns in turn, a cycle each.', 'cat(s("kick*4"), s("snare*8"))', 'slowcat'],
  [
    'seq(...patterns)',
    'Plays patterns as the steps of one cycle.',
    'seq(s("kick"), s("hat*3"))',
    'fastcat',
    'sequence',
  ],
  [
    'arrange(...sections)',
    'Plays each [cycles, pattern] in turn.',
    'arrange([3, s("kick*4")], [1, s("tom*8")])',
  ],
  [
    'stepcat(...steps)',
    'Shares one cycle out among [weight, pattern] pairs.',
    'stepcat([3, s("kick")], [1, s("clap")])',
    'timecat',
    'timeCat',
  ],
  [
    '.pick(choices)',
    'Chooses from a list by number, or from braces by name.',
    '"<0 0 1>".pick([s("kick*4"), s("tom*8")])',
    'pickmod',
  ],
  ['run(count)', 'Counts from 0 in one cycle.', 'n(run(8)).s("tom")'],
  ['silence', 'The pattern with no events.', 'cat(s("kick*4"), silence)'],
];

export const VARIATION: readonly Row[] = [
  [
    '.every(cycles, f)',
    'Applies a function on the first of so many cycles.',
    's("kick snare").every(4, fast(2))',
    'firstOf',
  ],
  [
    '.lastOf(cycles, f)',
    'Applies a function on the last of so many cycles.',
    's("kick snare").lastOf(4, ply(4))',
  ],
  ['.when(gate, f)', 'Applies a function while the gate is true.', 'note("c4 e4").when("<0 1>", add(12))'],
  [
    '.chunk(parts, f)',
    'Applies a function to one part, and moves on each cycle.',
    's("hat*4").chunk(4, ply(2))',
  ],
  ['.chunkBack(parts, f)', 'The same, moving backwards.', 's("hat*4").chunkBack(4, ply(2))'],
  [
    '.inside(slices, f)',
    'Applies a function within each slice of the cycle.',
    'note("c4 e4 g4 b4").inside(2, rev)',
  ],
  [
    '.outside(cycles, f)',
    'Applies a function to several cycles as one.',
    'note("<c4 e4 g4 b4>").outside(4, rev)',
  ],
  ['.off(cycles, f)', 'Adds a later copy, changed by a function.', 'note("c4 g4").off(1/8, add(12))'],
  [
    '.superimpose(f, ...more)',
    'Adds a copy for each function.',
    'note("c4 g4").s("chord").superimpose(add(7))',
  ],
  ['.layer(f, ...more)', 'Plays only the copies.', 'note("c4 g4").s("chord").layer(add(3), add(7))'],
  ['.apply(f)', 'Applies a function.', 's("kick snare").apply(fast(2))'],
  ['.echo(count, cycles, feedback)', 'Repeats each event, ever quieter.', 's("clap").echo(4, 3/16, 0.6)'],
  ['.jux(f)', 'Plays on the left, and a changed copy on the right.', 's("hat*4").jux(late(1/8))'],
  ['.juxBy(width, f)', 'The same, at a width from 0 to 1.', 's("hat*4").juxBy(0.5, late(1/8))'],
];
