import * as v from 'valibot';
import type { Case } from './kind.ts';

/** Begin, end and value, as the conformance files hold them. */
export type Row = readonly [begin: string, end: string, value: string];

const Expected = v.object({
  cycles: v.pipe(v.number(), v.integer(), v.minValue(1)),
  events: v.array(v.tuple([v.string(), v.string(), v.string()])),
});

/** The files round numbers to six decimals. */
const TOLERANCE = 1e-6;

function sameValue(first: string, second: string): boolean {
  return first === second || Math.abs(Number(first) - Number(second)) <= TOLERANCE;
}

/** Says how the events that `play` gives differ from the record's. Their order does not matter. */
export function checkEvents(record: Case, play: (cycles: number) => readonly Row[]): string | undefined {
  const { success, output, issues } = v.safeParse(Expected, record);
  if (!success) return `${v.getDotPath(issues[0])} is malformed`;
  const unmatched = [...play(output.cycles)];
  for (const [begin, end, value] of output.events) {
    const index = unmatched.findIndex(
      (row) => row[0] === begin && row[1] === end && sameValue(row[2], value),
    );
    if (index < 0) return `${value} from ${begin} to ${end} is missing`;
    unmatched.splice(index, 1);
  }
  if (unmatched.length === 0) return undefined;
  const [begin, end, value] = unmatched[0];
  return `${value} from ${begin} to ${end} should not be there`;
}
