import { describe, expect, test } from 'vitest';
import wavefile from 'wavefile';
import {
  bandShare,
  ending,
  onset,
  onsets,
  peak,
  rms,
  slice,
  spectrum,
  strongest,
} from '../../support/measure.ts';
import { brightness, isSame, run } from './support.ts';

const BEEP = 'SOUND 1,-15,172,5';

test('*rstop silences the chip until *rstart', () => {
  const sound = run(
    `SOUND 2,-15,100,90 : WAIT 10 : *rstop : WAIT 10 : ${BEEP} : WAIT 30 : *rstart : ${BEEP}`,
  );
  expect(peak(slice(sound, 0.1, 0.5))).toBe(0);
  expect(onsets(sound).map((time) => time.toFixed(2))).toEqual(['0.00', '0.50']);
});

test.each([
  ['*rsound 1 0 31 255 172 20', 'SOUND 1,-15,172,20'],
  ['*rsound 0 &1000 &20 128 &8aac 20', 'SOUND &1000,&2080,&8aac,20'],
  ['*rsound 3 &10 4 -15 172 20', 'SOUND &13,&04ff,172,20'],
  ['SOUND 1,0,0,9 : *rsound 1 8 64 255 172 20', 'SOUND 1,0,0,9 : SOUND &801,&40ff,172,20'],
])('%s is %s', (star, basic) => {
  expect(peak(run(star))).toBeGreaterThan(0.1);
  expect(isSame(run(star), run(basic))).toBe(true);
});

test('*renvelope packs what ENVELOPE lists', () => {
  const play = '\nSOUND &11,&1aff,172,50';
  const star = run(`*renvelope 1a "A name" 3f a7 f303 0402 05fa01 0a14c81e${play}`);
  expect(isSame(star, run(`ENVELOPE 26,&3f,&a7,&f3,3,4,2,5,-6,1,10,20,200,30${play}`))).toBe(true);
});

test('*rlist prints each envelope as *renvelope takes it, once', () => {
  const { machine } = run(
    '*renvelope 20 Zing 3f a7 f303 402 5fa01 a14c81e\nENVELOPE 2,1,2,3,4,5,6,7,8,-1,9,10,11,12\n*rlist',
  );
  const listing = '02 Env2 01 02 0304 0506 0708FF 090A0B0C\n20 Zing 3F A7 F303 0402 05FA01 0A14C81E';
  expect([machine.takePrinted(), machine.takePrinted()]).toEqual([listing, undefined]);
  expect(machine.snapshot().console).toBe(listing);
});

test('*rfilter acts on its channel, also in mid-note', () => {
  const sound = run('SOUND 3,&20ff,112,100 : *rfilter 2 4 0 : WAIT 50 : *rfilter 3 35 15');
  expect(isSame(slice(sound, 0, 0.5), slice(run('SOUND 3,&20ff,112,100'), 0, 0.5))).toBe(true);
  expect(strongest(spectrum(slice(sound, 0.6)), 500).hz).toBeCloseTo(990, -1);
  expect(bandShare(spectrum(slice(sound, 0.6)), 4000)).toBeLessThan(1e-4);
});

test("*rpan counts channels from 1, and SOUND's own pan wins", () => {
  expect(peak(run(`*rpan 2 0 : ${BEEP}`).right)).toBe(0);
  expect(peak(run('*rpan 16 255 : SOUND 15,-15,172,5'))).toBe(0);
  for (const script of [
    `*rpan 1 0 : ${BEEP}`,
    `*rpan 2 128 : ${BEEP}`,
    '*rpan 2 0 : SOUND &8001,-15,172,5',
  ]) {
    expect(isSame(run(script).right, run(BEEP))).toBe(true);
  }
});

test('*rvolume scales the whole output', () => {
  expect(
    [0, 64, 256].map((level) => (peak(run(`*rvolume ${level} : ${BEEP}`)) / peak(run(BEEP))).toFixed(2)),
  ).toEqual(['0.00', '0.25', '1.00']);
});

describe('effects', () => {
  const wet = (settings, sound = BEEP, seconds = 1) =>
    run(`*rfxmix 1 1 : ${settings} : ${sound}`, { seconds });
  /** Seconds for the tail to fall by 60 dB, from its fall between two times. */
  const decayOf = (sound, early, late) =>
    (3 * (late - early)) /
    Math.log10(rms(slice(sound, early, early + 0.1)) / rms(slice(sound, late, late + 0.1)));

  test.each([
    '*rvolume 256',
    '*rfx 4',
    '*rfx 60',
    '*rfx 56 : *rfxmix 1 0',
    '*rfx 56 : *rfxmix 255',
    '*rfx 56 : *rfxmix 255 0',
  ])('%s leaves the sound dry', (settings) => expect(isSame(wet(settings), run(BEEP))).toBe(true));

  test('a channel that is not mixed in stays dry', () => {
    expect(isSame(run(`*rfx 56 : *rfxmix 2 1 : ${BEEP}`), run(BEEP))).toBe(true);
  });

  test('*rdelay repeats at its time, and each echo keeps the feedback out of 256', () => {
    const sound = wet('*rfx 8 : *rdelay 22 128');
    expect(onsets(sound).map((time) => time.toFixed(3))).toEqual([
      '0.000',
      '0.220',
      '0.440',
      '0.660',
      '0.880',
    ]);
    expect(peak(slice(sound, 0.44, 0.6)) / peak(slice(sound, 0.22, 0.4))).toBeCloseTo(0.5, 2);
    expect(onsets(wet('*rfx 8 : *rdelay 22 0'))).toHaveLength(2);
  });

  test('*rchorus detunes the sides, more with rate and depth', () => {
    const detune = (settings) => {
      const sound = wet(`*rfx 16 : *rchorus ${settings}`, 'SOUND 1,&40ff,304,100');
      expect(isSame(sound, sound.right)).toBe(settings.endsWith(' 0'));
      return (
        1 -
        bandShare(spectrum(slice(sound, 0.1, 1)), 1757, 1763) -
        bandShare(spectrum(slice(sound, 0.1, 1)), 2000)
      );
    };
    expect(detune('8 0')).toBeLessThan(0.001);
    expect(detune('1 60')).toBeLessThan(0.01);
    expect(detune('8 255')).toBeGreaterThan(0.2);
  });

  test.each([
    ['*rroom 0', 0.2, 0.07, 0.15],
    ['*rroom 255', 1.2, 0.2, 0.7],
    ['*rhall 0', 1.2, 0.2, 0.7],
    ['*rhall 255', 6, 0.4, 2.4],
  ])('%s dies away in about %f s', (settings, seconds, early, late) => {
    const sound = wet(`*rfx 32 : ${settings}`, 'SOUND 1,&80ff,&716c,4', 2.6);
    expect(Math.abs(decayOf(sound, early, late) / seconds - 1)).toBeLessThan(0.25);
    expect(isSame(sound, sound.right)).toBe(false);
  });

  test('a hall answers later than a room, and darkens', () => {
    const [room, hall] = ['*rroom 128', '*rhall 128'].map((space) =>
      wet(`*rfx 32 : ${space}`, 'SOUND &1001,&80ff,364,1'),
    );
    expect(onset(hall.right, 0)).toBeGreaterThan(2 * onset(room.right, 0));
    expect(brightness(hall, 0.8, 1)).toBeLessThan(brightness(hall, 0.1, 0.2) / 2);
  });

  test('the order is chorus, delay, reverb', () => {
    const echo = (mask) => {
      const sound = wet(`*rfx ${mask} : *rdelay 50 0 : *rroom 40`);
      return { isWide: !isSame(slice(sound, 0.5), slice(sound.right, 0.5)), end: ending(sound, 0.002) };
    };
    expect(echo(8 + 16).isWide).toBe(false);
    expect(echo(8 + 16).end - echo(8).end).toBeGreaterThan(0.006);
    expect(echo(8 + 32).isWide).toBe(true);
    expect(echo(8 + 32).end - echo(8).end).toBeGreaterThan(0.1);
  });

  test('every channel at its loudest, into the most feedback, still ends in true silence', () => {
    const all = Array.from({ length: 16 }, (_, n) => `*rfxmix ${n} 1 : SOUND ${n},&20ff,&6eac,50`).join('\n');
    const sound = run(`*rfx 56 : *rdelay 1 255 : *rhall 255\n${all}`, { seconds: 36 });
    expect(peak(sound)).toBeGreaterThan(1.9);
    expect(peak(slice(sound, 35))).toBe(0);
  });
});

describe('recording', () => {
  function saved(script, options) {
    const played = run(script, options);
    const file = played.machine.takeSavedFile();
    const wav = file && new wavefile.WaveFile(file.bytes);
    return { played, file, wav, sides: wav?.getSamples() };
  }

  test("*rsave gives the chip's own samples, once the time is up", () => {
    const script = '*rlisten 50 : SOUND &3001,&20ff,172,20 : *rsave "my take.wav"';
    const { played, file, wav, sides } = saved(script);
    expect(file.path).toBe('my take.wav');
    expect(wav.fmt).toMatchObject({ sampleRate: 44_100, bitsPerSample: 16, numChannels: 2 });
    expect(isSame({ samples: sides[0].map((value) => value / 16_384) }, slice(played, 0, 0.5))).toBe(true);
    expect(isSame({ samples: sides[1].map((value) => value / 16_384) }, slice(played.right, 0, 0.5))).toBe(
      true,
    );
    expect(played.machine.takeSavedFile()).toBeUndefined();
    expect(saved(script, { seconds: 0.4 }).file).toBeUndefined();
    expect(isSame({ samples: saved(script, { rate: 48_000 }).file.bytes }, { samples: file.bytes })).toBe(
      true,
    );
  });

  test('*rnolisten ends it early, and so does a stop', () => {
    expect(saved('*rlisten 120000 : WAIT 30 : *rnolisten : WAIT 10 : *rsave a').sides[0]).toHaveLength(
      13_230,
    );
    const stop = { at: 0.5, act: (machine) => machine.silence() };
    expect(saved('*rlisten 900 : *rsave a', { events: [stop] }).sides[0].length / 44_100).toBeCloseTo(0.5, 2);
  });

  test('saving nothing is a fault, and no file', () => {
    const { played, file } = saved('*rlisten 50 : *rnolisten : *rsave a');
    expect(file).toBeUndefined();
    expect(played.machine.fault).toContain("Nothing is recorded, so *rsave cannot save 'a'");
  });

  test('a file whose bytes were handed to another thread is not handed over again', () => {
    const { machine } = run('*rlisten 10 : *rsave a : *rsave b');
    const { bytes } = machine.takeSavedFile();
    structuredClone(bytes, { transfer: [bytes.buffer] });
    expect(machine.takeSavedFile()).toBeUndefined();
    expect(machine.fault).toContain("*rsave did not save 'b'");
  });
});
