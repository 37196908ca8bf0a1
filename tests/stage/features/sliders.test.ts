import { expect, it } from 'vitest';
import { compile } from '../../../src/language/compile.ts';
import { nudged } from '../../../src/stage/features/sliders/widget.ts';

it.each([
  ['0.1', 1, 0.12],
  ['0.99', 1, 1],
  ['0.04, -1, 1', -1, 0],
  ['800, 300, 2400', 1, 840],
  ['3, 1, 9, 2', 1, 5],
])('nudges slider(%s) by %i to %d', (written, direction, value) => {
  const [slider] = compile(`s("hat").n(slider(${written}))`).score.sliders;
  expect(nudged(slider, direction)).toBe(value);
});
