import { describe, expect, test } from 'vitest';
import { pitchToHz } from '../../../src/machines/signal/pitch.ts';
import {
  bandShare,
  cents,
  decibels,
  partialAt,
  peak,
  rms,
  slice,
  spectrum,
  strongest,
} from '../../support/measure.ts';
import { amplitudeAt, cluster, ftype, PITCHED, playDsp, RATE, STILL, spec, steady } from './support.ts';

const DRY = { ftype: ftype('none') };

/** Each harmonic against the first, in dB. */
function harmonics(sound, pitch, controls, numbers) {
  const played = steady(sound, pitch, { ...DRY, ...controls });
  const at = (number) => amplitudeAt(played, number * pitchToHz(pitch));
  return numbers.map((number) => decibels(at(number) / at(1)));
}

/** The power of the aliases below 5 kHz against the fundamental's, in dB. */
function aliasing(sound, hz) {
  let power = 0;
  for (let harmonic = Math.ceil(RATE / 2 / hz); harmonic < 200; harmonic++) {
    const alias = Math.abs(harmonic * hz - RATE * Math.round((harmonic * hz) / RATE));
    if (alias < 5000) power += amplitudeAt(sound, alias) ** 2;
  }
  return decibels(Math.sqrt(power) / amplitudeAt(sound, hz));
}

/** The frequency from each rise through zero to the next. */
function frequencies({ samples, rate }) {
  const rises = [];
  for (let at = 1; at < samples.length; at++) {
    if (samples[at - 1] < 0 && samples[at] >= 0)
      rises.push(at - samples[at] / (samples[at] - samples[at - 1]));
  }
  return rises.slice(1).map((rise, index) => rate / (rise - rises[index]));
}

describe('pitch', () => {
  const centsOff = (sound, pitch, options) =>
    partialAt(spectrum(steady(sound, pitch, {}, { seconds: pitch < 48 ? 0.4 : 0.1, ...options })), pitch)
      .cents;

  test.each(['bass', 'sine'])('%s is within a cent at every note from 24 to 108', (sound) => {
    const [seconds, controls] = [0.24, { ...STILL, release: 0 }];
    const notes = cluster(85, { sound, seconds, controls }, 24).map((note, index) => ({
      ...note,
      at: 0.01 + index / 4,
    }));
    const played = playDsp(notes, { seconds: 21.3 });
    for (const { pitch, at } of notes) {
      const found = partialAt(spectrum(slice(played, at + 0.01, at + seconds)), pitch);
      expect(Math.abs(found.cents), `note ${pitch}`).toBeLessThan(1);
    }
  });

  test.each(PITCHED)('%s is within a cent across that range, and between notes', (sound) => {
    for (const pitch of [24, 41, 60.37, 85, 108]) expect(Math.abs(centsOff(sound, pitch))).toBeLessThan(1);
  });

  test.each([44_100, 96_000])('is the same at %i Hz', (rate) => {
    expect(Math.abs(centsOff('saw', 69, { rate }))).toBeLessThan(1);
  });

  test.each([6, 20, 40])('a vibrato of %i Hz is within 2% of that rate', (vib) => {
    const found = spectrum(steady('sine', 93, { vib, vibmod: 0.05 }, { seconds: 1 }));
    const sideband = strongest(found, 1760 + 0.6 * vib, 1760 + 1.4 * vib);
    expect(Math.abs((sideband.hz - 1760) / vib - 1)).toBeLessThan(0.02);
  });

  test('vibrato has the rate and the depth asked for', () => {
    const found = frequencies(steady('sine', 81, { vib: 5, vibmod: 1 }, { seconds: 2 }));
    const swing = found.map((hz) => cents(hz, 880));
    expect(Math.max(...swing) / 100).toBeCloseTo(1, 1);
    expect(Math.min(...swing) / 100).toBeCloseTo(-1, 1);
    expect(swing.filter((value, index) => value >= 0 && swing[index - 1] < 0)).toHaveLength(10);
  });
});

describe('waveforms', () => {
  test.each(['bass', 'saw'])('%s has at least 20 dB less aliasing than a naive saw', (sound) => {
    const hz = pitchToHz(90);
    const samples = new Float32Array(RATE / 4).map((_, index) => (((index * hz) / RATE) % 1) - 0.5);
    const naive = aliasing({ samples, rate: RATE }, hz);
    expect(naive - aliasing(steady(sound, 90, DRY), hz)).toBeGreaterThan(20);
  });

  test('the DPW saw falls as 1/n, and is as loud at every pitch', () => {
    const numbers = [2, 3, 10, 30];
    harmonics('bass', 45, {}, numbers).forEach((level, index) => {
      expect(level).toBeCloseTo(decibels(1 / numbers[index]), 0);
    });
    for (const pitch of [12, 36, 60, 84]) {
      const first = amplitudeAt(steady('bass', pitch, DRY, { seconds: 0.5 }), pitchToHz(pitch));
      expect(first).toBeCloseTo(Math.SQRT1_2 / Math.PI, 1);
    }
  });

  test("Lane's saw is a rectified sine through a high-pass at 16 times the note", () => {
    const paper = (n) => n / (n * n - 0.25) / Math.hypot(1, n / 16);
    const numbers = [2, 3, 8, 16, 30];
    harmonics('saw', 45, {}, numbers).forEach((level, index) => {
      expect(level).toBeCloseTo(decibels(paper(numbers[index]) / paper(1)), 0);
    });
  });

  test("Lane's sine is pure, and his triangle and square are odd harmonics", () => {
    expect(Math.max(...harmonics('sine', 57, {}, [2, 3, 4, 5]))).toBeLessThan(-90);
    const [second, third, fourth] = harmonics('tri', 57, {}, [2, 3, 4]);
    expect(Math.max(second, fourth)).toBeLessThan(-40);
    expect(third).toBeCloseTo(decibels(0.75 / 8.75), 0);
    const square = harmonics('square', 57, {}, [2, 3, 4]);
    expect(Math.max(square[0], square[2])).toBeLessThan(-60);
    expect(square[1]).toBeCloseTo(-12, 0);
  });

  test('the quadrature oscillator keeps its level', () => {
    const played = steady('sine', 100, {}, { seconds: 10 });
    expect(rms(slice(played, 9.5)) / rms(slice(played, 0, 0.5))).toBeCloseTo(1, 3);
  });

  test.each(['pwm', 'square'])('%s is high for the share that duty says', (sound) => {
    for (const duty of [0.1, 0.25, 0.5, 0.8]) {
      const { samples } = steady(sound, 69 + 12 * Math.log2(200 / 440), { duty });
      const middle = (Math.max(...samples) + Math.min(...samples)) / 2;
      expect(samples.filter((sample) => sample > middle).length / samples.length).toBeCloseTo(duty, 1);
    }
  });

  test('the second envelope moves the duty', () => {
    const controls = { duty: 0.1, dutyenv: 0.4, lpattack: 0.01, lpsustain: 1 };
    expect(harmonics('pwm', 57, controls, [2])[0]).toBeLessThan(-50);
    expect(harmonics('pwm', 57, { ...controls, dutyenv: 0 }, [2])[0]).toBeGreaterThan(-1);
  });

  test('ring modulation leaves the sum and the difference', () => {
    const played = steady('sine', 69, { ring: 1, ringf: 100 });
    const [below, at, above] = [340, 440, 540].map((hz) => amplitudeAt(played, hz));
    expect(below).toBeCloseTo(amplitudeAt(steady('sine', 69), 440) / 2, 1);
    expect(above).toBeCloseTo(below, 3);
    expect(decibels(at / below)).toBeLessThan(-60);
  });

  test('noise is the xorshift of the report, is white, and differs from note to note', () => {
    const note = { sound: 'noise', seconds: 0.5, controls: { ...STILL, ...DRY, release: 0 } };
    const played = playDsp([note, { ...note, at: 0.6 }], { seconds: 0.7 });
    const words = [0x0c0981, 0x6144c1, 0x0e4f21, 0xa85131, 0x049829, 0x9f01bd];
    words.forEach((word, index) => {
      const wanted = (((word << 8) >> 8) / 2 ** 23) * 0.5 * Math.SQRT1_2;
      expect(slice(played, 0.05).samples[index + 1]).toBeCloseTo(wanted, 3);
    });
    const found = spectrum(slice(played, 0.05, 0.55));
    for (const low of [0, 6000, 12_000, 18_000])
      expect(bandShare(found, low, low + 6000)).toBeCloseTo(0.25, 1);
    expect(slice(played, 0.6, 0.61).samples).not.toEqual(slice(played, 0.05, 0.06).samples);
  });
});

describe('loudness', () => {
  test.each(spec.sounds)('$name peaks near 0.35, and each variant is its own', ({ name, variants }) => {
    const heard = Array.from({ length: variants + 1 }, (_, variant) =>
      playDsp([{ sound: name, variant, seconds: 1 }], { seconds: 0.8 }),
    );
    expect(peak(heard[0])).toBeGreaterThan(0.25);
    for (const sound of heard) {
      expect(peak(sound)).toBeGreaterThan(0.08);
      expect(peak(sound)).toBeLessThan(0.55);
    }
    expect(new Set(heard.map(rms)).size).toBe(variants);
    expect(rms(heard[variants])).toBe(rms(heard[0]));
  });

  test.each(PITCHED.filter((name) => name !== 'epiano'))('%s is held near -20 dBFS', (sound) => {
    const held = slice(playDsp([{ sound, seconds: 1 }]), 0.5);
    expect(Math.abs(decibels(rms(held)) + 20)).toBeLessThan(2);
  });

  test('gain scales a note, and pan keeps its power', () => {
    const levels = (controls) => {
      const played = playDsp([{ sound: 'saw', controls }], { seconds: 0.2 });
      return [rms(played), rms(played.right)];
    };
    const [centre] = levels({});
    const relative = (controls) => levels(controls).map((level) => Number((level / centre).toFixed(2)));
    expect(relative({ gain: 0.5 })).toEqual([0.5, 0.5]);
    expect(relative({ gain: 0 })).toEqual([0, 0]);
    expect(relative({ pan: 0 })).toEqual([1.41, 0]);
    expect(relative({ pan: 0.75 })).toEqual([0.71, 1.22]);
    expect(relative({ pan: 1 })).toEqual([0, 1.41]);
  });
});
