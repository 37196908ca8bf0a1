import { type Assembly, type AssemblyOptions, assembleWith } from '../assembly/assemble.ts';
import type { Cursor } from '../assembly/cursor.ts';
import type { Assignment, Control, Dialect, Head, Statement } from '../assembly/dialect.ts';
import { assertion, assign, ignore, raiseError, raiseWarning, spellings } from '../assembly/directives.ts';
import { NUMBER_FORMS } from '../assembly/expression.ts';
import type { Space } from '../assembly/image.ts';
import { type Calculation, INFIX_OPERATORS, MATHS, PREFIX_OPERATORS } from '../assembly/operators.ts';
import type { Pass } from '../assembly/pass.ts';
import type { Excerpt } from '../assembly/source.ts';
import { constant } from '../assembly/value.ts';
import { MEMORY_WORDS } from './layout.ts';
import * as data from './syntax/data.ts';
import { MNEMONICS } from './syntax/encode.ts';
import { instruction } from './syntax/instruction.ts';
import { REGISTER_NAMES, withUsualCondition } from './syntax/operands.ts';
import { signed } from './table/operand.ts';

export const SPACES: readonly Space[] = ['p', 'x', 'y'].map((name, index) => ({
  name,
  size: MEMORY_WORDS,
  bytesPerWord: 3,
  bigEndian: true,
  hexAddress: index * 0x100000,
}));

const ONE = 2 ** 23;
const float = (apply: Calculation['apply']): Calculation => ({ gives: 'float', apply });

const FUNCTIONS: Readonly<Record<string, Calculation>> = {
  '@abs': MATHS.abs,
  '@acs': float(Math.acos),
  '@asn': float(Math.asin),
  '@at2': float(Math.atan2),
  '@atn': MATHS.atan,
  '@cel': float(Math.ceil),
  '@coh': float(Math.cosh),
  '@cos': MATHS.cos,
  '@cvf': MATHS.float,
  '@cvi': MATHS.int,
  '@flr': float(Math.floor),
  '@frc': { gives: 'integer', apply: (value) => Math.max(-ONE, Math.min(Math.round(value * ONE), ONE - 1)) },
  '@l10': float(Math.log10),
  '@log': MATHS.log,
  '@max': MATHS.max,
  '@min': MATHS.min,
  '@pow': MATHS.pow,
  '@sgn': { gives: 'integer', apply: Math.sign },
  '@sin': MATHS.sin,
  '@snh': float(Math.sinh),
  '@sqt': MATHS.sqrt,
  '@tan': MATHS.tan,
  '@tnh': float(Math.tanh),
  '@unf': float((word) => signed(word) / ONE),
  '@xpn': MATHS.exp,
};

const CONTROLS = spellings<Control>({
  if: 'if',
  else: 'else',
  endif: 'endif',
  macro: 'macro',
  'dup dupf': 'repeat',
  dupa: 'repeateach',
  endm: 'endblock',
  include: 'include',
  end: 'end',
});

function checkName(pass: Pass, name: Excerpt): void {
  if (REGISTER_NAMES.has(name.text.toLowerCase()))
    pass.warn(name, `${name.text} is also the name of a register`);
}

function naming(assignment: Assignment): Assignment {
  return (pass, cursor, name) => {
    checkName(pass, name);
    assignment(pass, cursor, name);
  };
}

const ASSIGNMENTS = spellings<Assignment>({
  equ: naming(assign('constant')),
  'set =': naming(assign('variable')),
  dsm: naming(data.moduloStorage),
});

const STATEMENTS = new Map<string, Statement>([
  ...[...MNEMONICS].map((mnemonic) => [mnemonic, instruction(mnemonic)] as const),
  ...spellings<Statement>({
    org: data.origin,
    dc: data.defineConstants,
    ds: data.defineStorage,
    bsc: data.blockOfConstants,
    align: data.align,
    assert: assertion,
    fail: raiseError,
    warn: raiseWarning,
    'page opt title stitle list nolist': ignore,
    dupc: data.unsupported('use dupa'),
    exitm: data.unsupported('put the rest of the macro in an if'),
    define: data.unsupported('use equ, or a macro'),
    'section endsec': data.unsupported('there is no linker, so place code and data with org'),
  }),
]);

const NAME = /[a-z_]\w*/iy;
const NAME_BEFORE_COLON = /[a-z_]\w*(?=:)/iy;
const NAME_BEING_DEFINED = /[a-z_]\w*(?= *=| +(?:equ|set|dsm|macro)\b)/iy;
const WORD = /[a-z_]\w*|=/iy;

const keywordOf = (word: string): string => withUsualCondition(word.toLowerCase());

/** A label starts in the first column, unless a colon or a definition shows it for one elsewhere. */
function readHead(cursor: Cursor, isMacro: (name: string) => boolean): Head {
  let label = cursor.take(NAME_BEFORE_COLON);
  if (label) cursor.take(':');
  label ??= cursor.take(NAME_BEING_DEFINED);
  if (!label && cursor.index === 0) {
    const first = cursor.take(NAME);
    const keyword = keywordOf(first?.text ?? '');
    const isWord = first && (STATEMENTS.has(keyword) || CONTROLS.has(keyword) || isMacro(first.text));
    if (isWord && !startsStatement(cursor, isMacro)) return { word: first, keyword };
    label = first;
  }
  const word = cursor.take(WORD);
  return { label, word, keyword: word && keywordOf(word.text) };
}

/** Whether a statement comes next, as after the label in `wait jclr ...`, and not an operand as in `jmp wait`. */
function startsStatement(cursor: Cursor, isMacro: (name: string) => boolean): boolean {
  const { index } = cursor;
  const word = cursor.take(NAME)?.text ?? '';
  const isNoLabel = (!cursor.atEnd && cursor.afterSpace) || /^(nop|rt[si]|enddo)$/i.test(word);
  cursor.moveTo(index);
  return isNoLabel && (STATEMENTS.has(keywordOf(word)) || isMacro(word));
}

const MOTOROLA: Dialect = {
  spaces: SPACES,
  expressions: {
    numbers: [NUMBER_FORMS.hexadecimal, NUMBER_FORMS.binary, NUMBER_FORMS.decimal, NUMBER_FORMS.float],
    name: /@?[a-z_]\w*/iy,
    here: /\*/y,
    prefix: new Map(Object.entries(PREFIX_OPERATORS)),
    infix: new Map(Object.entries(INFIX_OPERATORS)),
    functions: new Map(Object.entries(FUNCTIONS)),
    defined: '@def',
  },
  comment: /;.*/,
  readHead,
  controls: CONTROLS,
  assignments: ASSIGNMENTS,
  statements: STATEMENTS,
  keyOf: (name) => name,
  isLocal: (key) => key[0] === '_',
  isPrivate: (key) => key[0] === '_',
  // A backslash joins a parameter to the text before it, as in r\number.
  parameter: /[$@\\]?\w+/,
  parameterIndex: (word, names) => names.indexOf(word.replace('\\', '')),
  defineLabel(pass, label): void {
    checkName(pass, label);
    pass.define(label, constant(pass.here), 'label');
  },
};

/** Assembles Motorola's syntax for the DSP56300. Bad source throws an `AssemblyError`. */
export function assemble(source: string, options?: AssemblyOptions): Assembly {
  return assembleWith(MOTOROLA, source, options);
}
