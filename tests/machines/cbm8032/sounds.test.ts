import { describe, expect, test } from 'vitest';
import { CHORD_RANGE, CHORD_SHAPES, RANGE } from '../../../src/machines/cbm8032/cue.ts';
import { spec } from '../../../src/machines/cbm8032/spec.ts';
import {
  centroid,
  centsOff,
  decibels,
  ending,
  fundamental,
  onsets,
  partialAt,
  peak,
  rms,
  slice,
  spectrum,
  steepestStep,
} from '../../support/measure.ts';
import { START } from '../../support/play.ts';
import { EVERY_VARIANT, hear, same, variantsOf } from './support.ts';

const pitchesFrom = ({ lowest, highest }, step) =>
  Array.from({ length: Math.floor((highest - lowest) / step) + 1 }, (_, index) => lowest + index * step);

/** A note held for long enough to measure, without its attack. */
function held(notes, lowest) {
  const seconds = lowest < 36 ? 1 : 0.3;
  const played = hear(
    notes.map((note) => ({ ...note, seconds })),
    { seconds: START + seconds, rate: 24_000 },
  );
  return slice(played, START + 0.05);
}

describe('tuning is within 5 cents', () => {
  test.each(['bass', 'lead'])('%s, on every semitone', (sound) => {
    for (const pitch of pitchesFrom(RANGE, 1)) {
      const note = { sound, pitch, variant: pitch % 4 };
      expect(Math.abs(centsOff(held([note], pitch), pitch)), `pitch ${pitch}`).toBeLessThan(5);
    }
  });

  test('chord, in each of four voices', () => {
    for (const root of pitchesFrom({ ...CHORD_RANGE, highest: CHORD_RANGE.highest - 14 }, 1)) {
      const pitches = [root, root + 5, root + 10, root + 14];
      const notes = pitches.map((pitch) => ({ sound: 'chord', pitch }));
      const found = spectrum(held(notes, root));
      for (const pitch of pitches) {
        expect(Math.abs(partialAt(found, pitch).cents), `pitch ${pitch}`).toBeLessThan(5);
        expect(partialAt(found, pitch).amplitude, `pitch ${pitch}`).toBeGreaterThan(0.015);
      }
    }
  });

  test.each([
    [57.5, 57.5],
    [RANGE.highest + 3, RANGE.highest - 9],
  ])('pitch %d plays as %d', (pitch, heard) => {
    expect(Math.abs(centsOff(held([{ sound: 'lead', pitch }], pitch), heard))).toBeLessThan(5);
  });
});

test.each([...CHORD_SHAPES.entries()])('a lone note on chord:%i plays the shape %j', (variant, shape) => {
  const found = spectrum(held([{ sound: 'chord', variant, pitch: 60 }], 60));
  for (const up of shape) expect(partialAt(found, 60 + up).amplitude).toBeGreaterThan(0.015);
  expect(partialAt(found, 62).amplitude).toBeLessThan(0.003);
});

test('a chord decays and darkens', () => {
  const chord = hear([{ sound: 'chord', variant: 1, pitch: 60, seconds: 2 }], { seconds: 2 });
  const [early, late] = [slice(chord, START, 0.25), slice(chord, 1.7)];
  expect(decibels(rms(late) / rms(early))).toBeLessThan(-9);
  expect(centroid(spectrum(late))).toBeLessThan(centroid(spectrum(early)));
});

test.each(['bass', 'lead', 'chord'])('%s lasts as long as its note', (sound) => {
  const played = hear([{ sound, pitch: 48, seconds: 0.3 }], { seconds: 0.5 });
  expect(Math.abs(ending(played) - (START + 0.3))).toBeLessThan(0.004);
});

test('a kick that stops far from rest ends without a click', () => {
  const kick = hear([{ sound: 'kick', variant: 4 }], { seconds: 0.3 });
  expect(steepestStep(slice(kick, START + 0.1155))).toBeLessThan(0.01);
});

describe('loudness', () => {
  test.each(EVERY_VARIANT)('$sound:$variant peaks near 0.35', (note) => {
    const highest = peak(hear([note], { seconds: 0.2 }));
    expect(Math.abs(decibels(highest / 0.35))).toBeLessThan(4.5);
  });

  test.each(spec.sounds.filter(({ pitched }) => pitched).flatMap(variantsOf))(
    '$sound:$variant is held near -20 dBFS',
    (note) => {
      const played = hear([{ ...note, seconds: 0.5 }], { seconds: START + 0.5 });
      expect(Math.abs(decibels(rms(slice(played, START))) + 20)).toBeLessThan(4);
    },
  );
});

test.each(spec.sounds)('the variants of $name differ, end in silence, and wrap', (sound) => {
  const takes = variantsOf(sound).map((note) => hear([note], { seconds: 1.4 }));
  takes.forEach((take, variant) => {
    expect(take.machine.fault).toBeUndefined();
    expect(takes.findIndex(({ samples }) => same(samples, take.samples))).toBe(variant);
    const isLongKick = sound.name === 'kick' && variant === 3;
    expect(peak(slice(take, 1.3)) > 0).toBe(isLongKick);
  });
  const wrapped = hear([{ sound: sound.name, variant: sound.variants + 1 }], { seconds: 1.4 });
  expect(same(wrapped.samples, takes[1].samples)).toBe(true);
});

describe('the drums', () => {
  const drum = (sound, variant = 0, pitch = undefined) => hear([{ sound, variant, pitch }]);

  test('lie from low to high', () => {
    const brightness = (sound) => centroid(spectrum(slice(drum(sound, 1), 0, 0.12)));
    expect(brightness('kick')).toBeLessThan(300);
    expect(brightness('snare')).toBeGreaterThan(800);
    expect(brightness('snare')).toBeLessThan(4000);
    expect(brightness('hat')).toBeGreaterThan(7000);
  });

  test('hats are closed from 0 to 3, and open from 4', () => {
    for (let variant = 0; variant < 8; variant++) {
      expect(ending(drum('hat', variant)) - START > 0.2).toBe(variant >= 4);
    }
  });

  test('a clap is several bursts', () => {
    expect(onsets(slice(drum('clap'), 0, 0.1), 0.15, 0.003).length).toBeGreaterThanOrEqual(3);
  });

  test('a tom sinks onto the pitch of its note', () => {
    const tom = drum('tom', 0, 50);
    expect(centsOff(slice(tom, START, START + 0.06), 50)).toBeGreaterThan(200);
    expect(Math.abs(centsOff(slice(tom, START + 0.35, START + 0.55), 50))).toBeLessThan(30);
  });

  test('zap falls, and zap:4 rises', () => {
    const sweep = (variant) => {
      const zap = drum('zap', variant);
      const end = ending(zap);
      return fundamental(slice(zap, end - 0.03, end)) / fundamental(slice(zap, START, START + 0.015));
    };
    expect(sweep(0)).toBeLessThan(0.5);
    expect(sweep(4)).toBeGreaterThan(2);
  });
});
