import { parse } from '../../grammar/set.peggy';
import { counted, MAX_MINI_LENGTH, MAX_NESTING, MAX_SYNTAX_NODES } from './limits.ts';
import { SetError } from './set-error.ts';
import type { Expression, Statement } from './syntax.ts';

function refuse(message: string, from: number, to: number): never {
  throw new SetError(message, { from, to });
}

/** A run of spaces counts as one character. */
export const miniLength = (text: string): number => text.replace(/\s+/g, ' ').length;

/** Parses clean text, or throws a `SetError` for its first fault. */
export function parseSet(text: string): readonly Statement[] {
  let nodes = 0;
  let notation = 0;
  function count(node: Expression | Statement): Expression | Statement {
    if (node.type === 'mini') notation += miniLength(node.text);
    const passed =
      (++nodes > MAX_SYNTAX_NODES && `${counted(MAX_SYNTAX_NODES)} names, values and calls`) ||
      (notation > MAX_MINI_LENGTH && `${counted(MAX_MINI_LENGTH)} characters of mini-notation`);
    return passed
      ? refuse(`The set has more than ${passed}, which is the limit.`, node.from, node.from + 1)
      : node;
  }
  return parse(text, { maxNesting: MAX_NESTING, refuse, count }) as Statement[];
}
