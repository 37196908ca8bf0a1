import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { naturalLength } from '../../src/sequencer/playback.ts';
import { formatTake, parseTake, TAKE_HEADER } from '../../src/sequencer/take.ts';
import { listOnsets, performanceOf } from '../support/perform.ts';

const fixture = readFileSync(new URL('./fixtures/version-1.take', import.meta.url), 'utf8');

describe('a take', () => {
  it('of version 1 opens whole and plays as it did', () => {
    const { actions, problems } = parseTake(fixture);
    expect(problems).toEqual([]);
    expect(formatTake(actions)).toBe(fixture);
    expect(naturalLength(performanceOf(actions))).toBe(4.5);
    expect(listOnsets(actions, 5).map(({ track, time }) => `${track}@${time}`)).toEqual([
      'k@0',
      'k@1',
      'h@2',
      'k@3',
      'h@5',
      'h@7',
    ]);
  });

  it('reads with Windows line ends and blank lines', () => {
    expect(parseTake(fixture.replaceAll('\n', '\r\n\r\n')).actions).toEqual(parseTake(fixture).actions);
  });

  it('cut off in the middle of a line plays up to there, with a warning', () => {
    const { actions, problems } = parseTake(fixture.slice(0, fixture.indexOf('"cue"')));
    expect(actions).toHaveLength(5);
    expect(problems).toMatchObject([
      { severity: 'warning', line: 7, message: expect.stringContaining('cut off') },
    ]);
  });

  it.each([
    ['{"busker":"take","version":2}', 1, 'version 2'],
    ['{"at":0,"do":"stop"}', 1, 'begins with'],
    [`${TAKE_HEADER}\n{"at":-1,"do":"stop"}`, 2, '"at" must be a number from 0'],
    [`${TAKE_HEADER}\n{"at":0,"do":"evaluate"}`, 2, '"source" is missing'],
    [`${TAKE_HEADER}\nnonsense\n{"at":0,"do":"stop"}`, 2, 'JSON object'],
  ])('is refused with its line and cause: %s', (text, line, cause) => {
    expect(parseTake(text).problems).toMatchObject([
      { severity: 'error', line, message: expect.stringContaining(cause) },
    ]);
  });

  it('skips an action that it does not know, whatever its name', () => {
    const { actions, problems } = parseTake(
      `${TAKE_HEADER}\n{"at":0,"do":"constructor"}\n{"at":1,"do":"stop"}`,
    );
    expect(actions).toEqual([{ at: 1, do: 'stop' }]);
    expect(problems).toMatchObject([{ severity: 'warning', line: 2 }]);
  });

  it('plays or gives a located message, however it is damaged', () => {
    const damage = fc.tuple(
      fc.nat(fixture.length),
      fc.nat(6),
      fc.oneof(fc.json({ maxDepth: 1 }), fc.constantFrom('', '\n', '9', '-', '1e999')),
    );
    fc.assert(
      fc.property(fc.array(damage, { maxLength: 3 }), (cuts) => {
        const text = cuts.reduce(
          (so, [at, length, put]) => so.slice(0, at) + put + so.slice(at + length),
          fixture,
        );
        const { actions, problems } = parseTake(text);
        for (const { line, message } of problems) expect(line >= 1 && message.length > 0).toBe(true);
        for (const { time } of listOnsets(actions, 5)) expect(Number.isFinite(time)).toBe(true);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
