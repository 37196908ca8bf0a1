import { miniText, parseMini } from '../../../src/language/mini/mini.ts';
import { QueryContext } from '../../../src/pattern/context.ts';
import { Fraction } from '../../../src/pattern/fraction.ts';
import { onsets } from '../../../src/pattern/onsets.ts';
import type { Row } from '../../conformance/events.ts';

export const mini = (text: string) => parseMini(text).pattern;

export function eventsOf(pattern, cycles = 1, { first = 0, windowsPerCycle = 1, seed = 0 } = {}) {
  const time = (index: number) => Fraction.of(first * windowsPerCycle + index, windowsPerCycle);
  return Array.from({ length: cycles * windowsPerCycle }, (_, index) =>
    onsets(pattern, { begin: time(index), end: time(index + 1) }, new QueryContext({ seed })),
  ).flat();
}

export function rowsOf(...query: Parameters<typeof eventsOf>): Row[] {
  return eventsOf(...query).map(({ begin, end, value }) => [`${begin}`, `${end}`, miniText(value)]);
}

export function valuesOf(...query: Parameters<typeof eventsOf>) {
  return eventsOf(...query).map(({ value }) => value);
}

/** Events in an order of their own, for comparing two patterns. */
export function heard(...query: Parameters<typeof eventsOf>): string[] {
  return rowsOf(...query)
    .map((row) => row.join(' '))
    .sort();
}

export function errorOf(play: () => unknown) {
  try {
    play();
  } catch (error) {
    return error;
  }
  throw new Error('It played without an error');
}
