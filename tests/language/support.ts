import { expect } from 'vitest';
import { compile } from '../../src/language/compile.ts';
import { NO_INPUTS } from '../../src/language/score.ts';

export function scoreOf(source, options?) {
  const { score, diagnostics } = compile(source, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return score;
}

export function onsetsOfTrack(track, cycles = 1, inputs = NO_INPUTS) {
  return Array.from({ length: cycles }, (_, cycle) => {
    const bar = track.bar(cycle, inputs);
    expect(bar.failure).toBeUndefined();
    return bar.onsets;
  }).flat();
}

/** Of the set's last track. */
export const onsetsOf = (source, cycles?, inputs?) =>
  onsetsOfTrack(scoreOf(source).tracks.at(-1), cycles, inputs);

export const valuesOf = (source, cycles?, inputs?) =>
  onsetsOf(source, cycles, inputs).map(({ value }) => value);

export const notesOf = (source, cycles?) => onsetsOf(source, cycles).map(({ play }) => play.note);

export const timed = (source, cycles?) =>
  onsetsOf(source, cycles).map(({ begin, end, value }) => [`${begin}`, `${end}`, value]);

/** Each diagnostic with the text that it underlines. */
export function problemsOf(source, options?) {
  return compile(source, options).diagnostics.map((found) => ({
    ...found,
    text: source.slice(found.from, found.to),
  }));
}

export function expectProblem(source, severity, text, message, options?) {
  expect(problemsOf(source, options)).toMatchObject([
    { severity, text, message: expect.stringContaining(message) },
  ]);
  expect(compile(source, options).score === undefined).toBe(severity === 'error');
}
