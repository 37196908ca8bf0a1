import { type Assembly, type AssemblyOptions, assembleWith } from '../assembly/assemble.ts';
import type { Cursor } from '../assembly/cursor.ts';
import type { Dialect, Head } from '../assembly/dialect.ts';
import { type ExpressionSyntax, NUMBER_FORMS } from '../assembly/expression.ts';
import { byteOf, type Calculation, INFIX_OPERATORS, MATHS, PREFIX_OPERATORS } from '../assembly/operators.ts';
import { DEVICE_SYMBOLS } from './device.ts';
import { CONTROLS, DATA, DIRECTIVES, EEPROM, FLASH } from './directives.ts';
import { INSTRUCTION_STATEMENTS } from './encoder.ts';
import { NAME } from './registers.ts';

const LABEL = /[a-z_]\w*(?= *:)/iy;
const WORD = /[.#]?[a-z_]\w*/iy;

/** Every source has the chip's names already, so the file that would give them is empty. */
const DEVICE_FILE = /(?:^|[\\/])m328p?def\.inc$/i;

const whole = (apply: (value: number) => number): Calculation => ({ gives: 'integer', apply });

const EXPRESSIONS: ExpressionSyntax = {
  numbers: [NUMBER_FORMS.hexadecimal, NUMBER_FORMS.binary, NUMBER_FORMS.decimal, NUMBER_FORMS.float],
  name: NAME,
  here: /pc\b/iy,
  prefix: new Map(Object.entries(PREFIX_OPERATORS)),
  infix: new Map(Object.entries(INFIX_OPERATORS)),
  functions: new Map(
    Object.entries({
      ...MATHS,
      low: byteOf(0),
      high: byteOf(1),
      byte1: byteOf(0),
      byte2: byteOf(1),
      byte3: byteOf(2),
      byte4: byteOf(3),
      lwrd: whole((value) => value & 0xffff),
      hwrd: whole((value) => value >>> 16),
      page: whole((value) => (value >> 16) & 0x3f),
      exp2: whole((value) => 2 ** value),
      log2: whole((value) => Math.floor(Math.log2(value))),
    }),
  ),
};

function readHead(cursor: Cursor): Head {
  const label = cursor.take(LABEL);
  if (label) cursor.take(':');
  const word = cursor.sees(LABEL) ? undefined : cursor.take(WORD);
  return { label, word, keyword: word?.text.toLowerCase() };
}

const DIALECT: Dialect = {
  spaces: [FLASH, DATA, EEPROM],
  expressions: EXPRESSIONS,
  comment: /(?:;|\/\/).*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/,
  readHead,
  controls: CONTROLS,
  assignments: new Map(),
  statements: new Map([...INSTRUCTION_STATEMENTS, ...DIRECTIVES]),
  keyOf: (name) => name.toLowerCase(),
  isLocal: () => false,
  isPrivate: (_, kind) => kind === 'label',
  symbols: new Map([...DEVICE_SYMBOLS, ['pi', Math.PI]]),
  parameter: /@\d/,
  parameterIndex: (word) => Number(word[1]),
  numbersParameters: true,
};

/** The syntax is in docs/avr-assembler.md. Symbols come back in lower case. Bad source throws an `AssemblyError`. */
export function assemble(source: string, options: AssemblyOptions = {}): Assembly {
  return assembleWith(DIALECT, source, {
    ...options,
    include: (file, fromFile) =>
      DEVICE_FILE.test(file) ? { file, text: '' } : options.include?.(file, fromFile),
  });
}
