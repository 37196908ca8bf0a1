import { expect } from 'vitest';
import { secondsAt } from '../../../src/bus/timeline.ts';
import { onsets } from '../../support/measure.ts';

/** A track of short ticks, far enough apart to be counted. */
export const ticks = (perBar, machine = 'cbm3') => `tick: s("hat*${perBar}").to(${machine})`;

/** Asserts that exactly these many ticks sound in each bar from `first` on, each within 1 ms of its place. */
export async function expectTicks(stage, first, perBar) {
  const cycles = perBar.flatMap((count, bar) =>
    Array.from({ length: count }, (_, step) => first + bar + step / count),
  );
  const early = 0.01;
  const [from, to] = [await stage.secondsAt(first), await stage.secondsAt(first + perBar.length)];
  const heard = onsets(await stage.sound(from - early, to - early), 0.01, 0.005);
  expect(heard, `heard at ${heard.map((time) => time.toFixed(4))}`).toHaveLength(cycles.length);
  const timeline = await stage.timeline();
  for (const [index, cycle] of cycles.entries()) {
    expect(Math.abs(from - early + heard[index] - secondsAt(timeline, cycle))).toBeLessThan(0.001);
  }
}
