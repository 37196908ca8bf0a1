import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import wavefile from 'wavefile';
import { folderWith } from '../../cli/run-cli.ts';
import { spectrum, strongest } from '../../support/measure.ts';
import { sineFile } from './support.ts';

function readSound(path) {
  const wav = new wavefile.WaveFile(readFileSync(path));
  return { samples: wav.getSamples(false, Float32Array)[0], rate: wav.fmt.sampleRate };
}

test('a sample comes from beside the set, and a recording goes beside the output', () => {
  const { busker, path } = folderWith({
    'set/a.busk':
      'script(rdsp, `\n*rload 1 kit/a b.wav\n*rlisten 100\n*rsave ../take\n`)\nnote("c5").s("sample:1")',
    'set/kit/a b.wav': sineFile({ rate: 48_000, depth: '24', channels: 2 }),
    'out/.keep': '',
  });
  expect(busker('render', 'set/a.busk', '-o', 'out/mix.wav', '--cycles', '1')).toMatchObject({
    status: 0,
    stderr: '',
  });
  for (const name of ['mix', 'take'])
    expect(strongest(spectrum(readSound(path(`out/${name}.wav`)))).hz).toBeCloseTo(880, 0);
  expect(readSound(path('out/take.wav')).samples).toHaveLength(44_100);
});

test.each([
  ['*rload 1 gone.wav', "set/a.busk:2:12: Cannot read 'gone.wav'"],
  [
    '*rload 1 ../outside.wav',
    "set/a.busk:2:12: Cannot read '../outside.wav': it is outside the set's folder.",
  ],
  ['*rload 1 a.busk', "set/a.busk:2:12: Cannot load 'a.busk': it is not a WAV file."],
  ['SOUND 1,-15,400,50', 'set/a.busk:2:15: The pitch goes from 0 to 364, not 400.'],
])('%s is refused at its place in the set', (line, message) => {
  const { busker } = folderWith({
    'set/a.busk': `script(rdsp, \`\n  ${line}\n\`)`,
    'outside.wav': sineFile(),
  });
  const { status, stderr } = busker('check', 'set/a.busk');
  expect(status).toBe(1);
  expect(stderr).toContain(message);
});

test('a render prints *rlist, and saves a recording that outlasts it', () => {
  const script = '*renvelope 1 Swell 1f f0 0 0 0 20808020 : *rlist : *rlisten 9000 : *rsave long';
  const { busker, path } = folderWith({ 'a.busk': `script(rdsp, '${script}')` });
  const { stdout } = busker('render', 'a.busk', '-o', 'mix.wav', '--cycles', '1');
  expect(stdout).toContain('01 Swell 1F F0 0000 0000 000000 20808020');
  expect(readSound(path('long.wav')).samples.length / 44_100).toBeCloseTo(2, 1);
});
