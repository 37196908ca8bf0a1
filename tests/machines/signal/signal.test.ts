import { describe, expect, test } from 'vitest';
import { LowPass } from '../../../src/machines/signal/low-pass.ts';
import { leftGain, rightGain } from '../../../src/machines/signal/pan.ts';
import { foldPitch, pitchToHz } from '../../../src/machines/signal/pitch.ts';
import { StepResampler } from '../../../src/machines/signal/step-resampler.ts';
import { STEP_DELAY_FRAMES, STEP_FRAMES } from '../../../src/machines/signal/step-response.ts';
import { centsOff, decibels, onset, peak, slice, spectrum, strongest } from '../../support/measure.ts';

const rate = 48_000;

function sine(hz) {
  return {
    samples: new Float32Array(rate).map((_, index) => Math.sin((2 * Math.PI * hz * index) / rate)),
    rate,
  };
}

function square(hz) {
  const resampler = new StepResampler();
  const samples = new Float32Array(rate);
  const half = rate / hz / 2;
  let edge = 0;
  for (let start = 0; start < rate; start += 128) {
    for (; edge * half < start + 128; edge++) resampler.step(edge * half, edge % 2 ? -0.5 : 0.5);
    resampler.read(samples, start, start + 128);
  }
  return { samples, rate };
}

describe('the step resampler', () => {
  test('keeps the harmonics of a square and leaves no alias below them', () => {
    const found = spectrum(square(3123.4));
    expect(strongest(found).amplitude).toBeCloseTo(2 / Math.PI, 1);
    expect(strongest(found, 15_000, 16_000).amplitude).toBeCloseTo(2 / Math.PI / 5, 1);
    expect(decibels(strongest(found, 20, 3000).amplitude)).toBeLessThan(-85);
    expect(decibels(strongest(found, 16_000, 21_000).amplitude)).toBeLessThan(-75);
  });

  test('is silent before a step, half way after its delay, and exact once settled', () => {
    const resampler = new StepResampler();
    const samples = new Float32Array(128);
    resampler.step(40 - STEP_DELAY_FRAMES, 1);
    resampler.read(samples);
    expect(samples.subarray(0, 40 - STEP_DELAY_FRAMES).every((sample) => sample === 0)).toBe(true);
    expect(samples[40]).toBeCloseTo(0.5, 1);
    expect(samples.subarray(40 + STEP_FRAMES).every((sample) => sample === 1)).toBe(true);
  });

  test('takes a late step at once', () => {
    const resampler = new StepResampler();
    const samples = new Float32Array(128);
    resampler.read(samples);
    resampler.step(3, 1);
    resampler.read(samples);
    expect(onset({ samples, rate: 1 }, 0.5)).toBeLessThanOrEqual(STEP_DELAY_FRAMES);
  });
});

test('the low-pass is 3 dB down at its cutoff, falls 12 dB an octave, and ends in silence', () => {
  const filter = new LowPass(1000, rate);
  const gainAt = (hz) => {
    const sound = sine(hz);
    filter.process(sound.samples, sound.samples);
    return decibels(peak(slice(sound, 0.5)));
  };
  expect(gainAt(100)).toBeCloseTo(0, 1);
  expect(gainAt(1000)).toBeCloseTo(-3, 1);
  expect(gainAt(4001)).toBeCloseTo(-24.4, 0);
  gainAt(0);
  expect(gainAt(0)).toBe(-Infinity);
});

test('a pan keeps its power', () => {
  expect([leftGain(0.5), rightGain(0.5), rightGain(0)]).toEqual([1, 1, 0]);
  expect(leftGain(0.2) ** 2 + rightGain(0.2) ** 2).toBeCloseTo(2);
});

test('pitches fold by octaves', () => {
  expect([3, 24, 96, 120.5].map((pitch) => foldPitch(pitch, 24, 96))).toEqual([27, 24, 96, 84.5]);
});

test.each([24, 69.07, 108])('a sine at pitch %d measures as that pitch', (pitch) => {
  expect(Math.abs(centsOff(sine(pitchToHz(pitch)), pitch))).toBeLessThan(0.2);
});
