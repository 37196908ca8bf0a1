import { describe, expect, test } from 'vitest';
import { spec } from '../../../src/machines/avr/spec.ts';
import { dice } from '../../chips/avr/support.ts';
import { centsOff, ending, onsets, peak, rms, slice } from '../../support/measure.ts';
import { renderSound } from '../../support/perform.ts';
import { heard, playAvr } from './support.ts';

const HALF_MILLISECOND = 0.0005;

describe.each([44_100, 48_000])('at %d Hz', (rate) => {
  test.each(spec.sounds.map(({ name }) => name))('%s is on time, alone or in a chord', (sound) => {
    const times = Array.from({ length: 12 }, (_, step) => 0.01 + step * 0.06131);
    const notes = times.flatMap((at, step) =>
      Array.from({ length: 1 + (step % 4) }, (_, voice) => ({
        sound,
        at,
        seconds: 0.02,
        pitch: 36 + 4 * step + 5 * voice,
      })),
    );
    const played = playAvr(notes, { rate, seconds: 0.75 });
    for (const threshold of [0.001, 0.02]) {
      const errors = onsets(played, threshold).map((time, step) => Math.abs(time - times[step]));
      expect(errors).toHaveLength(times.length);
      expect(Math.max(...errors)).toBeLessThan(HALF_MILLISECOND);
    }
  });

  test('a note that steals from the busiest chip is on time', () => {
    const times = Array.from({ length: 10 }, (_, step) => 0.05 + step * 0.06131);
    const notes = times.flatMap((at) => [
      ...Array(4).fill({ sound: 'glass', at: at - 0.02, seconds: 0.03, controls: { gain: 0, attack: 0.04 } }),
      { at, seconds: 0.01, pitch: 60 },
    ]);
    const errors = onsets(playAvr(notes, { rate })).map((time, step) => Math.abs(time - times[step]));
    expect(errors).toHaveLength(times.length);
    expect(Math.max(...errors)).toBeLessThan(HALF_MILLISECOND);
  });

  test('a set is on the grid from its first sample', () => {
    const { stems } = renderSound('bpm(131)\nnote("c2 c4 [c5,e5,g5] c7").legato(0.3).to(avr)', 1, {
      sampleRate: rate,
    });
    const errors = onsets({ samples: stems.get('avr'), rate }, 0.015).map((time, step) =>
      Math.abs(time - (step * 60) / 131),
    );
    expect(errors).toHaveLength(4);
    expect(Math.max(...errors)).toBeLessThan(HALF_MILLISECOND);
  });
});

describe('voices', () => {
  const PITCHES = [60, 64, 67, 71, 74, 77];
  const oneByOne = (changes = {}) =>
    PITCHES.map((pitch, step) => ({ pitch, at: 0.05 + step * 0.15, seconds: 2, ...changes[pitch] }));

  test('the oldest is stolen', () => {
    const sound = playAvr(oneByOne());
    expect(heard(sound, 0.51, 0.64, PITCHES)).toEqual([60, 64, 67, 71]);
    expect(heard(sound, 0.66, 0.79, PITCHES)).toEqual([64, 67, 71, 74]);
    expect(heard(sound, 0.81, 0.99, PITCHES)).toEqual([67, 71, 74, 77]);
  });

  test('one that is dying away goes before one that is held', () => {
    const sound = playAvr(oneByOne({ 67: { seconds: 0.1, controls: { release: 5 } } }));
    expect(heard(sound, 0.66, 0.79, PITCHES)).toEqual([60, 64, 71, 74]);
  });

  test('the end of a stolen note leaves the thief alone', () => {
    expect(heard(playAvr(oneByOne({ 60: { seconds: 0.62 } })), 0.69, 0.79, PITCHES)).toEqual([
      64, 67, 71, 74,
    ]);
  });

  test('a drone outlasts hundreds of legato triads', () => {
    const triads = Array.from({ length: 300 }, (_, note) => ({
      pitch: 72 + 4 * (note % 3),
      at: 0.1 + 0.02 * Math.floor(note / 3),
      seconds: 0.02,
    }));
    expect(heard(playAvr([{ pitch: 48, seconds: 3 }, ...triads], { seconds: 2.4 }), 2.2, 2.4, [48])).toEqual([
      48,
    ]);
  });

  test('of a cluster the last four play, as the spec warns', () => {
    expect(heard(playAvr(PITCHES.map((pitch) => ({ pitch }))), 0.06, 0.3, PITCHES)).toEqual(PITCHES.slice(2));
    const notes = PITCHES.map((pitch) => ({ sound: 'sine', variant: 0, pitch, controls: {} }));
    expect(spec.clash(notes)).toContain('only the last 4 of these 6');
    expect(spec.clash(notes.slice(2))).toBeUndefined();
  });

  test('a note beyond the range is played an octave in', () => {
    expect(Math.abs(centsOff(slice(playAvr([{ pitch: 120 }]), 0.06, 0.3), 108))).toBeLessThan(5);
  });
});

test('a key holds its note until it is released', () => {
  const keys = [60, 67].map((pitch, index) => ({ pitch, seconds: 30, key: 1000 + index }));
  const sound = playAvr([...keys, { at: 0.3, act: (machine, frame) => machine.release(1000, frame) }]);
  expect(heard(sound, 0.1, 0.29, [60, 67])).toEqual([60, 67]);
  expect(heard(sound, 0.32, 0.6, [60, 67])).toEqual([67]);
});

test('silence stops long notes, forgets those on their way, and the next note plays', () => {
  for (let lead = 0.003; lead < 0.01; lead += 0.0009) {
    const coming = Array(4).fill({ pitch: 67, at: 0.096 + lead });
    const events = [
      { seconds: 5, controls: { release: 5 } },
      ...coming,
      { at: 0.0961, act: (machine) => machine.silence() },
    ];
    const sound = playAvr([...events, { pitch: 72, at: 0.2 }], { seconds: 0.3 });
    expect(ending(slice(sound, 0, 0.19))).toBeLessThan(0.102);
    expect(heard(sound, 0.21, 0.3, [60, 67, 72])).toEqual([72]);
  }
});

test('a note whose time has passed plays at once', () => {
  const late = (machine) => {
    machine.trigger({ sound: 'sine', variant: 0, controls: {} }, { frame: 0, seconds: 0.5, cps: 1, key: 0 });
  };
  expect(onsets(playAvr([{ at: 0.096, act: late }]))).toEqual([expect.closeTo(0.096, 2)]);
});

test.each([200, 1000, 8000])('a storm of %d notes a second sounds, and leaves nothing stuck', (count) => {
  const roll = dice(count);
  const notes = Array.from({ length: count / 2 }, (_, index) => ({
    sound: spec.sounds[roll(spec.sounds.length)].name,
    at: 0.02 + index / count,
    pitch: roll(128),
    seconds: roll(4) / 10,
    controls: { pan: roll(3) / 2 },
  }));
  const faults = Array.from({ length: 100 }, (_, step) => ({
    at: step / 100,
    act: (machine) => expect(machine.fault).toBeUndefined(),
  }));
  const sound = playAvr([...notes, ...faults]);
  expect(rms(slice(sound, 0.4, 0.5))).toBeGreaterThan(0.01);
  expect(peak(slice(sound, 0.9))).toBe(0);
});
