import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { formatMidiLog } from '../../src/midi/log.ts';
import { simulateClock } from '../midi/simulated-clock.ts';
import { onsets } from '../support/measure.ts';
import { folderWith } from './run-cli.ts';

function listed(log, set = 'bpm(99)\ns("hat*16")') {
  const { busker } = folderWith({ 'a.busk': set, 'a.log': log });
  const { stdout, stderr, status } = busker('events', 'a.busk', '--json', '--midi-in', 'a.log');
  const lines = stdout.split('\n').slice(0, -1);
  return { stderr, status, events: lines.map((line) => JSON.parse(line)) };
}

describe('--midi-in', () => {
  it("gives exactly 1,600 sixteenths for 9,600 jittered pulses, on the log's clock", () => {
    const { messages, grid } = simulateClock({ bpm: 133, bars: 100, jitter: 2 });
    const { events, stderr } = listed(formatMidiLog(messages));
    expect(events).toHaveLength(1600);
    expect(events.every(({ time }, step) => Math.abs(time - grid[6 * step]) < 0.003)).toBe(true);
    expect(stderr).toMatch(/^a\.busk:1:\d+: warning: This tempo is ignored/);
  });

  it('resumes at the song position when a DAW loops', () => {
    const bar = (start) => Array.from({ length: 96 }, (_, pulse) => `${start + pulse * 20} f8\n`).join('');
    const { events } = listed(
      `0 fa\n${bar(100)}2010 fc\n2011 f2 20 00\n2012 fb\n${bar(2020)}`,
      '"<a b c>*1 x"',
    );
    expect(events.map(({ begin, value, time }) => [begin, value, Number(time.toFixed(3))])).toEqual([
      ['0', 'a', 0.1],
      ['1/2', 'x', 1.06],
      ['2', 'c', 2.02],
      ['5/2', 'x', 2.98],
    ]);
  });

  it('names the place of a bad line', () => {
    expect(listed('0 fa\n20 g8\n', 's("hat")')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a\.log:2:4: /),
    });
  });

  it('renders from the first pulse to the end of the log', () => {
    const { messages, grid } = simulateClock({ bpm: (bar) => (bar < 1 ? 150 : 180), bars: 2 });
    const { busker, path } = folderWith({ 'a.busk': 's("hat*4")', 'a.log': formatMidiLog(messages) });
    expect(busker('render', 'a.busk', '-o', 'a.wav', '--midi-in', 'a.log').status).toBe(0);
    const [samples] = new wavefile.WaveFile(readFileSync(path('a.wav'))).getSamples();
    expect(samples.length / 48_000).toBeCloseTo(grid.at(-1) - 1, 3);
    const heard = onsets({ samples: samples.map((sample) => sample / 2 ** 23), rate: 48_000 });
    expect(heard).toHaveLength(8);
    for (const [beat, seconds] of heard.entries()) expect(seconds).toBeCloseTo(grid[24 * beat] - 1, 3);
  });
});
