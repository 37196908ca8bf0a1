import { describe, expect, test } from 'vitest';
import { PRESET_NAMES } from '../../../src/machines/rdsp/chip/presets.ts';
import { spec } from '../../../src/machines/rdsp/spec.ts';
import {
  bandShare,
  centsOff,
  decibels,
  ending,
  mean,
  onset,
  onsets,
  partialAt,
  peak,
  rms,
  slice,
  spectrum,
  steepestStep,
  strongest,
} from '../../support/measure.ts';
import { renderSound } from '../../support/perform.ts';
import { START } from '../../support/play.ts';
import { brightness, build, dutyOf, isSame, notes, SINE_FILE_PEAK, sineFile } from './support.ts';

const WAVES = ['pulse', 'square', 'saw', 'tri', 'noise'];
const one = (sound, controls = {}, more = {}, options = {}) =>
  notes([{ sound, pitch: 57, seconds: 0.8, controls, ...more }], options);

describe.each([44_100, 48_000])('at %i Hz', (rate) => {
  test.each([...WAVES, 'env:0', 'env:8', 'env:10'])(
    '%s is within 0.5 ms of the grid, from the first note',
    (name) => {
      const set = `bpm(133)\ns("${name}*4").legato(0.2).release(0).to(rdsp)`;
      const { stems, left } = renderSound(set, 2, { sampleRate: rate });
      for (const samples of [stems.get('rdsp'), left]) {
        const jumps = samples.map((sample, frame) => sample - (samples[frame - 1] ?? 0));
        const times = onsets({ samples: jumps, rate }, 0.003, 0.1);
        expect(times).toHaveLength(8);
        for (const [beat, time] of times.entries())
          expect(Math.abs(time - (beat * 60) / 133)).toBeLessThan(0.0005);
      }
    },
  );

  test.each(WAVES)('%s is as loud as the other machines, and ends in true silence', (name) => {
    const sound = one(name, {}, {}, { rate });
    expect(peak(sound)).toBeGreaterThan(0.2);
    expect(peak(sound)).toBeLessThan(0.42);
    expect(Math.abs(decibels(rms(slice(sound, 0.3, 0.8))) + 20)).toBeLessThan(2);
    expect(peak(slice(sound, 0.89))).toBe(0);
  });

  test.each([24, 45.25, 60, 83, 108])('note %f is in tune', (pitch) => {
    expect(Math.abs(centsOff(slice(one('tri', {}, { pitch }, { rate }), 0.25, 0.85), pitch))).toBeLessThan(1);
  });
});

test('resampling adds nothing that the chip did not play', () => {
  const files = { 'high.wav': sineFile({ hz: 15_000 }) };
  const sound = notes([{ sound: 'sample' }], { script: '*rload 0 high.wav', files, rate: 48_000 });
  const found = spectrum(slice(sound, 0.1, 0.5));
  expect(strongest(found).amplitude).toBeCloseTo(SINE_FILE_PEAK, 2);
  expect(1 - bandShare(found, 14_900, 15_100)).toBeLessThan(1e-6);
});

test('a note outside the 365 pitches moves by octaves', () => {
  expect(isSame(one('saw', {}, { pitch: 12 }), one('saw', {}, { pitch: 24 }))).toBe(true);
  expect(isSame(one('saw', {}, { pitch: 127 }), one('saw', {}, { pitch: 103 }))).toBe(true);
});

test.each(PRESET_NAMES.map((name, variant) => [name, variant]))(
  'preset %s sounds, and ends',
  (name, variant) => {
    const sound = one('env', {}, { variant }, { seconds: 2 });
    expect(peak(sound)).toBeGreaterThan(0.15);
    expect(peak(sound)).toBeLessThan(0.55);
    expect(peak(slice(sound, 1.8))).toBe(0);
    expect(spec.sounds.find((each) => each.name === 'env').description).toContain(name.toLowerCase());
  },
);

describe('controls', () => {
  test('gain is in proportion, and 0 is silent', () => {
    expect(rms(one('saw', { gain: 0.5 })) / rms(one('saw'))).toBeCloseTo(0.5, 2);
    expect(peak(one('saw', { gain: 0 }))).toBe(0);
  });

  test('pan keeps the power', () => {
    const [left, centre, right] = [0, 0.5, 1].map((pan) => one('saw', { pan }));
    expect([peak(left.right), peak(right)]).toEqual([0, 0]);
    expect(isSame(centre, centre.right)).toBe(true);
    expect(rms(left) / rms(centre)).toBeCloseTo(Math.SQRT2, 2);
  });

  test.each([0.1, 0.5, 0.8])('duty %f, with no offset to thump', (duty) => {
    const sound = one('pulse', { duty });
    expect(dutyOf(sound, 0.3, 0.8)).toBeCloseTo(duty, 2);
    expect(Math.abs(mean(slice(sound, 0.3, 0.8)))).toBeLessThan(0.001);
  });

  test.each([200, 1000, 8000])('a resonant cutoff of %i Hz peaks there', (cutoff) => {
    const sound = one('saw', { cutoff, resonance: 1 }, { pitch: 17 });
    const { hz } = strongest(spectrum(slice(sound, 0.3, 0.8)), cutoff / 2, cutoff * 2);
    expect(Math.abs(hz / cutoff - 1)).toBeLessThan(0.05);
  });

  test('lpenv opens the filter with the ADSR', () => {
    const sound = one('saw', { cutoff: 200, lpenv: 5, decay: 0.5, sustain: 0.1 });
    expect(brightness(sound, 0.06, 0.12)).toBeGreaterThan(1.5 * brightness(sound, 0.6, 0.8));
  });

  test('attack, decay and release are in seconds', () => {
    const sound = one(
      'square',
      { attack: 0.2, decay: 0.2, sustain: 0.5, release: 0.4 },
      {},
      { seconds: 1.5 },
    );
    const levels = [0.1, 0.2, 0.3, 0.6, 1].map((time) =>
      rms(slice(sound, START + time - 0.002, START + time + 0.002)),
    );
    for (const [index, level] of [0.5, 1, 0.75, 0.5, 0.25].entries()) {
      expect(levels[index] / 0.21875).toBeCloseTo(level, 1);
    }
    expect(ending(sound, 0)).toBeCloseTo(START + 1.2, 2);
  });

  test('wavemask takes the place of the wave', () => {
    expect(isSame(one('pulse', { wavemask: 32 }), one('saw'))).toBe(true);
  });

  test("envelope lends all but its wave, and the note's own controls win", () => {
    const script =
      'ENVELOPE 20,&20,&80,0,0,0,0,0,0,0,10,10,100,10\nENVELOPE 21,&40,&80,0,0,0,0,0,0,0,10,10,100,10';
    const own = one('env', {}, { variant: 21 }, { script });
    expect(isSame(one('tri', { envelope: 20 }, {}, { script }), own)).toBe(true);
    expect(onset(own, 0.1)).toBeGreaterThan(START + 0.03);
    expect(onset(one('env', { attack: 0 }, { variant: 21 }, { script }), 0.1)).toBeLessThan(START + 0.002);
  });

  test('send is heard without a script', () => {
    expect(ending(one('saw', { send: 0.5 }, { seconds: 0.1 }))).toBeGreaterThan(0.7);
    expect(ending(one('saw', { send: 0 }, { seconds: 0.1 }))).toBeLessThan(0.2);
  });

  test('xor rings with the channel before', () => {
    const carrier = { sound: 'square', pitch: 69, seconds: 0.8, controls: { channel: 3, xor: 1 } };
    const modulator = { sound: 'square', pitch: 45, seconds: 0.8, controls: { channel: 2, gain: 0 } };
    expect([330, 550]).toContain(Math.round(strongest(spectrum(notes([carrier, modulator]))).hz));
  });
});

describe('channels', () => {
  const cluster = Array.from({ length: 17 }, (_, index) => 60 + index * 1.25);
  const chord = (pitches, controls = {}) =>
    pitches.map((pitch) => ({ sound: 'tri', pitch, seconds: 0.9, controls }));
  const heard = (sound, pitches) => {
    const found = spectrum(slice(sound, 0.3, 0.9));
    return pitches.filter((pitch) => partialAt(found, pitch).amplitude > 0.08);
  };

  test('sixteen notes sound at once, and a seventeenth takes the oldest', () => {
    const events = chord(cluster).map((note, index) => ({ ...note, at: START + index / 1000 }));
    expect(heard(notes(events.slice(0, 16)), cluster)).toEqual(cluster.slice(0, 16));
    expect(heard(notes(events), cluster)).toEqual(cluster.slice(1));
  });

  test('short notes leave a held one alone', () => {
    const run = Array.from({ length: 40 }, (_, step) => ({
      sound: 'tri',
      pitch: 90,
      at: 0.06 + step / 200,
      seconds: 0.01,
    }));
    expect(heard(notes([...chord([60]), ...run]), [60])).toEqual([60]);
  });

  test("a named channel plays one note, with that channel's settings", () => {
    const sound = notes(chord([60, 64], { channel: 4 }), { script: '*rpan 5 0' });
    expect(heard(sound, [60, 64])).toEqual([64]);
    expect(peak(sound.right)).toBe(0);
  });

  test("other notes keep off the script's channels", () => {
    const sound = notes(chord(cluster.slice(0, 15)), { script: '*rpan 1 0' });
    expect(isSame(sound, sound.right)).toBe(true);
  });

  test('a note that is cut off does not click', () => {
    const low = { sound: 'tri', pitch: 36, seconds: 0.5, controls: { channel: 0, cutoff: 300 } };
    expect(steepestStep(notes([low, { ...low, at: 0.088 }]))).toBeLessThan(0.015);
  });

  test('the set is warned of notes that are lost', () => {
    const note = (controls) => ({ sound: 'saw', variant: 0, controls });
    expect(spec.clash(Array(16).fill(note({})))).toBeUndefined();
    expect(spec.clash(Array(17).fill(note({})))).toContain('16 of these 17');
    expect(spec.clash([note({ channel: 2 }), note({ channel: 2 })])).toContain('channel 2');
  });
});

describe('nothing sticks', () => {
  test('a key is held until its own release', () => {
    const release = (at, key) => ({ at, act: (machine, frame) => machine.release(key, frame) });
    const sound = notes([{ sound: 'saw', seconds: 30, key: 7 }, release(0.2, 8), release(0.5, 7)]);
    expect(ending(sound, 0)).toBeCloseTo(0.53, 1);
  });

  test('silence ends notes, queues, waits and tails, and forgets what has not begun', () => {
    const script = 'SOUND 1,-15,172,-1 : SOUND &801,-15,200,50 : WAIT 60 : SOUND 2,-15,100,50';
    const held = { sound: 'saw', seconds: 9, controls: { send: 1 } };
    const events = [held, { ...held, at: 0.305 }, { at: 0.3, act: (machine) => machine.silence() }];
    expect(peak(slice(notes(events, { script, rate: 48_000 }), 0.301))).toBe(0);
  });
});

describe('a script', () => {
  const BEEP = 'SOUND 1,-15,172,10';
  const load = (at, source, files = {}) => ({
    at,
    act: (machine, frame) => machine.load(build(source, files), frame),
  });

  test('runs when the set starts, on the first sample', () => {
    const samples = renderSound(`script(rdsp, \`${BEEP}\`)`, 1).stems.get('rdsp');
    expect(onset({ samples, rate: 48_000 })).toBeLessThan(0.0005);
  });

  test('runs again only when it has changed', () => {
    const sound = notes([load(0.3, BEEP), load(0.6, `${BEEP} : *rvolume 200`)], { script: BEEP });
    expect(onsets(sound).map((time) => time.toFixed(1))).toEqual(['0.0', '0.6']);
  });

  test('runs again when its file has changed', () => {
    const script = '*rload 1 a.wav : SOUND &21,&1ff,172,20';
    const sound = notes([load(0.5, script, { 'a.wav': sineFile({ hz: 880 }) })], {
      script,
      files: { 'a.wav': sineFile() },
    });
    expect(strongest(spectrum(slice(sound, 0.5))).hz).toBeCloseTo(880, 0);
  });

  test('that changes takes back the old settings and endless sounds, and lets notes ring', () => {
    const script = '*rvolume 64 : SOUND 1,&40ff,250,-1';
    const sound = notes([{ sound: 'tri', pitch: 57, seconds: 0.8 }, load(0.3, '')], { script });
    expect(isSame(slice(sound, 0.31), slice(one('tri'), 0.31))).toBe(true);
  });

  test('defines an envelope in time for the first note', () => {
    const set = 'script(rdsp, `ENVELOPE 1,&40,&f0,&10,1,0,1,48,0,0,0,0,255,0`)\nnote("a3").s("env:1")';
    expect(
      Math.abs(centsOff({ samples: renderSound(set, 1).stems.get('rdsp'), rate: 48_000 }, 69)),
    ).toBeLessThan(1);
  });
});
