import type { Control } from './dialect.ts';
import type { Heads, Opened, Part } from './heads.ts';
import { type Excerpt, errorAt, type Line } from './source.ts';

type BlockKind = 'if' | 'macro' | 'repeat';

const OPENS: Partial<Record<Control, BlockKind>> = {
  if: 'if',
  ifdef: 'if',
  ifndef: 'if',
  macro: 'macro',
  repeat: 'repeat',
  repeateach: 'repeat',
};

const CLOSES: Partial<Record<Control, readonly BlockKind[]>> = {
  elseif: ['if'],
  else: ['if'],
  endif: ['if'],
  endmacro: ['macro'],
  endrepeat: ['repeat'],
  endblock: ['macro', 'repeat'],
};

export function opensBlock(control: Control | undefined): boolean {
  return control !== undefined && control in OPENS;
}

/** Cuts out the block that `opener` starts. `lines[first]` is the line after it. Only an `if` has several parts. */
export function readBlock(opener: Opened, lines: readonly Line[], first: number, heads: Heads): Part[] {
  const parts: Part[] = [];
  const unclosed = [opener];
  let start = first;
  let hasElse = false;
  for (let index = first; index < lines.length; index++) {
    const statement = heads.open(lines[index]);
    const { control } = statement.head;
    if (opensBlock(control)) unclosed.push(statement);
    const closes = control && CLOSES[control];
    if (!closes) continue;

    const innermost = unclosed[unclosed.length - 1];
    if (!closes.includes(OPENS[innermost.head.control as Control] as BlockKind)) {
      const { text, line } = wordOf(innermost);
      throw errorAt(
        wordOf(statement),
        `${wordOf(statement).text} does not match the ${text} on line ${line.number}`,
      );
    }
    if (unclosed.length === 1) {
      if (hasElse && control !== 'endif') {
        throw errorAt(wordOf(statement), `${wordOf(statement).text} cannot follow the last branch`);
      }
      hasElse = control === 'else';
      parts.push({ body: lines.slice(start, index), closer: lines[index] });
      start = index + 1;
    }
    if (control !== 'else' && control !== 'elseif') unclosed.pop();
    if (unclosed.length === 0) return parts;
  }
  const innermost = wordOf(unclosed[unclosed.length - 1]);
  throw errorAt(innermost, `This ${innermost.text} is never closed`);
}

export function expectEnd({ head, cursor }: Opened): void {
  if (!cursor.atEnd) cursor.failExpecting(head.word ? 'the end of the line' : 'an instruction');
}

export function wordOf({ head, cursor }: Opened): Excerpt {
  return head.word ?? { ...cursor.position, text: '' };
}
