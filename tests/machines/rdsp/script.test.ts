import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builder } from '../../../src/machines/rdsp/builder.ts';
import { peak, slice } from '../../support/measure.ts';
import { build, errorOf, run, sineFile } from './support.ts';

const commandsOf = (source) => build(source).steps.map(({ command }) => command);

test.each([
  'sound 1, -15, 172, 50 : *RVOLUME 200',
  'SOUND1,-15,172,50:*Rvolume200',
  '\r\n\tSOUND 1,-15,&AC,&32\r\n\r\n*rvolume &c8\r\n',
  '10 REM a beep: short\n20 SOUND 1,-15,172,50\n30 *rvolume 200\n40 END\n50 anything',
  '>SOUND 1,&FFFFFFF1,172,50 :: *rvolume 200 :',
  'SOUND 1,&fff1,172,50 // beep\n*| quieter\n***Rvolume** 200 // so',
  'SOUND\u00a01,\u221215,172,50 : REM pasted\n* rvolume 0xc8',
  'SOUND %1, -(3*5), 43<<2, (&30 OR 2) AND 255 : *rvolume 200',
  'SOUND 3-2, -15, 160+3*4, 101/2 : *rvolume 200',
])('%j reads as the plain script', (source) => {
  expect(commandsOf(source)).toEqual(commandsOf('SOUND 1,-15,172,50\n*rvolume 200'));
});

test("BASIC's INKEY waits", () => {
  expect(commandsOf('K% = INKEY(50)')).toEqual(commandsOf('WAIT 50'));
});

test.each([
  ['*rload 1 kick.wav', 'kick.wav'],
  ['*rload 1 my drums/Kick 2.WAV  : *rstart', 'my drums/Kick 2.WAV'],
  ['*rload 1 "a: b.wav":*rstart', 'a: b.wav'],
  ['*rload 1 “é.wav”', 'é.wav'],
  ['*rload 1 rem.wav // a note\r', 'rem.wav'],
])('%j wants its file', (source, path) => {
  expect(builder.filesWanted({ source })).toMatchObject([{ path, place: { line: 1, column: 10 } }]);
});

test.each(
  [
    ['SUOND 1,-15,172,50', "1:1: A script has no statement called 'SUOND'."],
    ['\n  rfx 8', "2:3: A script has no statement called 'rfx'. Did you mean *rfx?"],
    ['FOR I=1 TO 9', "1:1: A script has no statement called 'FOR'. It has SOUND"],
    ['*rstart : ?', "1:11: Expected a statement, but found '?'."],
    ['\x1b[32mSOUND', "1:1: Expected a statement, but found '<control 27>[32mSOUND'."],
    ['SOUND', '1:1: The channel is missing. Write SOUND channel, volume, pitch, duration'],
    ['SOUND 1,-15,172', '1:13: The duration is missing.'],
    ['SOUND 1 172', "1:9: Expected a comma before the volume, but found '172'."],
    ['SOUND 1,-15,172,50,9', "1:19: Did not expect ','."],
    ['SOUND 1,-15,C4,50', "1:13: Expected a number for the pitch, but found 'C4'."],
    ['SOUND 1,-15,&g,50', "1:13: Expected a number for the pitch, but found '&g'."],
    ['SOUND 1,-15,365,50', '1:13: The pitch goes from 0 to 364, not 365.'],
    ['SOUND 1,-16,172,50', '1:9: The volume goes from -15 to 65535, not -16.'],
    ['SOUND 1,&ff80,172,50', '1:9: Wave &ff is kept'],
    ['SOUND 16,-15,172,50', '1:10: A volume below 0 is only for channels 0 to 15.'],
    ['SOUND &31,1,172,50', '1:7: The instrument is &00 (wave), &10 (envelope) or &20 (sample), not &30.'],
    ['SOUND &21,&03ff,172,50', '1:1: Sample 3 is empty.'],
    ['SOUND 1,-15,(172,50', "1:17: Expected ')'"],
    [`SOUND ${'('.repeat(9999)}`, '1:23: Brackets go more than 16 deep'],
    ['ENVELOPE 256,1', "1:10: The envelope's number goes from 0 to 255, not 256."],
    ['ENVELOPE 1,1,2,3', "1:16: The envelope's T is missing."],
    ['*renvelope 1 a 1f f0 0 0 0 123456789', '1:28: The ADSR can have at most 8 hex digits.'],
    ['*rpan 0 128', "1:7: *rpan's channel goes from 1 to 16, not 0."],
    ['*rfx 9', '1:6: The mask is 4 (off)'],
    ['*rfxmix 16 1', '1:9: The channel is 0 to 15, or 255 for all off, not 16.'],
    ['*rchorus 17 0', '1:10: The rate goes from 1 to 16, not 17.'],
    ['*rlisten 120001', '1:10: The time goes from 0 to 120000, not 120001.'],
    ['*rload 1 "a.wav', '1:10: This quote is never closed.'],
    ['*rload 1 b.wav', "1:10: There is no file called 'b.wav' beside this set."],
    ['*rload 1 a.wav\n*rsampleloop 1 30000 0', '2:1: Sample 1 has 22050 frames, so it cannot loop at 30000.'],
    ['*rstart\n'.repeat(9000), "8193:1: The machine's scripts have more than 8192 statements"],
  ].map(([source, message]) => [message, source]),
)('%s', (message, source) => {
  expect(errorOf(source, { 'a.wav': sineFile() })?.slice(0, message.length)).toBe(message);
});

describe('fuzzing', () => {
  const files = { 'a.wav': sineFile({ seconds: 0.02 }) };
  const byte = fc.oneof(fc.constantFrom(0, 1, 128, 255), fc.nat(255));
  const sound = fc
    .tuple(
      fc.nat(255),
      fc.nat(1),
      fc.nat(3),
      fc.nat(0xfeff),
      fc.nat(127),
      fc.nat(364),
      fc.integer({ min: -1, max: 9 }),
    )
    .map(
      ([flags, instrument, channel, tone, filter, pitch, time]) =>
        `SOUND ${flags * 256 + instrument * 16 + channel},${tone},${filter * 512 + pitch},${time}`,
    );
  const statement = fc.oneof(
    { weight: 4, arbitrary: sound },
    fc
      .array(byte, { minLength: 13, maxLength: 13 })
      .map((bytes) => `ENVELOPE 1,${bytes} : SOUND &12,&1ff,${bytes[0]},9`),
    fc
      .tuple(fc.nat(800), fc.nat(800), fc.nat(364))
      .map(([a, b, pitch]) => `*rsampleloop 1 ${a} ${b} : SOUND &23,&1ff,${pitch},9`),
    byte.chain((n) =>
      fc.constantFrom(
        `*rhall ${n}`,
        `*rroom ${n}`,
        `*rdelay ${1 + (n % 9)} ${n}`,
        `*rfilter 1 ${n} 15`,
        `*rchorus 16 ${n}`,
      ),
    ),
    fc.constantFrom(
      'WAIT 1',
      '*rstop',
      '*rstart',
      '*rfx 56',
      '*rfxmix 1 1',
      '*rlist',
      '*rbell 1',
      'VDU 7',
      '*rlisten 2',
      '*rsave a',
    ),
  );
  const script = fc
    .array(statement, { maxLength: 20 })
    .map((lines) => ['*rload 1 a.wav', ...lines].join('\n'));

  test('any sound script plays within full scale, and stops', () => {
    const stop = { at: 0.15, act: (machine) => machine.silence() };
    const property = fc.property(script, (source) => {
      const played = run(source, { files, seconds: 0.2, events: [stop] });
      expect(peak(played)).toBeLessThanOrEqual(2);
      expect(peak(slice(played, 0.15))).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('any mistyped script builds, or is refused at a place inside it', () => {
    const junk = fc.oneof(
      fc.constantFrom(...':,&%*"()-/ \n.|9'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const typos = fc.array(fc.tuple(fc.nat(), fc.nat(4), junk), { minLength: 1, maxLength: 3 });
    const property = fc.property(script, typos, (clean, edits) => {
      const source = edits.reduce((text, [spot, cut, added]) => {
        const at = spot % text.length;
        return text.slice(0, at) + added + text.slice(at + cut);
      }, clean);
      const [line, column] = (errorOf(source, files) ?? '1:1').split(':').map(Number);
      expect(column).toBeGreaterThan(0);
      expect(column).toBeLessThanOrEqual(source.split('\n')[line - 1].length + 1);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
