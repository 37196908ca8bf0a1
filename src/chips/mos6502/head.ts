import type { Cursor } from '../assembly/cursor.ts';
import type { Head } from '../assembly/dialect.ts';
import type { Excerpt } from '../assembly/source.ts';
import { ANONYMOUS_LABEL } from './anonymous-labels.ts';
import { CONTROLS, DIRECTIVES } from './directives.ts';
import { INSTRUCTION_STATEMENTS, needsNoOperand } from './operands.ts';

const WORD = /[.@+]?[A-Za-z_]\w*|[!@]\w+|\* *=/y;
const ASSIGNMENT = /:?=(?!=)|\.?equ\b(?! +\w+ *[=,])|\.set\b(?! +\w+ *[=,])/iy;
const WORD_AND_OPERAND = /[.!]?[A-Za-z_]\w*(?: +[\w#$%&(@."'<>]|#)|!\w/y;
const WORD_AND_COLON = /[.@]?\w+:/y;

/** Other directives make good names, as in `.repeat` or `skip`, and are labels where they have no operand. */
const NEVER_A_LABEL = /^(?:[!*]|\.?(?:byte|word|org|equ|if|el|macro|end))/;

/**
 * The article indents nothing and starts its labels with a dot, so neither column nor dot settles what a
 * word is. It is a label unless it is an instruction, a directive or a macro.
 */
export function readHead(cursor: Cursor, isMacro: (name: string) => boolean): Head {
  const first = cursor.take(ANONYMOUS_LABEL) ?? cursor.take(WORD);
  if (!first) return {};
  const keyword = keywordOf(first);
  const isCommand = INSTRUCTION_STATEMENTS.has(keyword) || isMacro(first.text);

  // In `INX:INY` and `TAX : RTS` the colon is between two statements.
  const isSeparator = needsNoOperand(keyword) || (isCommand && cursor.afterSpace);
  if (!cursor.sees(':=') && !isSeparator && cursor.take(':')) return afterLabel(first, cursor, isMacro);

  let isLabel = cursor.sees(/:?=/y) && keyword !== '*=';
  if (isDirective(keyword))
    isLabel ||= !NEVER_A_LABEL.test(keyword) && (cursor.atEnd || seesStatement(cursor));
  else if (!isCommand) isLabel ||= isLabelAndNoTypo(first, cursor, isMacro);
  return isLabel ? afterLabel(first, cursor, isMacro) : { word: first, keyword };
}

function afterLabel(label: Excerpt, cursor: Cursor, isMacro: (name: string) => boolean): Head {
  const sign = cursor.take(ASSIGNMENT);
  if (sign) return { label, word: sign, keyword: /set/i.test(sign.text) ? 'set=' : '=' };
  const word = peekWord(cursor);
  if (!word) return { label };
  const keyword = keywordOf(word);
  const isSecondLabel = cursor.sees(WORD_AND_COLON) && !needsNoOperand(keyword) && !isMacro(word.text);
  return isSecondLabel ? { label } : { label, word: cursor.take(WORD), keyword };
}

function keywordOf({ text }: Excerpt): string {
  return text[0] === '*' ? '*=' : text.toLowerCase();
}

function isDirective(keyword: string): boolean {
  return DIRECTIVES.has(keyword) || CONTROLS.has(keyword);
}

function peekWord(cursor: Cursor): Excerpt | undefined {
  const { index } = cursor;
  const word = cursor.take(WORD);
  cursor.moveTo(index);
  return word;
}

/** Tells the labels in `.fill STA screen,X` and `.text EQUS "HI"` from the directives of those names. */
function seesStatement(cursor: Cursor): boolean {
  const word = peekWord(cursor);
  if (!word) return false;
  const keyword = keywordOf(word);
  const takesOperand = INSTRUCTION_STATEMENTS.has(keyword) || isDirective(keyword);
  return needsNoOperand(keyword) || (takesOperand && cursor.sees(WORD_AND_OPERAND));
}

/** For a word that is no keyword. If it is no label either, it is reported as an unknown instruction. */
function isLabelAndNoTypo(first: Excerpt, cursor: Cursor, isMacro: (name: string) => boolean): boolean {
  if (/^(?:-+|\++)$/.test(first.text) || first.text[0] === '@') return true;
  if (/^[!+]/.test(first.text)) return false;
  if (cursor.atEnd) return first.index === 0 || first.text[0] === '.' || /^end$/i.test(first.text);
  const second = peekWord(cursor);
  if (!second) return false;
  const keyword = keywordOf(second);
  if (INSTRUCTION_STATEMENTS.has(keyword) || isMacro(second.text) || cursor.sees(ASSIGNMENT)) return true;
  return isDirective(keyword) || cursor.sees(WORD_AND_OPERAND);
}
