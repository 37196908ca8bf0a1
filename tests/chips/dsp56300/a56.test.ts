import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { format } from '../../../src/chips/dsp56300/disassembler.ts';
import { decode } from '../../../src/chips/dsp56300/table/decode.ts';
import { CONDITIONS } from '../../../src/chips/dsp56300/table/operand.ts';

// a56 assembles for the DSP56001, whose instructions the DSP56300 keeps.

const folder = mkdtempSync(join(tmpdir(), 'busker-a56-'));
afterAll(() => rmSync(folder, { recursive: true }));

function expectSameAsA56(lines: string[]) {
  const source = ` org p:0\n${lines.join('\n')}\n end\n`;
  writeFileSync(join(folder, 'in.asm'), source);
  execFileSync('a56', ['-o', 'out.txt', 'in.asm'], { cwd: folder, stdio: 'pipe' });
  const theirs = readFileSync(join(folder, 'out.txt'), 'utf8')
    .toLowerCase()
    .match(/^[pxy] .*/gm);
  const hex = (number, digits) => number.toString(16).padStart(digits, '0');
  const ours = assemble(source).segments.flatMap(({ space, start, words }) =>
    [...words].map((word, index) => `${space} ${hex(start + index, 4)} ${hex(word, 6)}`),
  );
  expect(ours.sort()).toEqual(theirs.sort());
}

const indented = (lines: string[]) => lines.map((line) => ` ${line}`);
const textsOf = (words: number[]) => words.flatMap((word) => decode(word, 0x1234, 0) ?? []).map(format);
const MODES = ['(r1)-n1', '(r2)+n2', '(r3)-', '(r4)+', '(r5)', '(r6+n6)', '-(r7)'];

test('every operation of the ALU assembles as in a56', () => {
  const lines = textsOf(Array.from({ length: 255 }, (_, byte) => 0x200001 + byte)).filter(
    (text) => !text.startsWith('max'),
  );
  expect(lines).toHaveLength(250);
  expectSameAsA56(indented(lines));
});

test('parallel moves assemble as in a56', () => {
  const words = Array.from({ length: 0x10000 / 13 }, (_, index) => ((13 * index) << 8) | 0x03);
  const lines = textsOf(words)
    .filter((text) => text.startsWith('tst a ') && !/ if|,([ab]) .*,\1$/.test(text))
    .map((text) => text.replace(/([:#])>/, '$1'));
  expect(lines.length).toBeGreaterThan(4000);
  expectSameAsA56(indented(lines));
});

test('the other instructions assemble as in a56', () => {
  const places = [...MODES.map((mode) => `y:${mode}`), 'x:<$21', 'x:<<$ffffe3', 'b1', 'r3'];
  expectSameAsA56(
    indented([
      ...CONDITIONS.flatMap((cc) => [`j${cc} <$123`, `js${cc} (r1)+`, `t${cc} x0,b`, `t${cc} a,b r1,r6`]),
      ...['bclr', 'bset', 'bchg', 'btst'].flatMap((name) => places.map((place) => `${name} #19,${place}`)),
      ...['jclr', 'jset', 'jsclr', 'jsset'].flatMap((name) =>
        places.map((place) => `${name} #3,${place},$1234`),
      ),
      ...MODES.flatMap((mode) => [`jmp ${mode}`, `jsr ${mode}`, `movec x:${mode},m2`, `movem a,p:${mode}`]),
      ...MODES.flatMap((mode) => [
        `movep y:${mode},x:<<$ffffe0`,
        `do x:${mode},$2000`,
        `rep y:${mode}`,
        'nop',
      ]),
      ...[
        'do #291,$2000',
        'do n3,$2000',
        'rep #4095',
        'nop',
        'rep x0',
        'nop',
        'enddo',
        'rts',
        'rti',
        'wait',
        'stop',
      ],
      ...[
        'div y1,b',
        'norm r3,a',
        'lua (r2)+n2,n5',
        'andi #$f3,mr',
        'ori #1,ccr',
        'movec lc,x1',
        'movec #<9,m1',
      ],
      ...['movep a,x:<<$ffffef', 'movep #$123456,y:<<$ffffc0', 'reset'],
    ]),
  );
});

test('labels, fractions and data assemble as in a56', () => {
  expectSameAsA56([
    'taps equ 3',
    ' org y:$40',
    'gains dc 0.5,-0.25,0.45,taps*2+1',
    ' org p:$100',
    'start move #>gains,r4',
    ' move #0.45,x0',
    ' do #taps,done',
    ' mac x0,y0,a x:(r0)+,x0 y:(r4)+,y0',
    'done jmp <start',
  ]);
});
