import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pitchToHz } from '../../../src/machines/signal/pitch.ts';
import { centroid, decibels, peak, rms, slice, spectrum, strongest } from '../../support/measure.ts';
import { FORMULAS } from './formulas.ts';
import { ALL, amplitudeAt, built, displayed, ftype, playDsp, STILL, spec, steady } from './support.ts';

const TYPES = Object.keys(FORMULAS);

/** A saw of 25 Hz has a partial near every frequency. */
const PITCH = 69 + 12 * Math.log2(25 / 440);
const HARMONICS = [...new Set(Array.from({ length: 39 }, (_, step) => Math.round(2 ** (step / 4))))];
const saw = (controls) => steady('bass', PITCH, controls, { seconds: 0.4, settle: 0.25 });
const partials = (sound) => HARMONICS.map((harmonic) => amplitudeAt(sound, 25 * harmonic));
const dry = partials(saw({ ftype: ftype('none') }));

/** The largest difference in dB from a formula, where that is above -60 dB. */
function worstError(controls, formula) {
  const errors = partials(saw(controls)).map((amplitude, index) => {
    const wanted = decibels(formula(25 * HARMONICS[index]));
    return wanted > -60 ? Math.abs(decibels(amplitude / dry[index]) - wanted) : 0;
  });
  return Math.max(...errors);
}

describe('filters', () => {
  test.each(TYPES)('%s is within 0.5 dB of its formula down to -60 dB', (type) => {
    for (const cutoff of [100, 510, 3000, 12_000]) {
      for (const resonance of type.endsWith('1') ? [0] : [0, 0.9]) {
        const formula = (hz) => FORMULAS[type](hz, cutoff, resonance);
        const error = worstError({ ftype: ftype(type), cutoff, resonance }, formula);
        expect(error, `${cutoff} Hz, resonance ${resonance}`).toBeLessThan(0.5);
      }
    }
  });

  test('hpf is a second filter, after the first', () => {
    const both = (hz) => FORMULAS.lowpass4(hz, 2000, 0.5) * FORMULAS.highpass(hz, 400, 0);
    expect(worstError({ ftype: ftype('ladder'), cutoff: 2000, resonance: 0.5, hpf: 400 }, both)).toBeLessThan(
      0.5,
    );
  });

  test('the ladder has four poles and a real resonance', () => {
    const gainAt = (hz, resonance) => {
      const wet = steady('bass4', PITCH, { cutoff: 500, resonance }, { seconds: 0.4, settle: 0.1 });
      return decibels(amplitudeAt(wet, hz) / amplitudeAt(saw({ ftype: ftype('none') }), hz));
    };
    expect(gainAt(2000, 0) - gainAt(4000, 0)).toBeCloseTo(24, 0);
    expect(gainAt(500, 0.9)).toBeGreaterThan(15);
  });

  test.each(TYPES)('%s stops ringing at full resonance, at any cutoff', (type) => {
    // The routine is silent after its first block, and the amplifier stays open.
    const click = ' move x:(r6+BLOCKS),a\n tst a\n jeq white_noise';
    for (const cutoff of [200, 1000, 5000, 9000, 14_000, 20_000]) {
      const controls = { ...STILL, ftype: ftype(type), cutoff, resonance: 1 };
      const note = { sound: 'click', at: 0.01, seconds: 9, controls };
      const played = playDsp([note], { program: built({ click }), seconds: 0.6 });
      expect(peak(slice(played, 0.55)) / peak(played), `${cutoff} Hz`).toBeLessThan(0.02);
    }
  });

  test('no setting of any sound faults, sticks or runs away', () => {
    const extremes = ({ min, max, words }) =>
      words
        ? fc.integer({ min, max })
        : fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
    const controls = fc.record(Object.fromEntries(spec.controls.map((each) => [each.name, extremes(each)])), {
      requiredKeys: [],
    });
    const property = fc.property(fc.constantFrom(...ALL), fc.nat(127), controls, (sound, pitch, chosen) => {
      const note = { sound, pitch, at: 0.01, seconds: 0.1, controls: { ...chosen, trig: 0, release: 0.01 } };
      const played = playDsp([note], { seconds: 0.17 });
      expect(played.machine.fault).toBeUndefined();
      expect(Math.max(peak(played), peak(played.right))).toBeLessThan(8);
      expect(peak(slice(played, 0.15))).toBe(0);
      expect(displayed(played.machine).voices).toBe(0);
    });
    fc.assert(property, { seed: 56_303, numRuns: 80 });
  });

  test('a cutoff gives a sound with no filter a low-pass', () => {
    const fifth = (controls) => amplitudeAt(steady('saw', 57, controls), 1100);
    expect(decibels(fifth({ cutoff: 300 }) / fifth({}))).toBeCloseTo(
      decibels(FORMULAS.lowpass(1100, 300, 0)),
      1,
    );
  });

  test("the epiano's filter follows the note", () => {
    const third = (pitch) => {
      const sound = steady('epiano', pitch);
      return decibels(amplitudeAt(sound, 3 * pitchToHz(pitch)) / amplitudeAt(sound, pitchToHz(pitch)));
    };
    expect(third(72)).toBeCloseTo(third(48), 0);
  });
});

describe('modulation of the cutoff', () => {
  const ringing = { ...STILL, ftype: ftype('bandpass'), cutoff: 1000, resonance: 1 };
  const centreAt = (played, at) => strongest(spectrum(slice(played, at - 0.02, at + 0.02))).hz;

  test('the second envelope moves it by octaves, and has a release of its own', () => {
    const sweep = { lpenv: 2, lpattack: 0.2, lpdecay: 0.02, lpsustain: 0.5, lprelease: 0.05, release: 5 };
    const played = playDsp([{ sound: 'bass', pitch: 36, seconds: 0.5, controls: { ...ringing, ...sweep } }]);
    expect(centreAt(played, 0.15) / 1000).toBeCloseTo(2 ** (2 * 0.622), 0);
    expect(centreAt(played, 0.5) / 2000).toBeCloseTo(1, 1);
    expect(centreAt(played, 0.7) / 1000).toBeCloseTo(1, 1);
  });

  test('the table LFO swings it at its rate', () => {
    const controls = { ...ringing, lprate: 1, lpdepth: 1 };
    const played = playDsp([{ sound: 'lfobass', pitch: 24, seconds: 2, controls }], { seconds: 1.4 });
    expect(centreAt(played, 0.3) / 2000).toBeCloseTo(1, 1);
    expect(centreAt(played, 0.8) / 500).toBeCloseTo(1, 1);
    expect(centreAt(played, 1.3) / 2000).toBeCloseTo(1, 1);
  });

  test('envbass starts bright, and slide opens after its start', () => {
    const brightness = (sound, at) => {
      const part = slice(playDsp([{ sound, pitch: 48, seconds: 1 }]), at, at + 0.05);
      expect(rms(part)).toBeGreaterThan(0.01);
      return centroid(spectrum(part));
    };
    expect(brightness('envbass', 0.05)).toBeGreaterThan(1.5 * brightness('envbass', 0.8));
    expect(brightness('slide', 0.28)).toBeGreaterThan(2 * brightness('slide', 0.05));
  });
});
