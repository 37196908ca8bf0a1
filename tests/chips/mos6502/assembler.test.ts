import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { bytesOf, complaintOf } from './support.ts';

test.each([
  ['labels with a dot', '* = $2000\n.spin ; here\nDEX\nBNE spin\nJMP .spin', 'ca d0 fd 4c 00 20'],
  [
    'a label before an instruction',
    'a1: NOP\nb1 NOP\n.c1 NOP\n  d1 NOP\n.byte a1,b1,c1,d1',
    'ea ea ea ea 00 01 02 03',
  ],
  ['a label alone', 'NOP\nhere\n  there:\n.byte here, there', 'ea 01 01'],
  ['two labels on a line', 'one: two: NOP\n.byte one, two', 'ea 00 00'],
  [
    'labels named like directives',
    '.repeat\n.fill NOP\n.text EQUS "A"\n.end\nEQUB repeat,text,end',
    'ea 41 00 01 02',
  ],
  ['a label named like a mnemonic', 'dec: NOP\nJMP dec', 'ea 4c 00 00'],
  ['local labels', 'f: NOP\n@x: BNE @x\ng: BNE @x\n@x: RTS', 'ea d0 fe d0 00 60'],
  ['anonymous labels', '- BNE +\n-- BNE ++\n+ BNE -\n++ BNE --', 'd0 02 d0 02 d0 fa d0 fa'],
  ['any letter case', 'lda $10,X\nLdA $10,x\n.BYTE 1\nequb 2', 'b5 10 b5 10 01 02'],
  ['the accumulator', 'LSR A\nlsr a\nLSR\nASL:ROL A:ROR', '4a 4a 4a 0a 2a 6a'],
  ['a zero page defined later', 'LDA v\nJMP end\nend:\nv = 5', 'a5 05 4c 05 00'],
  ['an absolute address asked for', 'LDA $0005\nLDA.W 5', 'ad 05 00 ad 05 00'],
  ['a mode with no zero-page form', 'LDA 5,Y\nSTX 5,Y', 'b9 05 00 96 05'],
  ['brackets that only group', 'LDA (1+2)*3\nLDA (1+2),X\nLDA ( 3 ) , Y', 'a5 09 b5 03 b1 03'],
  ['tables with loose commas', 'EQUB 1,2, 3 ,4\nEQUW $1234\nEQUD -2', '01 02 03 04 34 12 fe ff ff ff'],
  ['text', `.text "a;\\"", 'bc', "A" + 1\n.asciiz "z"\nLDA #';'`, '61 3b 22 62 63 42 7a 00 a9 3b'],
  ['other comments', 'NOP // one\nNOP \\ two', 'ea ea'],
  ['constants', 'a1 = 1\nb1 EQU 2\n.equ c1, 3\nd1 := 4\ne1 .equ 5\n.byte a1,b1,c1,d1,e1', '01 02 03 04 05'],
  ['variables', '.set n = 1\n.byte n\nn .set n + 1\n.byte n', '01 02'],
  ['gaps between segments', '*=3\n.byte 1\nORG 0\n.byte 2', '02 00 00 01'],
  [
    'filling and reserving',
    '.fill 2\n.fill 1, 7\n.res 1\n.align 6, 9\n.align 8\nNOP',
    '00 00 07 00 09 09 00 00 ea',
  ],
  [
    'other spellings of a macro',
    'MACRO put v\nEQUB v\nENDMACRO\nget .macro v\n.db \\v\n.endm\n+put 1\nget 2',
    '01 02',
  ],
  ['a source from Windows', '\ufeffx1 = 1\r\n\tLDA\t#x1\r\n\x1a', 'a9 01'],
  ['a source pasted from a chat', 'LDA\u00a0#\u2018a\u2019\n.text \u201cb\u201d', 'a9 61 62'],
  ['nothing', '; only a comment', ''],
])('assembles %s', (_, source, bytes) => {
  expect(bytesOf(source)).toBe(bytes);
});

test.each([
  ['LDQ #1', '1:1: Unknown instruction or macro "LDQ". Did you mean "lda"?'],
  ['LDQ value', '1:1: Unknown instruction or macro "LDQ"'],
  ['loop LDQ #1', '1:6: Unknown instruction or macro "LDQ"'],
  ['NOP\n  TAXX', '2:3: Unknown instruction or macro "TAXX"'],
  ['.bite 1', '1:1: Unknown directive ".bite". Did you mean ".byte"?'],
  ['.byte', '1:6: Expected a value, but the line ends'],
  ['start: JMP strat', '1:12: Unknown symbol "strat"'],
  ['counter = 1\nLDA Counter', '2:5: Unknown symbol "Counter". Did you mean "counter"?'],
  ['LDA #256', '1:6: 256 is out of range for a byte: -128 to 255'],
  ['LDA ($100),Y', '1:5: 256 is out of range for a zero-page address'],
  ['JMP $10000', '1:5: 65536 is out of range for an address'],
  ['BNE far\n.res 128\nfar:', '1:5: The branch is out of range by 1 byte'],
  ['BNE -', '1:5: There is no label - above this line'],
  ['STA #1', '1:6: STA needs an operand of the form'],
  ['LDA', '1:1: LDA needs an operand'],
  ['INX 1', '1:5: INX takes no operand'],
  ['INC A', '1:5: INC cannot work on the accumulator'],
  ['LDA 1,Z', '1:7: Expected X or Y, but found "Z"'],
  ['LDA #1 2', '1:8: Expected the end of the line, but found "2"'],
  ['LDA #$1G', '1:6: "$1G" is not a number'],
  ['.text "open', '1:7: This string has no closing quote'],
  ['.text "\u20ac"', '1:7: The character "\u20ac" does not fit in a byte'],
  ['x1: NOP\nx1: NOP', '2:1: "x1" is already defined, at source:1:1'],
  ['NOP\n* = 0\nNOP', '3:1: This overwrites what is already at $0000'],
  ['* = $FFFF\nLDA #1', '2:1: This runs past the end of memory'],
  ['* = $FF\nl: NOP\n.assert >l == >*, "crosses a page"', '3:1: Assertion failed: crosses a page'],
  ['}', '1:1: Expected an instruction, but found "}"'],
])('refuses %j', (source, complaint) => {
  expect(complaintOf(source).slice(0, complaint.length)).toBe(complaint);
});

test('warns when a lone word among unindented instructions is taken for a label', () => {
  const { warnings } = assemble('start\n  NOP\nloop\nTAX\nmSetFiltr');
  expect(warnings).toMatchObject([{ place: { line: 5 }, message: expect.stringContaining('mSetFiltr') }]);
});

test("takes the caller's symbols and origin, and gives back its own symbols", () => {
  const options = { origin: 0x300, symbols: new Map(Object.entries({ DAC: 0x9000, loop: 1 })) };
  const source = 'JMP loop\nloop: STA DAC\n@local:\nsize = * - loop';
  expect(bytesOf(source, options)).toBe('4c 03 03 8d 00 90');
  expect(Object.fromEntries(assemble(source, options).symbols)).toEqual({ loop: 0x303, size: 3 });
});

test("the manual's examples assemble", () => {
  const examples = [...readFileSync('docs/assemblers.md', 'utf8').matchAll(/^```6502\n(.*?)^```/gms)];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, source] of examples) expect(bytesOf(source)).not.toBe('');
});
