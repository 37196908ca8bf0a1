import { describe, expect, test } from 'vitest';
import { bytesOf, complaintOf, errorOf } from '../mos6502/support.ts';

const including = (files) => ({
  file: 'main',
  include: (file) => (Object.hasOwn(files, file) ? { file, text: files[file] } : undefined),
});

test.each([
  ['a chain of forward references', '.byte p\np = q + 1\nq = r + 1\nr = 1', '03'],
  ['a division by a later symbol', '.byte 6 / n\nn = 2', '03'],
  ['names that objects have', '__proto__ = 1\nconstructor: .byte __proto__, constructor', '01 00'],
  [
    'the first true branch',
    '.if 0\n.byte 1\n.elseif 1\n.byte 2\n.elseif 1\n.byte 3\n.else\n.byte 4\n.endif',
    '02',
  ],
  ['nested branches', '.if 0\n.if 1\nnonsense 1\n.endif\n.else\n.if 0\n.else\n.byte 5\n.endif\n.endif', '05'],
  ['a condition on a later symbol', '.if late\n.byte 1\n.else\n.error "no"\n.endif\nlate = 1', '01'],
  ['a default', '.ifndef v\nv = 3\n.endif\n.ifdef v\n.byte v\n.endif', '03'],
  ['nested repeats', '.repeat 2, i\n.repeat i + 1, j\nv = 16 * i + j\n.byte v\n.endr\n.endr', '00 10 11'],
  ['a count that is a symbol', 'n = 2\n.repeat n, i\n.byte i\n.endr\n.repeat 0\nNOP\n.endr', '00 01'],
  ['a counted range', '.repeat i, 6, 2, -2\n.byte i\n.endr', '06 04 02'],
  ['a variable through a repeat', '.set n = 1\n.repeat 3\n.set n = n * 2\n.endr\n.byte n', '08'],
  ['operands as arguments', '.macro move from, to\nLDA from\nSTA to\n.endm\nmove #1, (2,X)', 'a9 01 81 02'],
  ['parameters beside text and hex', '.macro m a\n.byte "a", $a, a\n.endm\nm 1', '61 0a 01'],
  ["a macro's own labels", '.macro m\nBEQ out\nNOP\nout:\n.endm\nm\nout: m', 'f0 01 ea f0 01 ea'],
  ["an argument named like a macro's label", '.macro m to\nNOP\nl: JMP to\n.endm\nl: m l', 'ea 4c 00 00'],
  ['a label that an argument names', '.macro m name\nNOP\nname: RTS\n.endm\nm go\nJMP go', 'ea 60 4c 01 00'],
  ['a local label as an argument', '.macro m to\nl: BNE to\n.endm\nf:\n@a: m @a', 'd0 fe'],
  ['an anonymous label as an argument', '.macro m to\nBNE to\n.endm\n- m -', 'd0 fe'],
  ['a macro that ends its recursion', '.macro m n\n.if n\n.byte n\nm n - 1\n.endif\n.endm\nm 3', '03 02 01'],
  ['a name that a later one hides', 'v = 1\n.repeat 1\n.byte v\nv = 2\n.endr', '02'],
  ['a given name that the source defines later', '.byte pi\npi = 4', '04'],
  [
    'one use of a macro in many turns',
    '.macro m v\nl: .byte v, l\n.endm\n.repeat 2, l\nm l\n.endr',
    '00 00 01 02',
  ],
  [
    'a macro whose body a later pass changes',
    'LDA zp\n.if * == 2\n.macro m\nINX\n.endm\n.else\n.macro m\nINY\n.endm\n.endif\nm\nzp = 1',
    'a5 01 e8',
  ],
  ['a word that becomes a macro', '.repeat 2, i\nm\n.if !i\n.macro m\nNOP\n.endm\n.endif\n.endr', 'ea'],
  ['a step that is a later symbol', '.repeat i, 0, 4, s\n.byte i\n.endr\ns = 2', '00 02 04'],
  ['a macro that defines a macro', '.macro def n, v\n.macro n\n.byte v\n.endm\n.endm\ndef one, 1\none', '01'],
])('assembles %s', (_, source, bytes) => {
  expect(bytesOf(source)).toBe(bytes);
});

test.each([
  ['NOP\n.if 1\nNOP', '2:1: This .if is never closed'],
  ['.endif', '1:1: There is no block for this .endif'],
  ['.repeat 2\n.endif', '2:1: .endif does not match the .repeat on line 1'],
  ['.if 1\n.else\n.else\n.endif', '3:1: .else cannot follow the last branch'],
  ['.byte v\nLDA zp\n.if * == 4\nv = 1\n.endif\nzp = 1', '1:7: Unknown symbol "v"'],
  ['.if nothing\n.endif', '1:5: Unknown symbol "nothing"'],
  ['.byte p\np = nothing', '2:5: Unknown symbol "nothing"'],
  ['.macro m p, q\n.endm\nm 1', '3:1: m takes p, q, but is given 1 argument'],
  ['.macro m\n.endm\nm 1', '3:1: m takes no arguments, but is given 1 argument'],
  ['.macro m\n.endm\n.macro m\n.endm', '3:8: The macro "m" is already defined'],
  ['.res 1 - end\nend:', '2:1: The value of this symbol has not settled after 32 passes'],
  ['.include "/etc/hostname"', '1:10: Cannot find "/etc/hostname" to include'],
])('refuses %j', (source, complaint) => {
  expect(complaintOf(source)).toBe(complaint);
});

describe('an error', () => {
  const macros = '.macro put v\n  .byte v, 1 / (v)\n.endm\n.macro twice w\n  put w\n.endm';

  test("in a macro's text is placed there, with the way to it", () => {
    expect(errorOf('.include "macros"\n twice 100 - 100', including({ macros }))).toMatchObject({
      place: { file: 'macros', line: 2, column: 14 },
      callers: [
        { file: 'macros', line: 5, column: 3 },
        { file: 'main', line: 2, column: 2 },
      ],
    });
  });

  test('in an argument is placed where the argument was typed', () => {
    expect(errorOf('.include "macros"\n twice 1 + oops', including({ macros }))).toMatchObject({
      place: { file: 'main', line: 2, column: 12 },
      callers: [],
    });
  });

  test('in an included file names that file', () => {
    expect(errorOf('NOP\n.include "part"', including({ part: '\n\nLDA #' }))).toMatchObject({
      place: { file: 'part', line: 3, column: 6 },
      callers: [{ file: 'main', line: 2, column: 1 }],
    });
  });
});
