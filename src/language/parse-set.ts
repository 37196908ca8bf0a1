import { parse } from '../../grammar/set.peggy';
import { counted, MAX_NESTING, MAX_SYNTAX_NODES } from './limits.ts';
import { SetError } from './set-error.ts';
import type { Statement } from './syntax.ts';

/** Parses clean text, or throws a `SetError` for its first fault. */
export function parseSet(text: string): readonly Statement[] {
  let nodes = 0;
  function refuse(message: string, from: number, to: number): never {
    throw new SetError(message, { from, to });
  }
  function spend(offset: number): void {
    if (++nodes <= MAX_SYNTAX_NODES) return;
    refuse(
      `The set has over ${counted(MAX_SYNTAX_NODES)} names, values and calls, which is the limit.`,
      offset,
      offset + 1,
    );
  }
  return parse(text, { maxNesting: MAX_NESTING, refuse, spend }) as Statement[];
}
