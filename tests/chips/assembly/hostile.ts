const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const forever = (body) => `.repeat 65536, i\n.repeat 65536\n${body}\n.endr\n.endr`;

/** 6502 sources past the limits, each with a part of the message that refuses it. */
export const HOSTILE = [
  ['a macro that uses itself', '.macro m\nm\n.endm\nm', 'more than 64 deep'],
  ['a file that includes itself', '.include "self"', 'more than 64 deep'],
  [
    'macros that double',
    `.macro m0\n.endm\n${times(50, (n) => `.macro m${n + 1}\nm${n}\nm${n}\n.endm`)}\nm50`,
    'limit of work',
  ],
  ['an argument that doubles', '.macro m v\nm v+v+v+v\n.endm\nm 1', 'limit of work'],
  ['constants that double', `c0 = 2\n${times(99, (n) => `c${n + 1} = c${n} * c${n}`)}`, 'too large'],
  ['a huge repeat', '.repeat 1e15\n.endr', 'out of range for a repeat count'],
  ['empty repeats', forever(''), 'limit of work'],
  ['endless labels', forever('l:'), 'limit of work'],
  ['endless instructions', forever('NOP'), 'limit of work'],
  ['endless sums', forever(`v = ${'i+'.repeat(500)}1`), 'limit of work'],
  ['endless fills', forever('* = 0\n.fill 65536'), 'limit of work'],
  ['endless statements on a line', forever('INX:'.repeat(1000)), 'limit of work'],
  ['endless arguments', `.macro m v\n.byte ${'v,'.repeat(999)}v\n.endm\n${forever('m i')}`, 'limit of work'],
  [
    'endless names from deep inside',
    `g = 1\n.macro m v, n\n.if n\nm v, n-1\n.else\n${forever('.byte v,v,v,g,g,g')}\n.endif\n.endm\nm g, 28`,
    'limit of work',
  ],
  ['endless messages', forever(`.assert 1, "${'\\n'.repeat(9000)}"`), 'limit of work'],
  ['endless anonymous labels', forever('- BNE -'), 'limit of work'],
  ['a sum as long as a file', `.byte ${'1+'.repeat(500_000)}1`, 'limit of work'],
  ['a list as long as a file', `.byte ${'1,'.repeat(500_000)}1`, 'limit of work'],
  ['a name that every object has', 'LDA constructor', 'Unknown symbol'],
  ['a macro that every object has', ' __proto__ 1', 'Unknown instruction or macro'],
  ['a huge fill', '.fill 1e12', 'out of range for a count'],
  ['deep brackets', `.byte ${'('.repeat(100_000)}`, 'more than 64 deep'],
  ['deep signs', `.byte ${'-'.repeat(100_000)}1`, 'more than 64 deep'],
  ['deep choices', `.byte ${'1?1:'.repeat(100_000)}1`, 'more than 64 deep'],
  ['deep conditionals', '.if 1\n'.repeat(50_000) + '.endif\n'.repeat(50_000), 'limit of work'],
  ['a long number', `.byte ${'9'.repeat(900_000)}x`, 'is not a number'],
  ['a line of quotes', `LDA #${"'\\".repeat(400_000)}`, 'Expected'],
  ['a long string', `.byte "${'a'.repeat(900_000)}`, 'no closing quote'],
  ['a line of spaces', `LDA $123${' '.repeat(900_000)}!`, 'Expected'],
  ['a source over 1 MB', 'NOP\n'.repeat(300_000), 'longer than 1 MB'],
];

export const includeSelf = { include: (file) => ({ file, text: '.include "self"' }) };
