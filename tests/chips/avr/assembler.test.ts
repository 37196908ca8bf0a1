import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/avr/assembler.ts';
import { folderWith } from '../../cli/run-cli.ts';
import { spoilt, worksOrIsPlaced } from '../assembly/spoilt.ts';
import { errorOf, lines, wordsOf } from './support.ts';

test.each([
  ['a pair by its pointer', 'adiw Z, 1 / movw X, r0', [0x9631, 0x01d0]],
  ['the complement of a high mask', 'andi r16, ~0x80', [0x770f]],
  ['a repeat with a counter', '.repeat 3, i / .dw round(10 * cos(i)) / .endrepeat', [10, 5, 0xfffc]],
  ['comments in three styles', 'nop ; a\nnop // b\n/* c\nd */ nop', [0, 0, 0]],
  ['two labels on a line', 'a: b: rjmp a / rjmp b', [0xcfff, 0xcffe]],
  ["a label that hides one of the chip's names", 'rjmp INT0 / nop / INT0: nop', [0xc001, 0, 0]],
  ['a jump round the end of flash', 'rjmp FLASHEND', [0xcffe]],
  ["the preprocessor's spellings", '#define N 2 / #ifdef N / .dw N / #endif', [2]],
  ['a name that JavaScript knows', '.def constructor = r1 / mov constructor, r0', [0x2c10]],
  ['a file from Windows', '\ufeff\tnop\r\n\t.db "é"\r\n\x1a', [0, 0xa9c3]],
])('reads %s', (_, source, words) => expect(wordsOf(source)).toEqual(words));

test.each([
  ['ldi r5, 1', 5, 'ldi needs a register from r16 to r31 here, not r5'],
  ['movw r1, r2', 6, 'movw needs an even register here, not r1'],
  ['adiw r27:r24, 1', 6, 'A pair is two registers in a row'],
  ['mov r1, r32', 9, '"r32" is not a register'],
  ['.def count = r16 / inc conut', 5, '"conut" is not a register'],
  ['.def n = r16 / .undef n / inc n', 5, '"n" is not a register'],
  ['ldi r16, 256', 10, '256 is out of range for a constant'],
  ['out OCR1AL, r0', 5, '136 is out of range for an I/O address: 0 to 63'],
  ['sbi SREG, 0', 5, '63 is out of range for an I/O address: 0 to 31'],
  ['ld r0, Y+2', 8, 'For an offset, use ldd'],
  ['ldd r0, X+2', 9, 'Expected one of Y+offset, Z+offset'],
  ['ldd r0, Y+64', 11, '64 is out of range'],
  ['breq pc + 65', 6, 'breq reaches from -64 to 63 words, and this is 64'],
  ['add r1', 7, 'Expected ",", but the line ends'],
  ['ret r1', 5, 'r1'],
  ['rjmp nowhere', 6, 'Unknown symbol "nowhere"'],
  ['eijmp', 1, 'Unknown instruction or macro "eijmp"'],
  ['.db "open', 5, 'This string has no closing quote'],
  ['.byte 1', 1, 'For values, use .db'],
  ['.dseg / nop', 1, 'Code belongs in flash'],
  ['.dseg / .db 1', 1, 'reserve room with .byte'],
  ['.dseg / .byte 2049', 1, 'This runs past the end of RAM'],
  ['.org FLASHEND / jmp 0', 1, 'This runs past the end of memory'],
  ['nop / .org 0 / nop', 1, 'This overwrites'],
])('refuses %s', (source, column, message) => {
  const error = errorOf(lines(source));
  expect(error.message).toContain(message);
  expect(error.place).toMatchObject({ line: source.split(' / ').length, column });
});

const MANY = 300_000;

test.each([
  ['a line of endless bytes', `.db ${'1,'.repeat(MANY)}1`, 'limit of work'],
  ['a huge string', `.db "${'a'.repeat(MANY)}"`, 'end of memory'],
  ['a huge string, repeated', `.repeat 65536\n.org 0\n.db "${'a'.repeat(MANY)}"\n.endr`, 'limit of work'],
  ['comments that never close', `.error "x"\n${'/* '.repeat(MANY)}`, 'x'],
  ['a line of labels', `${'a: '.repeat(MANY)}`, 'limit of work'],
  ['a sign and endless spaces', `ld r0, -${' '.repeat(MANY)}1`, 'Expected one of'],
  ['endless aliases', `.repeat 65536\n${'.def a = r1\n'.repeat(200)}.endr`, 'limit of work'],
  ['a macro that uses itself', '.macro m\nm @0@0\n.endm\nm a', 'limit of work'],
  ['an origin that never settles', '.org 1 - a\na: nop', 'has not settled'],
  ['numbers that are none', '.dw log2(0)', 'number'],
])('refuses %s', (_, source, message) => expect(errorOf(source).message).toContain(message));

const VALID = `.include "m328Pdef.inc"
.def n = r24
.macro put
l: ldd @0, Y+@1
  st X+, @0 /* both */
  brne l
.endm
.dseg
v: .byte 2
.cseg
start: put n, 3
  adiw r25:r24, 1
  lds r0, v
  lpm
.repeat 2, i
.if i > 0
  .db "a", low(start << 1)
.else
  rjmp pc - 1
.endif
.endr`;

test('a damaged source assembles or gets a message with a place inside it', () => {
  const pieces = VALID.match(/[.@]?\w+|[^\w]/g);
  const { damaged, soup } = spoilt(pieces, ['', "'", '#', '\0'], 5);
  const property = worksOrIsPlaced(fc.oneof(damaged, soup), assemble);
  expect(assemble(VALID).segments).toHaveLength(1);
  fc.assert(property, { seed: 328, numRuns: 3000 });
});

test("the manual's example assembles to Intel HEX, and traces as the manual says", () => {
  const manual = readFileSync(new URL('../../../docs/avr-assembler.md', import.meta.url), 'utf8');
  const [, source] = /```avr\n(.*?)```/s.exec(manual);
  const [, words, output] = /\$ busker (trace .*)\n((?: +\d+ \d+\n)+)/.exec(manual);
  const { busker, path } = folderWith({ 'ramp.asm': source });
  expect(busker(...words.split(' '))).toMatchObject({ status: 0, stdout: output.replace(/^ +/gm, '') });
  expect(busker('asm', '--chip', 'avr', 'ramp.asm', '-o', 'ramp.hex').status).toBe(0);
  expect(readFileSync(path('ramp.hex'), 'utf8')).toMatch(/^:02000000\w{6}\n.*:00000001FF\n$/s);
});
