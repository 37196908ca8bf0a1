const nest = (depth: number, wrap: (inner: string) => string, core = 'a'): string =>
  depth === 0 ? core : wrap(nest(depth - 1, wrap, core));
const times = (count: number, step: (index: number) => string, gap = ' ') =>
  Array.from({ length: count }, (_, index) => step(index)).join(gap);

const EVENTS = 'Too many events';
const WORK = 'Too much work';
const EXACT = 'too large or too fine';

/** Patterns past the limits, each with a part of the message that refuses it. */
export const HOSTILE = [
  ['speeds that multiply', '[[a*100]*100]*100', EVENTS],
  ['one event too many', 'a*4097', EVENTS],
  ['layers that add up', 'a*4000, b*4000', EVENTS],
  ['a huge speed', 'a*1e15', EVENTS],
  ['a tiny slowness', 'a/1e-15', EVENTS],
  ['a huge polymeter', '{a b}%1e12', EVENTS],
  ['huge copies', 'a!1e15', EVENTS],
  ['a huge range', '0 .. 1e15', EVENTS],
  ['ranges of ranges', '0 .. 300 .. 300 .. 300', WORK],
  ['an uncountable range', '0 .. 1e40', 'at most'],
  ['more pulses than steps', 'a(9,8)', 'more pulses (9) than steps (8)'],
  ['a huge rhythm', 'a(3,1e9)', '4,096 steps'],
  ['rhythms that keep changing', 'a([1 .. 4000]*9,4096,[0 .. 999])', WORK],
  ['doubling', nest(40, (inner) => `[${inner}]*2`), EVENTS],
  ['stacked speeds', `a${'*[1,1]'.repeat(60)}`, WORK],
  ['stacked speeds of a rest', `~${'*[1,1]'.repeat(60)}`, WORK],
  ['speeds of speeds', nest(30, (inner) => `[1,1]*[${inner}]`, '1'), WORK],
  ['many rests', '[[[~ ~]*1000 ~]*1000 ~]*1000', WORK],
  ['events that are all dropped', '[[a*100?1 ~]*1000 ~]*1000', WORK],
  ['empty rhythms', '[[a(0,4096) ~]*4096 ~]*4096', WORK],
  ['stacked tails', `a${':[b,c]'.repeat(40)}`, WORK],
  [
    'a long tail on many events',
    `a*4096:[${nest(2, (inner) => times(60, () => `[${inner}]`, ':'))}]`,
    '64 parts',
  ],
  ['fractions that overflow', `a${'*1.00000001'.repeat(60)}`, EXACT],
  ['slow fractions', `[a b]*4000${'*1.00000001'.repeat(5)}`, WORK],
  ['awkward fractions', `[a b]${'*1.6180339/1.6180339'.repeat(30)}*30000`, WORK],
  ['awkward weights', times(20_000, (index) => `a@${1 + Math.sqrt(index + 2)}`), EXACT],
  ['far-flung weights', `a@1e-25 ${times(24_000, (index) => `a@${index + 1}.7e19`)}`, EXACT],
  ['a time too fine', 'a*1e-300', EXACT],
  ['a time too far', 'a*1e30', 'too fast'],
  ['an endless number', 'a*1e999', 'too large'],
  ['an endless weight', 'a@1e999 b', 'finite'],
  ['deep brackets', '['.repeat(500_000), 'the limit is 64'],
  ['deep operands', 'a*<'.repeat(300_000), 'the limit is 64'],
  ['deep rates', '{a}%'.repeat(200_000), 'the limit is 64'],
  ['a long chain', `a${'*1'.repeat(1000)}`, 'the limit is 256'],
  ['long chains, nested', nest(63, (inner) => `[${inner}${'*<1 1>'.repeat(64)}]`), 'the limit is 256'],
  ['a long sequence', 'a '.repeat(500_000), 'too long'],
  ['many layers', ','.repeat(1_000_000), 'too long'],
  ['many holds', `a${' _'.repeat(500_000)}`, 'too long'],
  ['a long number', '9'.repeat(1_000_000), 'too long'],
  ['a long word', `a*${'9'.repeat(1_000_000)}x`, 'too long'],
  ['long spaces, nested', nest(60, (inner) => `{${inner}}${' '.repeat(15_000)}`, 'a(9,8)'), 'more pulses'],
];
