import { describe, expect, test } from 'vitest';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { RateConverter } from '../../../src/machines/signal/rate-converter.ts';
import { decibels, peak, slice } from '../../support/measure.ts';

/** The right channel is the left one upside down. */
function convert(chipRate, rate, wave, seconds = 0.1) {
  let chipFrames = 0;
  const converter = new RateConverter(chipRate, rate, (left, right, start, end) => {
    expect(end - start).toBeLessThanOrEqual(converter.largestRequest);
    for (let index = start; index < end; index++) {
      left[index] = wave(chipFrames++ / chipRate);
      right[index] = -left[index];
    }
  });
  const frames = Math.ceil((seconds * rate) / BLOCK_FRAMES) * BLOCK_FRAMES;
  const [left, right] = [new Float32Array(frames).fill(9), new Float32Array(frames).fill(9)];
  for (let frame = 0; frame < frames; frame += BLOCK_FRAMES) {
    converter.render(left.subarray(frame, frame + BLOCK_FRAMES), right.subarray(frame, frame + BLOCK_FRAMES));
  }
  return { samples: left, right, rate, converter, chipFrames };
}

const sine = (hz) => (time) => Math.sin(2 * Math.PI * hz * time);

/** How far the sound is from the wave itself, once it has settled. Delay, images and loss all show here. */
function errorDecibels({ samples, rate }, wave) {
  const errors = samples.map((sample, frame) => sample - wave(frame / rate));
  return decibels(peak(slice({ samples: errors, rate }, 0.01)));
}

describe.each([
  [44_100, 48_000],
  [48_000, 44_100],
  [44_100, 192_000],
  [48_000, 8000],
  [44_100, 47_999],
])('from %i Hz to %i Hz', (chipRate, rate) => {
  test.each([0.01, 0.2, 0.38])('a sine at %f of the lower rate comes out whole and on time', (share) => {
    const wave = sine(share * Math.min(chipRate, rate));
    const sound = convert(chipRate, rate, wave);
    expect(errorDecibels(sound, wave)).toBeLessThan(-55);
    expect(sound.right.every((sample, frame) => sample === -sound.samples[frame])).toBe(true);
  });

  test('the chip runs ahead by no more than the look-ahead', () => {
    const { samples, converter, chipFrames } = convert(chipRate, rate, sine(100));
    expect(chipFrames - 1 - Math.floor(converter.chipFrameAt(samples.length - 1))).toBe(converter.lookAhead);
    expect(converter.lookAhead / chipRate).toBeLessThanOrEqual(0.002);
  });

  test('a burst ends in true silence', () => {
    const sound = convert(chipRate, rate, (time) => (time < 0.02 ? 1 : 0));
    expect(peak(slice(sound, 0.005, 0.015))).toBeCloseTo(1, 5);
    expect(peak(slice(sound, 0.025))).toBe(0);
  });
});

test('what the lower rate cannot hold does not alias', () => {
  expect(errorDecibels(convert(48_000, 44_100, sine(23_900)), () => 0)).toBeLessThan(-68);
  expect(errorDecibels(convert(48_000, 8000, sine(5000)), () => 0)).toBeLessThan(-68);
});

test('there is no drift in half a minute', () => {
  expect(errorDecibels(convert(44_100, 48_000, sine(9001), 30), sine(9001))).toBeLessThan(-65);
});

test('equal rates are a plain copy', () => {
  const { samples, converter } = convert(48_000, 48_000, sine(23_000));
  expect(samples).toEqual(samples.map((_, frame) => sine(23_000)(frame / 48_000)));
  expect(converter.lookAhead).toBe(0);
});
