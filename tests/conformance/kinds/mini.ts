import { miniText, parseMini } from '../../../src/language/mini/mini.ts';
import { onsets } from '../../../src/pattern/onsets.ts';
import { cycleSpan } from '../../../src/pattern/span.ts';
import { checkEvents, type Row } from '../events.ts';
import type { Kind } from '../kind.ts';

export const kind: Kind = {
  recognises: (record) => typeof record.pattern === 'string',
  describe: (record) => `mini ${JSON.stringify(record.pattern)}`,
  check: (record) =>
    checkEvents(record, (cycles) => {
      const { pattern } = parseMini(String(record.pattern));
      return Array.from({ length: cycles }, (_, cycle) => onsets(pattern, cycleSpan(cycle)))
        .flat()
        .map(({ begin, end, value }): Row => [`${begin}`, `${end}`, miniText(value)]);
    }),
};
