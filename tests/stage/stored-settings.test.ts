import { expect, test, vi } from 'vitest';
import stored from './fixtures/settings-version-1.json' with { type: 'json' };

test('MIDI settings of version 1 open whole', async () => {
  vi.stubGlobal('localStorage', { getItem: (key) => stored[key] ?? null });
  const settings = Object.entries(await import('../../src/stage/features/midi/settings.ts'));
  expect(Object.fromEntries(settings.map(([name, { value }]) => [name, value]))).toMatchObject({
    wanted: true,
    clockSource: 'Drum machine',
    clockOutput: 'Synth',
    keyboardInput: 'Keys',
    offsetMilliseconds: -12,
    aheadMilliseconds: 400,
    channel: 3,
    recordedBars: 2,
    assignments: [{ channel: 3, machine: 'dsp', sound: 'bass4' }],
    learnt: [{ channel: 1, number: 74, control: 'slider:bass.0' }],
  });
});
