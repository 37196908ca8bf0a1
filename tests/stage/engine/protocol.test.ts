import { expect, it } from 'vitest';
import { upToDate } from '../../../src/stage/engine/protocol.ts';

it.each([
  [1500, 10.5],
  [900, 10],
  [3_601_000, 12],
])("moves the rack's time on by as long as its answer has waited, at %i ms", (now, horizon) => {
  expect(upToDate({ type: 'time', horizon: 10, postedAt: 1000 }, now)).toEqual({ type: 'time', horizon });
});
