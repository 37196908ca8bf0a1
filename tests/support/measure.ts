// Measurements of rendered sound, for every machine's tests. Times are in seconds.
import FFT from 'fft.js';
import { pitchToHz } from '../../src/machines/signal/pitch.ts';

export interface Sound {
  readonly samples: Float32Array;
  readonly rate: number;
}

export interface Spectrum {
  /** A full-scale sine reads 1 at its own frequency. */
  readonly amplitudes: Float64Array;
  readonly binHz: number;
}

export const decibels = (amplitude: number) => 20 * Math.log10(amplitude);
export const cents = (hz: number, referenceHz: number) => 1200 * Math.log2(hz / referenceHz);

export function slice({ samples, rate }: Sound, from: number, to = Infinity): Sound {
  return { samples: samples.subarray(Math.max(0, Math.round(from * rate)), Math.round(to * rate)), rate };
}

export const peak = ({ samples }: Sound) => samples.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
export const mean = ({ samples }: Sound) => samples.reduce((sum, each) => sum + each, 0) / samples.length;
export const rms = ({ samples }: Sound) =>
  Math.sqrt(samples.reduce((sum, each) => sum + each * each, 0) / samples.length);

/** The largest jump from one sample to the next. A click shows here. */
export const steepestStep = ({ samples }: Sound) =>
  samples.reduce((most, each, index) => Math.max(most, index && Math.abs(each - samples[index - 1])), 0);

/** When the sound first passes the threshold, or NaN if it never does. */
export function onset({ samples, rate }: Sound, threshold = 0.01): number {
  const index = samples.findIndex((sample) => Math.abs(sample) > threshold);
  return index < 0 ? Number.NaN : index / rate;
}

/** When the sound is last above the threshold, or NaN if it never is. */
export function ending({ samples, rate }: Sound, threshold = 0.001): number {
  const index = samples.findLastIndex((sample) => Math.abs(sample) > threshold);
  return index < 0 ? Number.NaN : index / rate;
}

/** Every time that the sound passes the threshold after `quiet` seconds below it. */
export function onsets({ samples, rate }: Sound, threshold = 0.01, quiet = 0.02): number[] {
  const times: number[] = [];
  let lastLoud = -Infinity;
  samples.forEach((sample, index) => {
    if (Math.abs(sample) <= threshold) return;
    if (index - lastLoud > quiet * rate) times.push(index / rate);
    lastLoud = index;
  });
  return times;
}

/** The whole sound under one Hann window, less its mean, padded so that peaks can be interpolated. */
export function spectrum(sound: Sound): Spectrum {
  const { samples, rate } = sound;
  const size = 2 ** Math.ceil(Math.log2(samples.length * 2));
  const offset = mean(sound);
  const windowed = new Float64Array(size);
  samples.forEach((sample, index) => {
    windowed[index] = (sample - offset) * (1 - Math.cos((2 * Math.PI * index) / samples.length));
  });
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(bins, windowed);
  const amplitudes = new Float64Array(size / 2).map(
    (_, bin) => (2 * Math.hypot(bins[2 * bin], bins[2 * bin + 1])) / samples.length,
  );
  return { amplitudes, binHz: rate / size };
}

/** The strongest partial between two frequencies. */
export function strongest({ amplitudes, binHz }: Spectrum, lowHz = 0, highHz = Infinity) {
  const last = Math.min(amplitudes.length - 2, Math.ceil(highHz / binHz));
  let best = Math.max(1, Math.floor(lowHz / binHz));
  for (let bin = best; bin <= last; bin++) if (amplitudes[bin] > amplitudes[best]) best = bin;
  const [before, at, after] = [-1, 0, 1].map((side) => Math.log(amplitudes[best + side]));
  const shift = at >= before && at >= after ? (before - after) / (2 * (before - 2 * at + after)) : 0;
  return { hz: (best + shift) * binHz, amplitude: amplitudes[best] };
}

/** The frequency of the lowest partial that is within 20 dB of the strongest. */
export function fundamental(sound: Sound): number {
  const found = spectrum(sound);
  const floor = strongest(found).amplitude / 10;
  const bin = found.amplitudes.findIndex(
    (amplitude, index, all) => amplitude > floor && amplitude >= all[index - 1] && amplitude > all[index + 1],
  );
  return strongest(found, bin * found.binHz, bin * found.binHz).hz;
}

/** How far a single note is from a MIDI pitch. A wrong octave reads 1,200. */
export const centsOff = (sound: Sound, pitch: number) => cents(fundamental(sound), pitchToHz(pitch));

/** The strongest partial within half a semitone of a MIDI pitch, for finding the notes of a chord. */
export function partialAt(found: Spectrum, pitch: number) {
  const { hz, amplitude } = strongest(found, pitchToHz(pitch - 0.5), pitchToHz(pitch + 0.5));
  return { cents: cents(hz, pitchToHz(pitch)), amplitude };
}

/** The share of the power that lies between two frequencies. */
export function bandShare({ amplitudes, binHz }: Spectrum, lowHz: number, highHz = Infinity): number {
  const power = (bins: Float64Array) => bins.reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  return power(amplitudes.subarray(Math.ceil(lowHz / binHz), highHz / binHz)) / power(amplitudes);
}

/** The mean frequency, weighted by power: how bright the sound is. */
export function centroid({ amplitudes, binHz }: Spectrum): number {
  const moment = amplitudes.reduce((sum, amplitude, bin) => sum + amplitude ** 2 * bin, 0);
  return (binHz * moment) / amplitudes.reduce((sum, amplitude) => sum + amplitude ** 2, 0);
}
