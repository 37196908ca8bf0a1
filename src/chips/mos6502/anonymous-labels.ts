import type { Cursor } from '../assembly/cursor.ts';
import { COSTS } from '../assembly/limits.ts';
import type { Pass } from '../assembly/pass.ts';
import type { Excerpt } from '../assembly/source.ts';
import { constant, UNKNOWN, type Value } from '../assembly/value.ts';

// As in acme, an operand `-` means the last label `-` and an operand `+` the next label `+`; so do `--`, `++`...

export const ANONYMOUS_LABEL = /(?:-+|\++)(?=$|[ :])/y;
const REFERENCE = /(?:-+|\++)(?= *(?:$|[,:]))/y;

const newCounts = (): Map<string, number> => new Map();

/** Each label is the symbol of its signs and its number among its like, in the macro or repeat it is in. */
function countKey(pass: Pass, signs: Excerpt): string {
  pass.budget.spend(COSTS.definition, signs);
  return `anonymous ${signs.text} ${pass.scopeOf(signs).id}`;
}

export function defineAnonymous(pass: Pass, label: Excerpt): void {
  const counts = pass.state(newCounts);
  const key = countKey(pass, label);
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  pass.define({ ...label, text: `${key} ${count}` }, constant(pass.here), 'label');
}

export function takeAnonymousReference(pass: Pass, cursor: Cursor): Value | undefined {
  const signs = cursor.take(REFERENCE);
  if (!signs) return undefined;
  const key = countKey(pass, signs);
  const looksAhead = signs.text[0] === '+';
  const count = (pass.state(newCounts).get(key) ?? 0) + (looksAhead ? 1 : 0);
  const value = pass.lookUp({ ...signs, text: `${key} ${count}` });
  if (!value)
    pass.complain(signs, `There is no label ${signs.text} ${looksAhead ? 'below' : 'above'} this line`);
  return value ?? UNKNOWN;
}
