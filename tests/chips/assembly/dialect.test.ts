import { expect, test } from 'vitest';
import { assembleWith } from '../../../src/chips/assembly/assemble.ts';
import { assign, reserve, spellings } from '../../../src/chips/assembly/directives.ts';
import { NUMBER_FORMS } from '../../../src/chips/assembly/expression.ts';
import { INFIX_OPERATORS, MATHS, PREFIX_OPERATORS } from '../../../src/chips/assembly/operators.ts';

// A chip as unlike the 6502 as can be: wide words, two memories, no case and numbered arguments.
const WORD = /[a-z_]\w*/iy;
const DIALECT = {
  spaces: ['p', 'x'].map((name) => ({ name, size: 1 << 24, bytesPerWord: 3 })),
  expressions: {
    numbers: [NUMBER_FORMS.hexadecimal, NUMBER_FORMS.decimal, NUMBER_FORMS.float],
    name: /@?[a-z_]\w*/iy,
    here: /\*/y,
    prefix: new Map(Object.entries(PREFIX_OPERATORS)),
    infix: new Map(Object.entries(INFIX_OPERATORS)),
    functions: new Map([['@sqt', MATHS.sqrt]]),
    defined: '@def',
  },
  comment: /;.*/,
  readHead(cursor) {
    const label = cursor.index === 0 ? cursor.take(WORD) : undefined;
    const word = cursor.take(WORD);
    return { label, word, keyword: word?.text.toLowerCase() };
  },
  controls: spellings({ macro: 'macro', dup: 'repeat', endm: 'endblock', end: 'end' }),
  assignments: spellings({ equ: assign('constant') }),
  statements: spellings({
    ds: reserve,
    in: (pass, cursor) => pass.selectSpace(cursor.expect(WORD, 'a space').text),
    dc: (pass, cursor) => {
      while (!cursor.atEnd) pass.emit(pass.value(cursor).number);
    },
    ahead: (pass, cursor) => pass.emit(Number(pass.value(cursor).isForward)),
  }),
  keyOf: (name) => name.toLowerCase(),
  isLocal: () => false,
  isPrivate: (key) => key[0] === '_',
  parameter: /@\d/,
  parameterIndex: (word) => Number(word[1]),
  numbersParameters: true,
};

test.each([
  ['wide words, and names in any case', 'n equ 2\n dc -1 N n', [0xffffff, 2, 2]],
  ['functions with a sign', 'n equ 9\n dc @SQT(n) @def(n) @def(m)', [3, 1, 0]],
  ['numbered arguments', 'swap macro\n_l dc @1 @0 _l\n endm\n SWAP 1,2\n swap 3,4', [2, 1, 0, 4, 3, 3]],
  ['one word that closes two kinds of block', 'm macro\n dup 2\n dc 7\n endm\n endm\n m', [7, 7]],
  ['which values lie ahead', 'back ahead back\n ahead on+1\non', [0, 1]],
  ['a source up to its end', ' dc 1\n end start\n nonsense', [1]],
])('another dialect can read %s', (_, source, words) => {
  expect([...assembleWith(DIALECT, source).segments[0].words]).toEqual(words);
});

test('each memory keeps its own address', () => {
  const { segments, labelSpaces } = assembleWith(DIALECT, ' dc v\n in x\n ds 5\nv dc 9\n in p\n dc *');
  expect(segments.map(({ space, start, words }) => [space, start, ...words])).toEqual([
    ['p', 0, 5, 1],
    ['x', 5, 9],
  ]);
  expect(labelSpaces.get('v')).toBe('x');
});
