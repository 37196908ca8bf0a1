import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { disassemble, format } from '../../../src/chips/dsp56300/disassembler.ts';
import { decode } from '../../../src/chips/dsp56300/table/decode.ts';
import { ALU_FORMS, MOVES } from '../../../src/chips/dsp56300/table/parallel.ts';
import { SINGLE_FORMS } from '../../../src/chips/dsp56300/table/single.ts';
import { DspDice } from './random-programs.ts';
import { complaintOf, wordsOf } from './support.ts';

test.each([
  ['move #0.45,x0', '44f400 39999a'],
  ['move #1.0,x0', '44f400 7fffff'],
  ['move #-1.0,x0', '248000'],
  ['move #0.5,a', '2e4000'],
  ['move #0.5,r0', '60f400 400000'],
  ['move #$20,y0', '262000'],
  ['move #5,r1', '310500'],
  ['move #>5,x0', '44f400 000005'],
  ['move #-1,m0', '05f420 ffffff'],
  ['add #0.5,a', '0140c0 400000'],
  ['add #63,b', '017f88'],
  ['mac -#0.25,y0,b', '0141de 200000'],
  ['MOVE X:(R0)+N0,A', '56c800'],
  ['move x:$3f,a\n move x:$40,a', '56bf00 56f000 000040'],
  ['move x:(r1+63),a\n move x:(r1 - 65),a', '02f9de 0a71ce ffffbf'],
  ['move p:(r0),x0', '07e084'],
  ['move x:<<$ffffc6,a\n move x:$ffffc6,a', '084e06 56f000 ffffc6'],
  ['brkhs\n jlo 0', '000210 0e8000'],
  ['do forever,2+1\n nop', '000203 000002 000000'],
  ['illegal\n trap\n reset\n wait\n stop\n debug', '000005 000006 000084 000086 000087 000200'],
])('%s', (source, words) => {
  expect(wordsOf(` ${source}`)).toBe(words);
});

test.each([
  ['mac x0,y0,a y:(r4)+,y0 x:(r0)+,x0', 'mac y0,x0,a x:(r0)+,x0 y:(r4)+,y0'],
  ['move x0,a a,x:(r0)', 'move a,x:(r0) x0,a'],
  ['lea (r0)+,r1', 'lua (r0)+,r1'],
  ['asl #3,b', 'asl #3,b,b'],
  ['and #$fe,ccr', 'andi #$fe,ccr'],
  ['ori #1,omr', 'ori #1,com'],
  ['mpy +x0, y0, a', 'mpy x0,y0,a'],
  ['add x0,a ifhs.u', 'add x0,a ifcc.u'],
  ['move x:(1 + 2) * 4,x0 a,y0', 'move x:>12,x0 a,y0'],
])('%s is %s', (loose, strict) => {
  expect(wordsOf(` ${loose}`)).toBe(wordsOf(` ${strict}`));
});

test('a value from further down takes the long form, unless it is forced or there is none', () => {
  expect(wordsOf('back jmp back\n jmp on\n jmp <on\n jset #0,x:on,on\non')).toBe(
    '0c0000 0af080 000006 0c0006 0a06a0 000006',
  );
});

test.each([
  [
    'fractions and integers',
    ' dc 0.5,-0.5,1e-1,-1,%101,7/2,7/2.0-3',
    '400000 c00000 0ccccd ffffff 000005 000003 400000',
  ],
  ['text', " dc 'ABCD','A'", '414243 440000 000041'],
  [
    'functions',
    ' dc @SIN(@asn(0.25)),@cvi(@pow(2,10)),@frc(0.5)+1,@unf($c00000),@def(q)',
    '200000 000400 400001 c00000 000000',
  ],
  ['filled blocks', ' bsc 2,0.5\n bsc 1', '400000 400000 000000'],
  ['variables', 'n set 1\nn set n+1\n dc n', '000002'],
  ['conditionals', ' if 0\n dc 1\n else\n dc 2\n endif', '000002'],
  ['repeats', ' dup 2\n dc 1\n endm\n dupf i,2,6,4\n dc i\n endm', '000001 000001 000002 000006'],
  ['a repeat over arguments', ' dupa n,0,3\n move #n,r\\n\n endm', '300000 330300'],
  [
    'a macro with its own labels',
    'm macro s\n_l jclr #0,s:(r0),_l\n endm\n m x\n m y',
    '0a6080 000000 0a60c0 000002',
  ],
  ['local labels', 'one nop\n_l dc _l\ntwo nop\n_l dc _l', '000000 000001 000000 000003'],
  ['no indentation', 'nop\n  here: jmp here', '000000 0c0001'],
  ['labels named like instructions', 'wait jmp wait\nend nop\n dc end', '0c0000 000000 000001'],
  ['listing directives', ' page 132,60\n opt cc\n nop\n end\n rubbish', '000000'],
])('reads %s', (_, source, words) => {
  expect(wordsOf(source)).toBe(words);
});

test('includes a file', () => {
  const include = (file) => ({ file, text: 'SIZE equ 9' });
  expect(wordsOf(" include 'sizes.asm'\n dc SIZE", { include })).toBe('000009');
});

test('each memory keeps its address, L is X and Y together, and dsm aligns', () => {
  const { segments, symbols, labelSpaces } = assemble(
    ' org y:5\n ds 1\n org l:\nlong dc -0.5-@pow(2,-47)\n org x:\nring dsm 5\nnext dc 1\n org p:\n nop',
  );
  expect(Object.fromEntries(symbols)).toEqual({ long: 6, ring: 8, next: 13 });
  expect(labelSpaces.get('ring')).toBe('x');
  expect(segments.map(({ space, start, words }) => [space, start, ...words])).toEqual([
    ['p', 0, 0],
    ['x', 6, 0xbfffff],
    ['x', 13, 1],
    ['y', 6, 0xffffff],
  ]);
});

test.each([
  [' mvoe x0,a', '1:2: Unknown instruction or macro "mvoe"'],
  [' add', '1:2: add needs operands'],
  [' add r0,a', '1:6: add cannot take these operands'],
  [' move x:(r0)+n1,a', '1:9: r0 can only be offset by n0'],
  [' move x:r0,a', '1:9: Expected an address, or a mode such as (r0)+'],
  [' move #1.5,a', '1:8: 1.5 is out of range for a fraction'],
  [' move #<256,r0', '1:7: 256 is out of range here: 0 to 255'],
  [' move #$1000000,r0', '1:7: $1000000 is out of range'],
  [' jclr #0,x:100,0', '1:10: 100 is out of range here: 0 to 63, or $FFFF80 to $FFFFFF'],
  [' bra <300', '1:6: The target is 300 words away'],
  [' do #5000,9', '1:5: $1388 is out of range here: 0 to 4095'],
  [' add x0,a x:(r0),a1', '1:18: This instruction writes to a twice'],
  [' add #1,a x0,y0', '1:11: This add takes no parallel move'],
  [' add x0,a x:(r0+1),x0', '1:11: This is not a move that can be made in parallel'],
  [' add x0,a x:(r0),x0 y:(r1),y0', '1:11: These moves cannot be made together'],
  [' rep #2\n move #>1,a', '2:2: rep can only repeat an instruction of one word'],
  [' org x:0\n nop', '2:2: Instructions belong in P memory'],
  [' org $100', '1:6: Expected a memory space'],
  [' org x:$10000', '1:8: 65536 is out of range'],
  [' section main', '1:2: section is not supported'],
])('refuses %j', (source, complaint) => {
  expect(complaintOf(source)).toContain(complaint);
});

test.each([
  [' do #2,e\n do #2,e\n nop\ne', 'Two loops end here'],
  ['e do #2,e', 'belongs after the last instruction'],
  ['a equ 1', 'also the name of a register'],
])('warns of %j', (source, warning) => {
  expect(assemble(source).warnings.map(({ message }) => message)).toEqual([expect.stringContaining(warning)]);
});

test('every form of the table disassembles to text that assembles to the same instruction', {
  timeout: 0,
}, () => {
  const dice = new DspDice(1);
  const fill = ({ fixedBits, fixedMask, pattern }) =>
    fixedBits | (dice.below(2 ** pattern.length) & ~fixedMask);
  const makers = [
    ...SINGLE_FORMS.map((form) => () => fill(form)),
    ...MOVES.map((form) => () => fill(form) << 8),
    ...ALU_FORMS.map((form) => () => 0x200000 | fill(form)),
  ];
  for (const make of makers) {
    const instructions = Array.from({ length: 40 }, () => decode(make(), dice.below(0x8000), 0x400));
    const texts = instructions.filter(Boolean).map(format).slice(0, 5);
    expect(texts.length).toBeGreaterThan(0);
    // The chip leaves two writes to one register undefined, and the assembler refuses them.
    for (const text of texts.filter((text) => !/,([ab]) .*,\1$/.test(text))) {
      const { words } = assemble(` ${text}`, { origin: 0x400 }).segments[0];
      expect(disassemble((address) => words[address - 0x400], 0x400)).toEqual({ text, length: words.length });
    }
  }
});

test('a word that is no instruction disassembles as data', () => {
  expect(disassemble(() => 0x000001, 0)).toEqual({ text: 'dc $1', length: 1 });
});
