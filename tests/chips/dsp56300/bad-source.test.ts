import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { translate } from '../../../src/chips/dsp56300/translator/translate.ts';
import { spoilt, worksOrIsPlaced } from '../assembly/spoilt.ts';
import { complaintOf } from './support.ts';

const MANY = 200_000;

test.each([
  ['instructions without end', ' dup 65536\n dup 65536\n move #>1,m0\n endm\n endm', 'limit of work'],
  ['blocks without end', ' dup 65536\n org l:0\n bsc 65536\n endm', 'limit of work'],
  [
    'repeats over arguments that multiply',
    `${Array.from({ length: 20 }, (_, n) => ` dupa p${n},1,2,3,4,5,6,7,8\n`).join('')}${' endm\n'.repeat(20)}`,
    'limit of work',
  ],
  ['a line of operands', ` move ${'a,'.repeat(MANY)}a`, 'too many operands'],
  ['a line of moves', ` move ${'a,b '.repeat(MANY)}`, 'Expected the end of the line'],
  ['a line of brackets', ` move x:${'('.repeat(MANY)}`, 'deep'],
  ['a line of spaces', `name${' '.repeat(MANY)}?`, 'Expected an instruction'],
  ['a line of labels', 'q '.repeat(MANY), 'Unknown instruction'],
  ['a string that fills memory', ` dc '${'x'.repeat(MANY)}'`, 'past the end of memory'],
  ['an empty modulo buffer', 'q dsm 0', 'out of range'],
  ['a name from the prototype', ' constructor a', 'Unknown instruction'],
  ['a size that never settles', ' ds 1-(q&1)\nq', 'not settled'],
])('refuses %s', { timeout: 0 }, (_, source, message) => {
  expect(complaintOf(source)).toContain(message);
});

const VALID = `N equ 4
  org l:0
acc dc 0.25
  org y:
ring dsm N
  org p:0
tap macro r,k
  mac #k,x0,a
_l move a,y:(r)+
  endm
start move #ring,r4
  movec #N-1,m4
  do #N,_end
  dupa k,0.5,@sin(1)
  tap r4,k
  endm
  macr -x0,y0,b x:(r0)+n0,x0 y:(r4)-,y0
  move l:<acc,ab
  add x0,a ifne.u
_end rep #3
  asl a
  jclr #1,x:<<$ffffc3,*
  movep a,x:$ffffc7
  bsr start`;

test('a damaged source runs, or gets a message with a place inside it', { timeout: 0 }, () => {
  const pieces = VALID.match(/@?\w+|[^\w]/g);
  const { damaged } = spoilt(pieces, ['', "'", '\\', '>', 'ssh'], 3);
  const dsp = new Dsp56300(translate(assemble(VALID)));
  const property = worksOrIsPlaced(damaged, (source) => {
    dsp.load(translate(assemble(source)));
    const until = dsp.cycles + 1000;
    dsp.run(until);
    expect(dsp.cycles).toBeGreaterThanOrEqual(until);
  });
  fc.assert(property, { seed: 56303, numRuns: Number(process.env.DSP_SEEDS ?? 30) * 50 });
});
