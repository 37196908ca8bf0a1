import { describe, expect, test } from 'vitest';
import { spec } from '../../../src/machines/cbm8032/spec.ts';
import { LEAD_SECONDS } from '../../../src/machines/machine.ts';
import { centsOff, ending, onset, onsets, partialAt, peak, slice, spectrum } from '../../support/measure.ts';
import { START } from '../../support/play.ts';
import { EVERY_VARIANT, hear, same } from './support.ts';

const TOLERANCE = 0.0005;
const LONG_KICK = { sound: 'kick', variant: 3 };

describe.each([44_100, 48_000])('at %i Hz, the onset is within 0.5 ms', (rate) => {
  const lateness = (note, at) => onset(hear([{ ...note, at }], { rate, seconds: at + 0.01 })) - at;

  test.each(EVERY_VARIANT)('of $sound:$variant, as the very first note and from idle', (note) => {
    for (const at of [LEAD_SECONDS, 0.03711, 0.10049]) {
      expect(Math.abs(lateness(note, at))).toBeLessThan(TOLERANCE);
    }
  });

  test.each(['bass', 'lead', 'chord', 'tom'])('of %s at any pitch, filtered or not', (sound) => {
    for (const pitch of [12, 24, 36, 60, 84, 102]) {
      for (let variant = 0; variant < 8; variant++) {
        const note = { sound, variant: variant >> 1, pitch, controls: { lowpass: variant & 1 } };
        expect(Math.abs(lateness(note, 0.02)), JSON.stringify(note)).toBeLessThan(TOLERANCE);
      }
    }
  });

  test('of every note in half a minute at an awkward tempo', () => {
    const notes = Array.from({ length: 130 }, (_, step) => ({
      sound: step % 2 ? 'hat' : 'kick',
      at: START + (step * 30) / 131,
    }));
    const heard = onsets(hear(notes, { rate, seconds: 30 }));
    expect(heard).toHaveLength(notes.length);
    for (const [step, { at }] of notes.entries()) expect(Math.abs(heard[step] - at)).toBeLessThan(TOLERANCE);
  });
});

test('a new note cuts the last, after a gap in which its number is drawn', () => {
  const played = hear([LONG_KICK, { sound: 'hat', at: 0.3 }], { seconds: 0.6 });
  expect(peak(slice(played, 0.28, 0.295))).toBeGreaterThan(0.2);
  expect(peak(slice(played, 0.299, 0.2998))).toBeLessThan(0.01);
  expect(Math.abs(onset(slice(played, 0.299)) - 0.001)).toBeLessThan(TOLERANCE);
  expect(peak(slice(played, 0.45))).toBe(0);
});

test.each([0.008, 0.003, 0.001])('notes %d s apart all sound, as they are not drawn', (gap) => {
  const notes = Array.from({ length: 40 }, (_, step) => ({ sound: 'hat', at: START + step * gap }));
  const played = hear(notes, { seconds: 0.4 });
  for (const { at } of notes.slice(2)) expect(peak(slice(played, at, at + TOLERANCE))).toBeGreaterThan(0.05);
});

test('a stream too fast for the CPU is thinned, and still sounds', () => {
  const notes = Array.from({ length: 2000 }, (_, step) => ({
    sound: 'kick',
    variant: 1,
    at: START + step / 10_000,
  }));
  const played = hear(notes, { seconds: 0.5 });
  expect(peak(slice(played, 0.1, 0.2))).toBeGreaterThan(0.1);
  expect(played.machine.fault).toBeUndefined();
});

describe('notes of one instant', () => {
  const clash = (...sounds) => spec.clash(sounds.map((sound) => ({ sound, variant: 0, controls: {} })));

  test.each([
    ['kick', 'hat'],
    ['hat', 'kick'],
    ['chord', 'bass'],
  ])('of %s and %s, the second wins, with a warning', (first, second) => {
    const both = hear([{ sound: first }, { sound: second }], { seconds: 0.3 });
    expect(same(both.samples, hear([{ sound: second }], { seconds: 0.3 }).samples)).toBe(true);
    expect(clash(first, second)).toContain(`the last ('${second}') wins`);
  });

  test('a chord plays the last four', () => {
    const notes = [55, 60, 64, 69, 71].map((pitch) => ({ sound: 'chord', pitch, seconds: 0.5 }));
    const found = spectrum(hear(notes, { seconds: 0.5 }));
    expect(notes.map(({ pitch }) => partialAt(found, pitch).amplitude > 0.01)).toEqual([
      false,
      true,
      true,
      true,
      true,
    ]);
    expect(clash(...Array(4).fill('chord'))).toBeUndefined();
    expect(clash(...Array(5).fill('chord'))).toContain('only the last 4 of these 5');
  });
});

describe('a keyboard', () => {
  const press = (sound, pitch, at) => ({ sound, pitch, at, key: pitch, seconds: 60 });
  const lift = (key, at) => ({ at, act: (machine, frame) => machine.release(key, frame) });

  test('holds a note until its own key is let go', () => {
    const played = hear([press('lead', 60, 0.1), press('lead', 67, 0.2), lift(60, 0.3), lift(67, 2.5)], {
      seconds: 3,
    });
    expect(Math.abs(centsOff(slice(played, 2, 2.4), 67))).toBeLessThan(5);
    expect(ending(played)).toBeCloseTo(2.5, 2);
  });

  test('builds up a chord', () => {
    const played = hear([press('chord', 60, 0.1), press('chord', 65, 0.2), lift(60, 0.6), lift(65, 0.7)]);
    const found = spectrum(slice(played, 0.2, 0.6));
    for (const pitch of [60, 65]) expect(partialAt(found, pitch).amplitude).toBeGreaterThan(0.02);
    expect(ending(played)).toBeCloseTo(0.7, 2);
  });
});

test('silence stops the sound, forgets a waiting note, and lets the next one play', () => {
  const stop = { at: 0.2, act: (machine) => machine.silence() };
  const played = hear([LONG_KICK, { sound: 'snare', at: 0.209 }, stop, { sound: 'hat', at: 0.5 }]);
  expect(peak(slice(played, 0.21, 0.499))).toBe(0);
  expect(peak(slice(played, 0.5))).toBeGreaterThan(0.2);
});
