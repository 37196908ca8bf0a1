import type { Control } from './dialect.ts';
import type { Opened } from './heads.ts';
import { type Excerpt, errorAt, type Line } from './source.ts';

/** The lines between two directives of a block, and the directive that ends them. */
export interface Part {
  readonly body: readonly Line[];
  readonly closer: Opened;
}

type BlockKind = 'if' | 'macro' | 'repeat';

const OPENS: Partial<Record<Control, BlockKind>> = {
  if: 'if',
  ifdef: 'if',
  ifndef: 'if',
  macro: 'macro',
  repeat: 'repeat',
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
export function readBlock(
  opener: Opened,
  lines: readonly Line[],
  first: number,
  open: (line: Line) => Opened,
): { readonly parts: Part[]; readonly end: number } {
  const parts: Part[] = [];
  const unclosed = [opener];
  let start = first;
  for (let index = first; index < lines.length; index++) {
    const statement = open(lines[index]);
    const { control } = statement;
    if (opensBlock(control)) unclosed.push(statement);
    const closes = control && CLOSES[control];
    if (!closes) continue;

    const innermost = unclosed[unclosed.length - 1];
    if (!closes.includes(OPENS[innermost.control as Control] as BlockKind)) {
      const { text, line } = wordOf(innermost);
      throw errorAt(
        wordOf(statement),
        `${wordOf(statement).text} does not match the ${text} on line ${line.number}`,
      );
    }
    if (unclosed.length === 1) {
      parts.push({ body: lines.slice(start, index), closer: statement });
      start = index + 1;
    }
    if (control !== 'else' && control !== 'elseif') unclosed.pop();
    if (unclosed.length === 0) return { parts, end: start };
  }
  const innermost = wordOf(unclosed[unclosed.length - 1]);
  throw errorAt(innermost, `This ${innermost.text} is never closed`);
}

export function wordOf({ word, cursor }: Opened): Excerpt {
  return word ?? { ...cursor.position, text: '' };
}
