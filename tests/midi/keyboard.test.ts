import { describe, expect, it } from 'vitest';
import { Keyboard } from '../../src/midi/keyboard.ts';
import { Recorder } from '../../src/midi/recorder.ts';
import { voiceOn, voicesOf } from '../../src/midi/voices.ts';
import { listOnsets } from '../support/perform.ts';

const ASSIGNMENTS = [
  { channel: 1, machine: 'cbm2', sound: 'chord' },
  { channel: 10, machine: 'cbm1', sound: 'deleted' },
];
const newKeyboard = () => new Keyboard((channel) => voiceOn(channel, ASSIGNMENTS, voicesOf(undefined)));

describe('a keyboard', () => {
  it('plays the sound of its channel, where a drum takes the key as its variant', () => {
    const keyboard = newKeyboard();
    expect([...keyboard.hear([0x90, 60, 127]), ...keyboard.hear([0x99, 38, 64])]).toMatchObject([
      { machine: 'cbm2', note: { sound: 'chord', pitch: 60, controls: { gain: 1 } } },
      { machine: 'cbm1', note: { sound: 'kick', variant: 2, controls: { gain: 0.504 } } },
    ]);
  });

  it('holds its notes while the pedal is down', () => {
    const keyboard = newKeyboard();
    const messages = [
      [0x90, 60, 99],
      [0xb0, 64, 127],
      [0x90, 60, 0],
      [0x90, 62, 99],
      [0xb0, 64, 0],
      [0xb0, 123, 0],
    ];
    const words = messages.map((bytes) => keyboard.hear(bytes).map((gesture) => gesture.do));
    expect(words).toEqual([['note'], [], [], ['note'], ['release'], ['release']]);
  });
});

describe('the recorder', () => {
  it('writes what was played on the nearest sixteenths, as patterns that play it back', () => {
    const keyboard = newKeyboard();
    const recorder = new Recorder(2);
    const played = [
      [3.99, 0x90, 60, 99],
      [4.01, 0x90, 63, 99],
      [4.24, 0x80, 60, 0],
      [4.26, 0x80, 63, 0],
      [5.51, 0x90, 70, 99],
      [5.52, 0x80, 70, 0],
      [6.74, 0x99, 37, 99],
    ];
    for (const [cycle, ...bytes] of played)
      for (const gesture of keyboard.hear(bytes)) recorder.hear(gesture, cycle);
    const patterns = recorder.patterns();
    expect(patterns[0]).toMatch(/^note\("<\[\[c4,eb4\] _ _ _ {2}~ .*\.s\("chord"\)\.to\(cbm2\)$/);
    expect(
      listOnsets(patterns.join('\n'), 2).map(({ begin, value }) => [begin, value.note ?? value.s]),
    ).toEqual([
      [0, 'c4'],
      [0, 'eb4'],
      [0.75, 'kick'],
      [1.5, 'bb4'],
    ]);
  });
});
