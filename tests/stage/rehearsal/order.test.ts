import { describe, expect, it } from 'vitest';
import { entryAtBar, orderOf, positionIn, sceneDue } from '../../../src/stage/features/rehearsal/order.ts';

const SCENES = [
  { name: 'a', bars: 8, cps: 0.5 },
  { name: 'b', bars: 4, cps: 0.25 },
];
const section = (from, name, start = from) => ({ from, scene: { name, start } });

describe('the running order', () => {
  it("adds up each scene's own tempo, at the practice speed", () => {
    expect([1, 0.5].map((rate) => orderOf(SCENES, rate).seconds)).toEqual([32, 64]);
    expect([7, 8, 12].map((bar) => entryAtBar(orderOf(SCENES, 1), bar).name)).toEqual(['a', 'b', 'a']);
  });

  it('places a cued scene by its written bars', () => {
    expect(positionIn(orderOf(SCENES, 1), section(100, 'b'), 101.5)).toMatchObject({
      barsLeft: 3,
      seconds: 22,
    });
  });

  it('names the scene that the next bar line brings, and none that is further off', () => {
    const sections = [section(0, 'a'), section(3, 'b')];
    expect([1.9, 2].map((cycle) => sceneDue(sections, sections[0], cycle))).toEqual([undefined, 'b']);
  });
});
