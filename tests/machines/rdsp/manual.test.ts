// Every example in the RDSP manual, and each field of SOUND.
import { describe, expect, test } from 'vitest';
import { Oscillator } from '../../../src/machines/rdsp/chip/oscillator.ts';
import {
  cents,
  centsOff,
  ending,
  fundamental,
  onset,
  peak,
  rms,
  slice,
  spectrum,
  strongest,
} from '../../support/measure.ts';
import { brightness, dutyOf, errorOf, isSame, run } from './support.ts';

const crossings = ({ samples }) => samples.filter((sample, frame) => sample * samples[frame - 1] < 0).length;
/** Noise changes sign on half of its steps. */
const noiseRate = (sound) => 4 * crossings(slice(sound, 0, 0.5));
const noteAt = (sound, from, to) =>
  Math.round(60 + cents(fundamental(slice(sound, from, to)), 261.626) / 100);

describe("the manual's examples", () => {
  test('SOUND 1,-15,172,50 is a square on middle C, for 0.5 s', () => {
    const sound = run('SOUND 1,-15,172,50');
    expect(Math.abs(centsOff(sound, 60))).toBeLessThan(0.5);
    expect(dutyOf(sound, 0, 0.5)).toBeCloseTo(0.5, 2);
    expect(onset(sound)).toBeLessThan(0.0001);
    expect(ending(sound)).toBeCloseTo(0.5, 2);
  });

  test("SOUND 1,-15,101,10, the BBC Micro's middle C, is lower and shorter here", () => {
    const sound = run('SOUND 1,-15,101,10');
    expect(Math.abs(centsOff(slice(sound, 0, 0.1), 42.25))).toBeLessThan(5);
    expect(ending(sound)).toBeCloseTo(0.1, 2);
  });

  test('SOUND 0,-15,0,50 is a narrow pulse', () => {
    const sound = run('SOUND 0,-15,0,50');
    expect(dutyOf(sound, 0, 0.5)).toBeCloseTo(1 / 16, 1);
    expect(noteAt(sound, 0, 0.5)).toBe(72);
    expect(ending(sound)).toBeCloseTo(0.5, 2);
  });

  test('SOUND 0,-15,4,50 is noise', () => {
    const sound = run('SOUND 0,-15,4,50');
    expect(strongest(spectrum(slice(sound, 0, 0.5))).amplitude).toBeLessThan(rms(sound) / 4);
    expect(noiseRate(sound) / 7812).toBeCloseTo(1, 1);
    expect(ending(sound)).toBeCloseTo(0.5, 2);
  });

  test("SOUND 1,0,0,50 : SOUND 0,-8,7,50 is noise at silent channel 1's pitch", () => {
    const sound = run('SOUND 1,0,0,50 : SOUND 0,-8,7,50');
    expect(peak(sound) / peak(run('SOUND 0,-15,7,50'))).toBeCloseTo(8 / 15, 2);
    expect(noiseRate(sound)).toBeGreaterThan(150);
    expect(noiseRate(sound)).toBeLessThan(310);
    expect(noiseRate(run('SOUND 1,0,316,50 : SOUND 0,-8,7,50')) / 22_050).toBeCloseTo(1, 1);
  });

  test('channel 0 follows channel 1 only when it is triggered again', () => {
    const first = 'SOUND 1,0,100,50 : SOUND 0,-8,7,50';
    expect(isSame(run(`${first} : WAIT 10 : SOUND 1,0,300,50`), run(first))).toBe(true);
    expect(noteAt(run('SOUND 1,0,208,50 : SOUND 0,-8,3,50'), 0, 0.5)).toBe(69);
  });

  test('SOUND 1, -15, 100, 20 and SOUND 1, &1fff, 100, 200 differ only in length', () => {
    const [short, long] = ['SOUND 1, -15, 100, 20', 'SOUND 1, &1fff, 100, 200'].map((line) =>
      run(line, { seconds: 2.2 }),
    );
    expect(isSame(slice(short, 0, 0.2), slice(long, 0, 0.2))).toBe(true);
    expect(ending(short)).toBeCloseTo(0.2, 2);
    expect(ending(long)).toBeCloseTo(2, 2);
  });

  test('an ADSR of 20808020 is &20, &80, &80 and &20', () => {
    const play = '\nSOUND &11,&01ff,172,200';
    const sound = run(`*renvelope 1 Swell 1f f0 0000 0000 000000 20808020${play}`, { seconds: 2.5 });
    const basic = run(`ENVELOPE 1,&1f,&f0,0,0,0,0,0,0,0,&20,&80,&80,&20${play}`, { seconds: 2.5 });
    expect(isSame(sound, basic)).toBe(true);
    expect(onset(sound, 0.999 * peak(sound))).toBeCloseTo(0.32, 2);
    expect(peak(slice(sound, 1.6)) / peak(sound)).toBeCloseTo(0.5, 2);
    expect(ending(sound, 0)).toBeCloseTo(2.32, 2);
  });
});

describe('the oscillator', () => {
  function waveOf(wave, pitch = 100) {
    const oscillator = new Oscillator(0);
    const frames = new Int32Array(44_100);
    oscillator.start(wave);
    oscillator.tune(pitch);
    oscillator.render(frames, 0, frames.length);
    return frames;
  }

  test('has 365 pitches, a quarter of a semitone apart', () => {
    const oscillator = new Oscillator(0);
    for (let pitch = 0; pitch <= 364; pitch++) {
      oscillator.tune(pitch);
      expect(Math.abs(cents(44_100 / oscillator.turnFrames, 21.8268) - 25 * pitch)).toBeLessThan(0.01);
    }
    expect(Math.abs(centsOff(run('SOUND 1,&40ff,0,100'), 17))).toBeLessThan(1);
    expect(Math.abs(centsOff(run('SOUND 1,&40ff,&16c,100'), 108))).toBeLessThan(1);
  });

  test.each([
    ['saw', '20', [1 / 2, 1 / 3]],
    ['triangle', '40', [0, 1 / 9]],
    ['square', '1f', [0, 1 / 3]],
  ])('the %s has its harmonics', (_, wave, shares) => {
    const found = spectrum(run(`SOUND 1,&${wave}ff,160,100`));
    const [first, ...others] = [220, 440, 660].map((hz) => strongest(found, hz - 5, hz + 5).amplitude);
    for (const [index, share] of shares.entries()) expect(others[index] / first).toBeCloseTo(share, 1);
  });

  test.each([
    ['01', 0.01],
    ['10', 0.255],
    ['1f', 0.5],
  ])('pulse &%s has a duty of %f', (wave, duty) => {
    expect(dutyOf(run(`SOUND 1,&${wave}ff,160,100`), 0, 1)).toBeCloseTo(duty, 2);
  });

  test.each([0x3f, 0x5f, 0x60, 0x9f, 0xa0, 0xc0, 0xff])('mask %i is the AND of its waves', (mask) => {
    const isTriangleHalved = (mask & 0x3f) !== 0;
    const parts = [0x1f, 0x20, 0x40, 0x80]
      .filter((wave) => mask & wave)
      .map((wave) => waveOf(wave).map((value) => (wave === 0x40 && isTriangleHalved ? value >> 1 : value)));
    const expected = parts.reduce((all, part) => all.map((value, frame) => value & part[frame]));
    expect(isSame({ samples: waveOf(mask) }, { samples: expected })).toBe(true);
  });

  test('noise is the top bit of its congruential generator', () => {
    let state = 0x9e3779b1n;
    for (const value of waveOf(0x80, 364).subarray(0, 200)) {
      state = (22_695_477n * state + 1n) % 2n ** 32n;
      expect(value < 0).toBe(state >= 2n ** 31n);
    }
  });

  test('a mask of 0 is silent', () => {
    expect(peak(run('SOUND 1,&00ff,172,50'))).toBe(0);
  });
});

describe('SOUND', () => {
  test('plays on all 16 channels at once', () => {
    const found = spectrum(
      run(Array.from({ length: 16 }, (_, n) => `SOUND ${n},&4080,${208 + 4 * n},100`).join(':')),
    );
    for (let n = 0; n < 16; n++) {
      const hz = 440 * 2 ** (n / 12);
      expect(strongest(found, hz - 2, hz + 2).amplitude).toBeGreaterThan(0.1);
    }
  });

  test('volume is in proportion', () => {
    expect(peak(run('SOUND 1,&1f40,172,9')) / peak(run('SOUND 1,&1fff,172,9'))).toBeCloseTo(0x40 / 0xff, 2);
  });

  test('pan is centred at 0 and 8, left at 1 and right at &f', () => {
    const sides = (digit) => {
      const sound = run(`SOUND &${digit}001,-15,172,9`);
      return Math.round((100 * rms(sound.right) ** 2) / (rms(sound) ** 2 + rms(sound.right) ** 2));
    };
    expect([0, 8, 1, 4, 'f'].map(sides)).toEqual([50, 50, 0, 22, 100]);
  });

  test('each digit of cutoff is brighter than the one below, and 0 is no filter', () => {
    const centres = Array.from({ length: 15 }, (_, n) =>
      brightness(run(`SOUND 1,&80ff,${n + 1}*4096+364,100`), 0, 1),
    );
    expect(centres).toEqual(centres.toSorted((first, second) => first - second));
    expect(isSame(run('SOUND 1,&20ff,&f0ac,9'), run('SOUND 1,&20ff,&00ac,9'))).toBe(true);
  });

  test("resonance rises by even digits, and leaves the pitch's ninth bit alone", () => {
    const peaks = [0, 2, 4, 6, 8, 10, 12, 14].map((digit) => {
      const found = spectrum(run(`SOUND 1,&20ff,&8000+${digit}*256,100`));
      return strongest(found, 1150, 1300).amplitude;
    });
    expect(peaks).toEqual(peaks.toSorted((first, second) => first - second));
    expect(peaks[7] / peaks[0]).toBeGreaterThan(4);
    expect(noteAt(run('SOUND 1,&40ff,&ff0c,50'), 0, 0.5)).toBe(84);
  });

  test('a second sound replaces the first, and all that waits', () => {
    const sound = run('SOUND 1,-15,172,50 : SOUND &801,-15,100,50 : SOUND 1,-15,208,20');
    expect(isSame(sound, run('SOUND 1,-15,208,20'))).toBe(true);
  });

  test('a muted channel is silent, and takes its time', () => {
    expect(onset(run('SOUND &201,-15,172,30 : SOUND &801,-15,172,10'))).toBeCloseTo(0.3, 3);
  });

  test('XOR with a muted channel gives the sum and the difference alone', () => {
    const found = spectrum(run('SOUND &201,-15,100,100 : SOUND &402,-15,208,100'));
    const at = (hz) => strongest(found, hz - 2, hz + 2).amplitude;
    expect(Math.min(at(440 - 92.5), at(440 + 92.5))).toBeGreaterThan(0.1);
    expect(Math.max(at(92.5), at(440))).toBeLessThan(0.01);
  });

  test('XOR with an idle channel changes nothing', () => {
    expect(isSame(run('SOUND &402,-15,208,50'), run('SOUND 2,-15,208,50'))).toBe(true);
  });

  test('queued sounds follow one another', () => {
    const sound = run('SOUND &801,-15,172,20 : SOUND &801,-15,188,30 : SOUND &801,-15,200,20');
    expect([noteAt(sound, 0, 0.2), noteAt(sound, 0.2, 0.5), noteAt(sound, 0.5, 0.7)]).toEqual([60, 64, 67]);
    expect(ending(sound)).toBeCloseTo(0.7, 2);
  });

  test('a queue holds 365, and keeps exact time', () => {
    const rests = 'SOUND &801,0,0,1\n'.repeat(364);
    expect(onset(run(`${rests}SOUND &801,-15,172,9`, { seconds: 4 }), 0)).toBe((364 * 441) / 44_100);
    expect(errorOf(`${rests}SOUND &801,0,0,1\nSOUND &801,0,0,1`)).toBe(
      "366:1: Channel 1's queue is full: it holds 365 sounds.",
    );
  });

  test('a queue that overflows after a wait drops the sound, and says so', () => {
    const sound = run(`SOUND 1,0,0,500\n${'SOUND &801,0,0,1\n'.repeat(365)}WAIT 1 : SOUND &801,0,0,1`);
    expect(sound.machine.fault).toBe('Channel 1 has 365 sounds waiting, so another was dropped.');
  });

  test('synchronised sounds wait for each other, group by group', () => {
    const pair = (first, second) => `SOUND &1901,-15,172,${first} : SOUND &f902,-15,200,${second}`;
    const sound = run(`SOUND 1,0,0,30 : ${pair(10, 30)} : ${pair(10, 10)}`);
    expect([onset(sound, 0), onset(sound.right, 0)]).toEqual([0.3, 0.3]);
    expect(onset(slice(sound, 0.45), 0)).toBeCloseTo(0.15, 4);
  });

  test('a synchronised sound waits for one that is typed later, and for none that is gone', () => {
    expect(onset(run('SOUND &101,-15,172,10 : WAIT 40 : SOUND &102,0,0,10'), 0)).toBe(0.4);
    expect(onset(run('SOUND &101,-15,172,10'), 0)).toBe(0);
    expect(
      onset(run('SOUND 2,0,0,90 : SOUND &902,0,0,9 : SOUND &101,-15,172,9 : WAIT 20 : SOUND 2,0,0,1'), 0),
    ).toBe(0.2);
  });
});
