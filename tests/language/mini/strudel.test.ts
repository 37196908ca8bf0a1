import { expect, test } from 'vitest';
import { checkEvents } from '../../conformance/events.ts';
import { randomMini } from '../../pattern/support/generate.ts';
import { mini, rowsOf } from '../../pattern/support/play.ts';
import { strudelPattern, strudelRows } from '../../pattern/support/strudel.ts';
import { Dice } from '../../support/dice.ts';

test('generated mini-notation plays as it does in Strudel', () => {
  for (let seed = 0; seed < 600; seed++) {
    const text = randomMini(new Dice(seed), seed % 3);
    const record = { cycles: 3, events: strudelRows(strudelPattern(`"${text}"`), 3) };
    expect(
      checkEvents(record, (cycles) => rowsOf(mini(text), cycles)),
      text,
    ).toBeUndefined();
  }
});
