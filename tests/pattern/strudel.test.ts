import { expect, test } from 'vitest';
import { kind } from '../conformance/kinds/functions.ts';
import { Dice } from '../support/dice.ts';
import { randomExpression } from './support/generate.ts';
import { strudelPattern, strudelRows } from './support/strudel.ts';

/** Functions that depart from Strudel for events that they cut: see docs/mini-notation.md. */
const CUTTERS = /zoom|linger|tri|run|range/;

test('generated expressions play through the language as they do in Strudel', () => {
  let compared = 0;
  for (let seed = 0; compared < 250; seed++) {
    // Far from cycle 0, before which some of Strudel's functions fall silent.
    const expression = `${randomExpression(new Dice(seed))}.early(1200)`;
    if (expression.length > 130 || CUTTERS.test(expression)) continue;
    const events = strudelRows(strudelPattern(expression), 3);
    expect(kind.check({ expression, cycles: 3, events }), expression).toBeUndefined();
    compared++;
  }
});
