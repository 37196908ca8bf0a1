import { compile } from '../../../src/language/compile.ts';
import { NO_INPUTS } from '../../../src/language/score.ts';
import { checkEvents, type Row } from '../events.ts';
import type { Kind } from '../kind.ts';

/** Plays the expression as a set of one unnamed track. */
function play(expression: string, cycles: number): Row[] {
  const { score, diagnostics } = compile(expression);
  if (!score) throw new Error(diagnostics.find(({ severity }) => severity === 'error')?.message);
  return Array.from({ length: cycles }, (_, cycle) => score.tracks[0].bar(cycle, NO_INPUTS)).flatMap(
    (bar) => {
      if ('failure' in bar) throw new Error(bar.failure.message);
      return bar.onsets.map(({ begin, end, value }): Row => [`${begin}`, `${end}`, `${value}`]);
    },
  );
}

export const kind: Kind = {
  recognises: (record) => typeof record.expression === 'string',
  describe: (record) => `functions ${record.expression}`,
  check: (record) => checkEvents(record, (cycles) => play(String(record.expression), cycles)),
};
