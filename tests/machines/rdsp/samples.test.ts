import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import wavefile from 'wavefile';
import {
  cents,
  ending,
  onset,
  peak,
  rms,
  slice,
  spectrum,
  steepestStep,
  strongest,
} from '../../support/measure.ts';
import { START } from '../../support/play.ts';
import { errorOf, isSame, notes, run, SINE_FILE_PEAK, sineFile } from './support.ts';

const LOAD = '*rload 1 a.wav';
const withFile = (script, bytes = sineFile()) => run(`${LOAD}\n${script}`, { files: { 'a.wav': bytes } });
const whole = (bytes) => withFile('SOUND &21,&01ff,172,-1', bytes);
const loudest = (sound, from = 0, to = 0.2) => strongest(spectrum(slice(sound, from, to)));

function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}
const chunk = (tag, ...body) =>
  Buffer.from([...Buffer.from(tag), body.length, 0, 0, 0, ...body, ...(body.length % 2 ? [0] : [])]);
const withChunks = (bytes, ...chunks) =>
  Buffer.concat([bytes.subarray(0, 12), ...chunks, bytes.subarray(12)]);
const companded = (law) => {
  const wav = new wavefile.WaveFile(sineFile());
  wav[law]();
  return wav.toBuffer();
};
/** wavefile marks every extensible file as PCM. */
const extensibleFloat = () =>
  edited(sineFile({ depth: '32f', channels: 4 }), (bytes) => bytes.writeUInt16LE(3, 44));

describe('a WAV file plays at its own pitch, level and length', () => {
  test.each([
    ...[8000, 22_050, 44_100, 48_000, 96_000, 192_000].map((rate) => [
      `${rate} Hz`,
      () => sineFile({ rate }),
    ]),
    ...['8', '24', '32', '32f', '64'].map((depth) => [`depth ${depth}`, () => sineFile({ depth })]),
    ...[2, 6].map((channels) => [`${channels} channels`, () => sineFile({ channels, depth: '24' })]),
    ['extensible float', extensibleFloat],
    ['big-endian', () => sineFile({ container: 'RIFX' })],
    ['A-law', () => companded('toALaw')],
    ['mu-law', () => companded('toMuLaw')],
    ['odd chunks first', () => withChunks(sineFile(), chunk('JUNK', 1, 2, 3), chunk('LIST', 9))],
    ['a damaged cue list', () => withChunks(sineFile(), chunk('cue ', 255, 255, 255, 255))],
    ['a tag after the end', () => Buffer.concat([sineFile(), Buffer.from('TAG and some words')])],
    ['written to a pipe', () => edited(sineFile(), (bytes) => bytes.writeUInt32LE(0xffff_ffff, 40))],
  ])('%s', (_, make) => {
    const sound = whole(make());
    expect(loudest(sound).hz).toBeCloseTo(440, 1);
    expect((Math.SQRT2 * rms(slice(sound, 0.1, 0.4))) / SINE_FILE_PEAK).toBeCloseTo(1, 1);
    expect(onset(sound)).toBeLessThan(0.0002);
    expect(ending(sound)).toBeCloseTo(0.5, 2);
  });

  test('less what the chip cannot hold', () => {
    expect(peak(slice(whole(sineFile({ hz: 30_000, rate: 96_000 })), 0.01, 0.49))).toBeLessThan(0.0002);
  });
});

describe('a bad file gets a message at its name', () => {
  test.each(
    [
      [new Uint8Array(0), 'it is empty'],
      [Buffer.from('ID3 and an MP3 after it'), 'it is not a WAV file'],
      [sineFile().subarray(0, 1044), 'it is cut short, by 43100 bytes'],
      [sineFile().subarray(0, 36), 'it is damaged, and holds no sound'],
      [
        edited(sineFile(), (bytes) => bytes.write('xmt ', 12)),
        'it is damaged, and does not say what its format is',
      ],
      [edited(sineFile(), (bytes) => bytes.writeUInt16LE(17, 20)), 'it is compressed. Save it as plain PCM'],
      [edited(sineFile(), (bytes) => bytes.writeUInt16LE(0, 22)), 'it is damaged, and claims no channels'],
      [
        edited(sineFile(), (bytes) => bytes.writeUInt32LE(0, 24)),
        'its rate is 0 Hz, and not between 1000 and 384000',
      ],
      [sineFile({ seconds: 0 }), 'it holds no sound'],
      [sineFile({ seconds: 301, rate: 1000 }), 'it lasts 301 s, and the chip has room for 300 s more'],
    ].map(([bytes, cause]) => [cause, bytes]),
  )('%s', (cause, bytes) => {
    expect(errorOf(`\n${LOAD}`, { 'a.wav': bytes })).toBe(`2:10: Cannot load 'a.wav': ${cause}.`);
  });

  test('or none, whichever bytes of its header are damaged', () => {
    const clean = sineFile({ seconds: 0.002, channels: 3 });
    const damage = fc.array(fc.tuple(fc.nat(80), fc.nat(255)), { maxLength: 3 });
    const property = fc.property(damage, (changes) => {
      const bytes = edited(clean, (copy) => {
        for (const [at, value] of changes) copy[at] = value;
      });
      expect(errorOf(LOAD, { 'a.wav': bytes }) ?? 'loaded').toMatch(/^loaded$|^1:10: Cannot load/);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe('a sample', () => {
  test.each([
    [124, 220, 1],
    [220, 880, 0.25],
  ])('at pitch %i is %i Hz', (pitch, hz, seconds) => {
    const sound = withFile(`SOUND &21,&01ff,${pitch},200`);
    expect(Math.abs(cents(loudest(sound).hz, hz))).toBeLessThan(1);
    expect(ending(sound)).toBeCloseTo(seconds, 2);
  });

  test("ends with SOUND's duration, and at -1 makes way for the queue as it ends", () => {
    expect(ending(withFile('SOUND &21,&01ff,172,10'))).toBeCloseTo(0.1, 2);
    expect(onset(slice(withFile('SOUND &21,&0100,172,-1 : SOUND &801,-15,172,9'), 0))).toBeCloseTo(0.5, 3);
  });

  test.each([44_100, 48_000])('loops one turn of a file at %i Hz smoothly and in tune', (rate) => {
    const bytes = sineFile({ hz: rate / 100, rate });
    const sound = withFile('*rsampleloop 1 1100 1000 : SOUND &21,&01ff,172,90', bytes);
    expect(Math.abs(cents(loudest(sound, 0.5, 0.9).hz, rate / 100))).toBeLessThan(0.5);
    expect(steepestStep(sound)).toBeLessThan(0.02);
    expect(ending(sound)).toBeCloseTo(0.9, 2);
    expect(isSame(withFile('*rsampleloop 1 1000 1100 : SOUND &21,&01ff,172,90', bytes), sound)).toBe(true);
  });

  test('with a loop shorter than its step stays inside the file', () => {
    expect(
      peak(withFile('*rsampleloop 1 1 0 : SOUND &21,&01ff,364,9', sineFile({ rate: 96_000 }))),
    ).toBeLessThan(0.01);
  });

  test.each([128, 255])('plays through envelope %i', (number) => {
    const envelope = `ENVELOPE ${number},1,&f0,&10,1,0,1,48,0,0,20,0,255,30`;
    const sound = withFile(`*rsampleloop 1 22050 0\n${envelope}\nSOUND &11,${number * 256 + 255},172,60`);
    expect(loudest(sound, 0.2, 0.6).hz).toBeCloseTo(880, 0);
    expect(peak(slice(sound, 0, 0.1)) / SINE_FILE_PEAK).toBeCloseTo(0.5, 1);
    expect(ending(sound)).toBeCloseTo(0.9, 2);
  });

  test.each(['VDU 7', 'SOUND 1,-15,100,20'])('stands in for %s after *rbell', (ring) => {
    const sound = withFile(`*rbell 1 : ${ring}`);
    expect(loudest(sound).hz).toBeCloseTo(440, 0);
    expect(ending(sound)).toBeCloseTo(0.5, 2);
    expect(loudest(withFile(ring)).hz).toBeCloseTo(92.5, 0);
    expect(loudest(withFile('*rbell 1 : SOUND 2,-15,100,20')).hz).toBeCloseTo(92.5, 0);
  });
});

describe('from a pattern, a sample', () => {
  const hit = (more = {}, script = '') =>
    notes([{ sound: 'sample', variant: 1, seconds: 0.1, ...more }], {
      script: `${LOAD}\n${script}`,
      files: { 'a.wav': sineFile() },
    });

  test('plays to its end, unless it loops or has a release', () => {
    expect(ending(hit()) - START).toBeCloseTo(0.5, 2);
    expect(ending(hit({ controls: { release: 0 } })) - START).toBeCloseTo(0.1, 2);
    expect(ending(hit({}, '*rsampleloop 1 22050 0')) - START).toBeCloseTo(0.1, 2);
  });

  test('takes its pitch from the note', () => {
    expect(loudest(hit({ pitch: 72 })).hz).toBeCloseTo(880, 0);
  });

  test('that is not loaded is silent, and the machine says why', () => {
    const sound = hit({ variant: 2 });
    expect(peak(sound)).toBe(0);
    expect(sound.machine.fault).toContain('*rload 2');
  });
});
