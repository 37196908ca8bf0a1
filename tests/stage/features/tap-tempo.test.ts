import { describe, expect, it } from 'vitest';
import { TapTempo } from '../../../src/stage/features/transport/tap-tempo.ts';

function tap(...times) {
  const tempo = new TapTempo();
  return times.map((time) => tempo.tap(time));
}

describe('tap tempo', () => {
  it('answers from the third tap, and evens out an unsteady hand', () => {
    expect(tap(0, 520, 1000, 1490, 2000)).toEqual([undefined, undefined, 120, 120.8, 120]);
  });

  it('ignores a bounce, and begins again after a pause', () => {
    expect(tap(0, 500, 520, 1000).at(-1)).toBe(120);
    expect(tap(0, 500, 1000, 9000, 9400, 9800).slice(3)).toEqual([undefined, undefined, 150]);
  });
});
