import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { SAMPLE_HZ } from '../../../src/machines/avr/hardware/memory-map.ts';
import { VOICE_PEAK } from '../../../src/machines/avr/hardware/output-stage.ts';
import { spec } from '../../../src/machines/avr/spec.ts';
import { stepOf } from '../../../src/machines/avr/tuning.ts';
import { pitchToHz } from '../../../src/machines/signal/pitch.ts';
import * as measure from '../../support/measure.ts';
import { START } from '../../support/play.ts';
import { onAvr8js, onBusker, REFERENCE_STEPS } from './bare-boards.ts';
import { build, playAvr } from './support.ts';

const { bandShare, decibels, ending, partialAt, peak, rms, slice, spectrum, steepestStep, strongest } =
  measure;
const SOUNDS = spec.sounds.map(({ name }) => name);
const held = (note, seconds = 0.3) =>
  slice(playAvr([{ ...note, seconds: 1 }], { seconds: START + seconds }), 0.07);

describe("the paper's reference", () => {
  test.each([
    ["Busker's core", onBusker],
    ['avr8js', onAvr8js],
  ])('four constants give its samples on %s', (_, boardWith) => {
    const duties = boardWith(build())(4096);
    expect([...duties.subarray(0, 8)]).toEqual([251, 248, 241, 232, 223, 212, 198, 187]);
    expect(createHash('sha256').update(duties).digest('hex')).toBe(
      '5e5b664e2a226fef05df9a1dfc6c7f72a0411842ab59cc6588b124de13e7823b',
    );
  });

  test('the same chord, played as notes with no attack, gives them too', () => {
    const pitches = [50, 57, 69, 78];
    expect(pitches.map(stepOf)).toEqual(REFERENCE_STEPS);
    const { machine } = playAvr(
      pitches.map((pitch) => ({ pitch, controls: { attack: 0 } })),
      { seconds: START + 0.008 },
    );
    const duties = [...machine.snapshot().scope];
    const sounded = duties.slice(duties.findIndex((duty) => duty !== 128));
    expect(sounded.length).toBeGreaterThan(150);
    expect(sounded).toEqual([...onBusker(build())(sounded.length)]);
  });
});

describe.each(SOUNDS)('%s', (sound) => {
  test('is within 5 cents from C2 to C7', () => {
    for (let pitch = 36; pitch <= 96; pitch += sound === 'sine' ? 1 : 5) {
      const found = partialAt(spectrum(held({ sound, pitch }, pitch < 50 ? 0.3 : 0.12)), pitch);
      expect(Math.abs(found.cents), `note ${pitch}`).toBeLessThan(5);
      expect(found.amplitude).toBeGreaterThan(0.05);
    }
  });

  test('holds near -20 dBFS', () => {
    expect(Math.abs(decibels(rms(held({ sound, pitch: 57 }))) + 20)).toBeLessThan(2.5);
  });

  test('stays in range when four voices peak together', () => {
    const note = { sound, pitch: 45, controls: { duty: 0.05 } };
    const [one, four] = [[note], Array(4).fill(note)].map((notes) =>
      slice(playAvr(notes, { seconds: 0.15 }), 0.07),
    );
    // A sum that wrapped would leap across the whole range.
    expect(steepestStep(four) / steepestStep(one)).toBeLessThan(4.5);
    expect(peak(four) / peak(one)).toBeCloseTo(4, 0);
  });
});

test('the waves have the harmonics of their names', () => {
  const harmonics = (sound, controls = {}) => {
    const found = spectrum(held({ sound, pitch: 45, controls }));
    const [first, ...rest] = [0, 12, 19.02, 24].map((up) => partialAt(found, 45 + up).amplitude);
    return rest.map((amplitude) => amplitude / first);
  };
  const near = (...shares) => shares.map((share) => expect.closeTo(share, 1));
  expect(harmonics('sine')).toEqual(near(0, 0, 0));
  expect(harmonics('tri')).toEqual(near(0, 1 / 9, 0));
  expect(harmonics('square')).toEqual(near(0, 1 / 3, 0));
  expect(harmonics('square', { duty: 0.25 })).toEqual(near(0.7, 1 / 3, 0));
  expect(harmonics('saw')).toEqual(near(1 / 2, 1 / 3, 1 / 4));
});

test('glass is brighter for a higher variant, and darkens as it dies', () => {
  const brightness = (variant, from) => {
    const sound = playAvr([{ sound: 'glass', variant, pitch: 57, seconds: 1, controls: { decay: 1 } }]);
    return measure.centroid(spectrum(slice(sound, from, from + 0.1)));
  };
  expect(brightness(5, 0.06)).toBeGreaterThan(1.5 * brightness(0, 0.06));
  expect(brightness(5, 0.5)).toBeLessThan(0.6 * brightness(5, 0.06));
});

test("the filter takes out the sample rate's image", () => {
  const found = spectrum(held({ pitch: 96 }));
  const image = SAMPLE_HZ - pitchToHz(96);
  expect(decibels(strongest(found, image - 50, image + 50).amplitude / VOICE_PEAK)).toBeLessThan(-60);
});

test('a rest is exactly silent, and the chip sleeps through it', () => {
  const sound = playAvr([{ pitch: 36, seconds: 0.1, controls: { pan: 0.2 } }], { seconds: 2 });
  expect(peak(slice(sound, 0, START - 0.001))).toBe(0);
  expect(ending(sound)).toBeCloseTo(START + 0.109, 2);
  for (const side of [sound, sound.right]) expect(peak(slice(side, START + 0.125))).toBe(0);
  expect(sound.machine.inspect().load).toBeLessThan(0.001);
});

test.each([
  ['begin and end', [{ pitch: 48, seconds: 0.1013 }]],
  [
    'follow each other',
    [48, 55, 48, 48].map((pitch, step) => ({ pitch, at: START + step * 0.05, seconds: 0.05 })),
  ],
  [
    'steal a voice',
    [48, 50, 52, 53, 55, 57].map((pitch, step) => ({ pitch, at: START + step * 0.031, seconds: 1 })),
  ],
  [
    'are cut off',
    [
      { pitch: 48, seconds: 1 },
      { at: 0.1, act: (machine) => machine.silence() },
    ],
  ],
])('notes do not click as they %s', (_, events) => {
  const sound = playAvr(events, { seconds: 0.3 });
  // No step may be steeper than the four highest notes make by themselves, give or take the last bit.
  const slopes = events.flatMap(({ pitch }) => (pitch ? (2 * Math.PI * pitchToHz(pitch)) / sound.rate : []));
  const smooth = VOICE_PEAK * slopes.slice(-4).reduce((sum, slope) => sum + slope);
  expect(steepestStep(sound)).toBeLessThan(smooth + VOICE_PEAK / 31);
  expect(bandShare(spectrum(sound), 2000)).toBeLessThan(0.002);
});

describe('controls', () => {
  const levelAt = (sound, time) =>
    rms(slice(sound, START + time - 0.005, START + time + 0.005)) / (VOICE_PEAK * Math.SQRT1_2);
  const shaped = (controls, seconds = 1) => playAvr([{ pitch: 81, seconds, controls }], { seconds: 1.2 });

  test.each([1, 0.5, 0.1, 0])('gain %d', (gain) => {
    expect(
      partialAt(spectrum(held({ pitch: 69, controls: { gain } })), 69).amplitude / VOICE_PEAK,
    ).toBeCloseTo(gain, 1);
  });

  test('each voice has its own level, place and decay', () => {
    const sound = playAvr([
      { pitch: 60, seconds: 1, controls: { pan: 0 } },
      { pitch: 67, seconds: 1, controls: { pan: 1, gain: 0.5 } },
      { pitch: 76, seconds: 1, controls: { pan: 0.2, decay: 0.1 } },
    ]);
    const levels = (side) =>
      [60, 67, 76].map((pitch) => partialAt(spectrum(slice(side, 0.2, 0.5)), pitch).amplitude / VOICE_PEAK);
    expect(levels(sound)).toEqual([1, 0, 0].map((level) => expect.closeTo(level, 1)));
    expect(levels(sound.right)).toEqual([0, 0.5, 0].map((level) => expect.closeTo(level, 1)));
  });

  test('a pan keeps the ratio that it has on other machines', () => {
    const sound = playAvr([{ pitch: 60, controls: { pan: 0.2 } }], { seconds: 0.3 });
    expect(rms(sound.right) / rms(sound)).toBeCloseTo(Math.sqrt(0.2 / 0.8), 2);
  });

  test.each([0.05, 0.3, 1])('a decay of %d s takes that long', (decay) => {
    const sound = shaped({ decay }, 2);
    expect(levelAt(sound, 0.005 + decay / 2)).toBeCloseTo(0.25, 1);
    expect((ending(sound, 0) - START) / decay).toBeGreaterThan(0.88);
    expect(peak(slice(sound, START + decay + 0.02))).toBe(0);
  });

  test('attack, sustain and release', () => {
    const sound = shaped({ attack: 0.2, decay: 0.1, sustain: 0.5, release: 0.4 }, 0.5);
    const expected = { 0.1: 0.75, 0.195: 1, 0.4: 0.5, 0.7: 0.125, 0.92: 0 };
    for (const [time, level] of Object.entries(expected))
      expect(levelAt(sound, Number(time))).toBeCloseTo(level, 1);
  });
});
