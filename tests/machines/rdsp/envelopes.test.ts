import { describe, expect, test } from 'vitest';
import { Amplifier } from '../../../src/machines/rdsp/chip/amplifier.ts';
import { cutoffHz, cutoffOfDigit, Filter } from '../../../src/machines/rdsp/chip/filter.ts';
import { Mix } from '../../../src/machines/rdsp/chip/mix.ts';
import {
  cents,
  decibels,
  ending,
  fundamental,
  peak,
  rms,
  slice,
  spectrum,
  strongest,
} from '../../support/measure.ts';
import { brightness, dutyOf, isSame, run } from './support.ts';

const FLAT = { W: 0x40, F: 0xf0, O: 0, T: 10, S2: 0, S13: 0, D1: 0, D2: 0, D3: 0, A: 0, D: 0, S: 255, R: 0 };
const shaped = (fields, { number = 1, centiseconds = 100 } = {}) =>
  run(
    `ENVELOPE ${number},${Object.values({ ...FLAT, ...fields })}\nSOUND &11,${number * 256 + 255},208,${centiseconds}`,
  );

/** One measure for each of the first tenths of a second. */
const tenths = (count, measure) =>
  Array.from({ length: count }, (_, tenth) => measure(tenth / 10 + 0.005, tenth / 10 + 0.095));
const stepsUp = (sound) => (from, to) => Math.round(cents(fundamental(slice(sound, from, to)), 440) / 25) + 0;

test('each of the 128 wave envelopes can be defined and played', () => {
  const script = Array.from(
    { length: 128 },
    (_, n) => `ENVELOPE ${n},&40,&f0,&10,1,0,1,${n},0,0,0,0,255,0`,
  ).join('\n');
  for (const n of [0, 15, 64, 127])
    expect(stepsUp(run(`${script}\nSOUND &10,${n * 256 + 255},208,50`))(0, 0.5)).toBe(n);
});

test('an envelope may have wave &ff', () => {
  expect(rms(shaped({ W: 0xff }))).toBeGreaterThan(0.05);
});

describe('the ADSR', () => {
  test('is straight lines in centiseconds, and sustains in proportion', () => {
    const sound = shaped({ W: 0x1f, A: 20, D: 20, S: 51, R: 20 }, { centiseconds: 60 });
    const levels = tenths(9, (from, to) =>
      Math.round((100 * rms(slice(sound, from + 0.04, to - 0.04))) / 0.21875),
    );
    expect(levels).toEqual([25, 75, 80, 40, 20, 20, 15, 5, 0]);
  });

  test('releases from wherever it has got to', () => {
    const sound = shaped({ W: 0x1f, A: 100, R: 10 }, { centiseconds: 25 });
    expect(peak(sound) / 0.21875).toBeCloseTo(0.25, 2);
    expect(ending(sound, 0)).toBeCloseTo(0.35, 2);
  });

  test('raises the pitch by an octave at its peak', () => {
    expect([255, 128].map((S) => stepsUp(shaped({ O: 1, S }))(0.1, 0.9))).toEqual([47, 24]);
  });

  test('opens the filter', () => {
    const fields = { W: 0x20, F: 0x50, D: 50, S: 40 };
    const [still, swept] = [0, 2].map((O) => shaped({ ...fields, O }));
    expect(brightness(still, 0.01, 0.1)).toBeCloseTo(brightness(still, 0.6, 0.9), -1);
    expect(brightness(swept, 0.01, 0.1)).toBeGreaterThan(1.4 * brightness(swept, 0.6, 0.9));
  });

  test('widens the pulse', () => {
    expect(dutyOf(shaped({ W: 1, O: 4 }), 0.1, 0.9)).toBeCloseTo(0.41, 2);
    expect(dutyOf(shaped({ W: 1, O: 4, S: 64 }), 0.1, 0.9)).toBeCloseTo(0.11, 2);
  });
});

describe('the three stages', () => {
  const STAGES = { S13: 2, S2: 1, D1: 8, D2: -20, D3: 12 };

  test('step the pitch, and then hold', () => {
    expect(tenths(7, stepsUp(shaped({ ...STAGES, O: 0x10 })))).toEqual([8, 16, -4, 8, 20, 20, 20]);
  });

  test('loop from the start', () => {
    expect(tenths(8, stepsUp(shaped({ ...STAGES, O: 0x90 })))).toEqual([8, 16, -4, 8, 20, 8, 16, -4]);
  });

  test('take a delta as a signed byte', () => {
    expect(isSame(shaped({ ...STAGES, O: 0x10, D2: 236 }), shaped({ ...STAGES, O: 0x10 }))).toBe(true);
  });

  test('step the level', () => {
    const sound = shaped({ W: 0x1f, O: 8, S13: 1, S2: 2, D1: 64, D2: -128, D3: -128 });
    expect(tenths(4, (from, to) => (peak(slice(sound, from, to)) / 0.21875).toFixed(2))).toEqual([
      '1.25',
      '0.75',
      '0.25',
      '0.00',
    ]);
  });

  test('step the filter', () => {
    const sound = shaped({ W: 0x20, F: 0x8f, O: 0x20, S13: 1, S2: 1, D1: 3, D2: 26, D3: 27 });
    const peaks = tenths(3, (from, to) => strongest(spectrum(slice(sound, from, to)), 1000).hz);
    expect(peaks.map((hz) => Math.round(hz / 440))).toEqual([3, 6, 12]);
  });

  test('step the pulse width', () => {
    const sound = shaped({ W: 0x1f, O: 0x40, S13: 1, S2: 1, D1: -64, D2: 127, D3: 127 });
    expect(tenths(3, (from, to) => Math.round(20 * dutyOf(sound, from, to)))).toEqual([5, 15, 20]);
  });

  test('do nothing unless routed', () => {
    expect(isSame(shaped({ ...STAGES, O: 0x80 }), shaped({}))).toBe(true);
  });
});

describe('the filter', () => {
  /** The last 4,096 frames that come out. `adjust` may change the filter before each 16 frames. */
  function filtered(cutoff, resonance, wave, frames = 8192, adjust = (_filter, _frame) => {}) {
    const [filter, amplifier, mix] = [
      Object.assign(new Filter(), { cutoff, resonance }),
      new Amplifier(),
      new Mix(),
    ];
    for (let frame = 0; frame < frames; frame += 16) {
      adjust(filter, frame);
      for (let at = 0; at < 16; at++) mix.wave[at] = wave(frame + at);
      amplifier.process(filter, 0, mix, 0, 16);
    }
    return { samples: Float32Array.from(amplifier.trace, (value) => value / 16), rate: 44_100 };
  }
  const sine = (hz) => (frame) => 20_000 * Math.sin((2 * Math.PI * hz * frame) / 44_100);
  const gainAt = (cutoff, resonance, hz) =>
    decibels((Math.SQRT2 * rms(filtered(cutoff, resonance, sine(hz)))) / 20_000);

  test('falls by 12 dB an octave', () => {
    expect(gainAt(100, 0, 2000) - gainAt(100, 0, 4000)).toBeCloseTo(12, 0);
    expect(gainAt(100, 0, cutoffHz(100))).toBeCloseTo(-6, 0);
  });

  test.each([8, 15])('has its peak level to 1.5 dB across the 16 cutoffs, at resonance %i', (resonance) => {
    const cutoffs = Array.from({ length: 16 }, (_, digit) => cutoffOfDigit(digit));
    const gains = cutoffs.map((cutoff) => gainAt(cutoff, resonance, cutoffHz(cutoff)));
    expect(Math.max(...gains) - Math.min(...gains)).toBeLessThan(1.5);
    expect(Math.min(...gains)).toBeGreaterThan(resonance / 4);
  });

  test('is linear for the worst input at any setting, so nothing overflows', () => {
    for (let cutoff = 0; cutoff <= 255; cutoff += 5) {
      const square = (level) => (frame) => (sine(cutoffHz(cutoff))(frame) >= 0 ? level : -level);
      for (const resonance of [0, 3, 7, 11, 15]) {
        const [loud, soft] = [32_767, 8192].map((level) => filtered(cutoff, resonance, square(level), 4096));
        const errors = loud.samples.map((sample, frame) => sample - 4 * soft.samples[frame]);
        expect(peak({ samples: errors })).toBeLessThan(0.03 * 32_767);
      }
    }
  });

  test('settles after its settings have jumped about', () => {
    const wild = 40_960;
    const wave = (frame) => (frame < wild ? (frame % 3 ? 32_767 : -32_768) : 0);
    const adjust = (filter, frame) =>
      Object.assign(filter, {
        cutoff: frame < wild ? ((frame / 16) * 97) % 256 : 200,
        resonance: frame % 7 ? 15 : 0,
      });
    expect(peak(filtered(0, 0, wave, wild, adjust))).toBeLessThanOrEqual(4 * 32_768);
    expect(peak(filtered(0, 0, wave, wild + 8192, adjust))).toBeLessThan(8);
  });
});
