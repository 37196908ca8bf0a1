import { type Assembly, type AssemblyOptions, assembleWith } from '../assembly/assemble.ts';
import type { Dialect } from '../assembly/dialect.ts';
import { quote } from '../assembly/error.ts';
import { type ExpressionSyntax, NUMBER_FORMS } from '../assembly/expression.ts';
import type { Space } from '../assembly/image.ts';
import { byteOf, INFIX_OPERATORS, MATHS, PRECEDENCE, PREFIX_OPERATORS } from '../assembly/operators.ts';
import type { Pass } from '../assembly/pass.ts';
import type { Excerpt } from '../assembly/source.ts';
import { constant } from '../assembly/value.ts';
import { defineAnonymous } from './anonymous-labels.ts';
import { ASSIGNMENTS, CONTROLS, DIRECTIVES } from './directives.ts';
import { readHead } from './head.ts';
import { INSTRUCTION_STATEMENTS, layoutSoFar } from './operands.ts';

export const MEMORY: Space = { name: 'memory', size: 0x10000, bytesPerWord: 1, hexAddress: 0 };

const EXPRESSIONS: ExpressionSyntax = {
  numbers: Object.values(NUMBER_FORMS),
  name: /\.?[A-Za-z_]\w*|@\w+/y,
  here: /\*/y,
  prefix: new Map(
    Object.entries({
      ...PREFIX_OPERATORS,
      '<': { ...byteOf(0), precedence: PRECEDENCE.comparison },
      '>': { ...byteOf(1), precedence: PRECEDENCE.comparison },
    }),
  ),
  infix: new Map(
    Object.entries({ ...INFIX_OPERATORS, '=': INFIX_OPERATORS['=='], '<>': INFIX_OPERATORS['!='] }),
  ),
  functions: new Map(Object.entries({ ...MATHS, lo: byteOf(0), hi: byteOf(1) })),
};

const DIALECT: Dialect = {
  spaces: [MEMORY],
  expressions: EXPRESSIONS,
  comment: /(?:;|\/\/|\\(?!\w)).*/,
  separator: ':',
  readHead,
  controls: CONTROLS,
  assignments: ASSIGNMENTS,
  statements: new Map([...INSTRUCTION_STATEMENTS, ...DIRECTIVES]),
  // `.wait` defines `wait`, and acme's `+name` uses the macro `name`.
  keyOf: (name) => (name[0] === '.' || name[0] === '+' ? name.slice(1) : name),
  isLocal: (key) => key[0] === '@',
  isPrivate: () => true,
  symbols: new Map(Object.entries({ pi: Math.PI, PI: Math.PI })),
  parameter: /[\\$.@]?\w+/,
  parameterIndex: (word, names) => names.indexOf(word[0] === '\\' ? word.slice(1) : word),
  defineLabel,
};

function defineLabel(pass: Pass, label: Excerpt): void {
  if (/^[-+]/.test(label.text)) {
    defineAnonymous(pass, label);
    return;
  }
  if (label.text === label.line.text && /^\w/.test(label.text) && !pass.state(layoutSoFar).isIndented) {
    pass.warn(
      label,
      `${quote(label.text)} is no instruction or macro, so it is a label. Add a colon to say so`,
    );
  }
  pass.define(label, constant(pass.here), 'label');
}

/** The syntax is in docs/assemblers.md. Bad source throws an `AssemblyError`. */
export function assemble(source: string, options?: AssemblyOptions): Assembly {
  return assembleWith(DIALECT, source, options);
}
