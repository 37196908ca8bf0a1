import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { readerBeside } from '../../src/cli/files.ts';
import { folderWith } from './run-cli.ts';

const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function readWav(path) {
  const wav = new wavefile.WaveFile(readFileSync(path));
  const [left] = wav.getSamples();
  return { sampleRate: wav.fmt.sampleRate, left: left.map((sample) => sample / 2 ** 23) };
}

describe('busker events', () => {
  it('prints one object a line', () => {
    const { busker } = folderWith({ 'a.busk': 't1: "a [b:3 ~]"\nk: s("kick:1")' });
    const { stdout, status } = busker('events', 'a.busk', '--cycles', '1', '--json');
    expect(status).toBe(0);
    expect(stdout).toContain('{"track":"t1","begin":"1/2","end":"3/4","time":1,"value":"b:3"}\n');
    expect(jsonLines(stdout)[1]).toMatchObject({ track: 'k', machine: 'cbm1', value: { s: 'kick' } });
  });

  it('accepts a take, in which a failed evaluation is a warning', () => {
    const lines = [
      { busker: 'take', version: 1 },
      { at: 0, do: 'evaluate', source: 'kick: s("kick")' },
      { at: 0.5, do: 'evaluate', source: 'kick: s("kick' },
      { at: 1.5, do: 'evaluate', source: 'kick: s("kick*2")' },
    ];
    const { busker } = folderWith({ 'a.take': lines.map((line) => JSON.stringify(line)).join('\n') });
    const { stdout, stderr, status } = busker('events', 'a.take', '--json');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^a\.take:3:1: warning: /);
    expect(jsonLines(stdout).map(({ begin }) => begin)).toEqual(['0', '1', '2', '5/2']);
  });

  it.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['old line ends', (text) => text.replaceAll('\n', '\r')],
    ['curly quotes', (text) => text.replace('"', '\u201c').replace('"', '\u201d')],
  ])('reads a set saved with %s as the clean one', (_name, save) => {
    const clean = '// café\nk: s("kick hat")\n';
    const { busker } = folderWith({ 'clean.busk': clean, 'saved.busk': save(clean) });
    const [expected, found] = ['clean.busk', 'saved.busk'].map(
      (file) => busker('events', file, '--cycles', '1').stdout,
    );
    expect(expected).toContain('hat');
    expect(found).toBe(expected);
  });
});

describe('busker check', () => {
  it.each([
    ['\nk: s("kikc")', /^a\.busk:2:7: .*kick/],
    ['s("kick").fast("<1 1 100000>")', /^a\.busk:1:\d+: .*cycle 2/],
  ])('gives file, line and column, status 1 and no stack: %s', (source, message) => {
    const { stderr, status } = folderWith({ 'a.busk': source }).busker('check', 'a.busk');
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  it('leaves the status at 0 for a warning', () => {
    const { stderr, status } = folderWith({ 'a.busk': '"a b"' }).busker('check', 'a.busk');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^a\.busk:1:1: warning: /);
  });

  it('names a file that is not there', () => {
    expect(folderWith({}).busker('check', 'a.busk')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('a.busk: cannot read'),
    });
  });
});

describe('busker render', () => {
  it.each([44_100, 48_000])('is exact in length and on the grid at %i Hz, and the same each time', (rate) => {
    const { busker, path } = folderWith({ 'a.busk': 'bpm(97)\ns("kick:1*2")\ns("~ ~ ~ hat")' });
    const flags = ['--cycles', '3', '--rate', String(rate), '--tail', '0.5'];
    expect(busker('render', 'a.busk', '-o', 'a.wav', '--stems', 'stems', ...flags)).toMatchObject({
      status: 0,
      stderr: '',
    });
    busker('render', 'a.busk', '-o', 'b.wav', ...flags);
    expect(readFileSync(path('a.wav')).equals(readFileSync(path('b.wav')))).toBe(true);
    expect(readdirSync(path('stems'))).toEqual(['cbm1.wav', 'cbm3.wav']);

    const bar = (240 / 97) * rate;
    for (const [file, first] of [
      ['a.wav', 0],
      ['stems/cbm1.wav', 0],
      ['stems/cbm3.wav', 0.75],
    ]) {
      const { left, sampleRate } = readWav(path(file));
      expect([sampleRate, left.length]).toEqual([rate, Math.round(3 * bar + rate / 2)]);
      expect(Math.abs(left.findIndex((sample) => Math.abs(sample) > 0.01) - first * bar)).toBeLessThan(
        0.0005 * rate,
      );
    }
  });

  it('plays the running order once without --cycles', () => {
    const { busker, path } = folderWith({
      'a.busk': `scene('a', 1, { k: s("kick") })\nscene('b', 2, { k: s("hat") }, { bpm: 240 })`,
    });
    busker('render', 'a.busk', '-o', 'a.wav');
    expect(readWav(path('a.wav')).left.length).toBe(4 * 48_000);
  });

  it.each([
    [['--cycles', 'lots'], /--cycles.*Give a number/],
    [['--rate', '5'], /--rate.*whole number/],
    [['-o', 'missing/a.wav'], /missing\/a\.wav: cannot write/],
    [['-o', 'a.busk'], /overwrite the set/],
    [['--cycles', '9000'], /a\.wav: .*4 GB, which is 248 minutes.*at least 300 minutes/],
  ])('refuses %j', (flags, message) => {
    const { stderr, status } = folderWith({ 'a.busk': 's("kick")' }).busker(
      'render',
      'a.busk',
      '-o',
      'a.wav',
      ...flags,
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
  });
});

describe('busker', () => {
  it('lists sounds, and has help and a version', () => {
    const { busker } = folderWith({});
    expect(busker('sounds').stdout).toMatch(/kick, bd/);
    const [first] = JSON.parse(busker('sounds', '--json').stdout);
    expect(first).toMatchObject({ machine: 'cbm1', kind: '6502' });
    expect(busker('--version').stdout).toMatch(/^\d+\.\d+\.\d+/);
    expect(busker('--help').stdout).toContain('render');
  });

  it("reads nothing outside a set's folder, by a path or by a link", () => {
    const { path } = folderWith({ 'set/a.busk': '', 'set/in/hit.wav': 'inside', 'outside.wav': 'outside' });
    symlinkSync(path('outside.wav'), path('set/link.wav'));
    const read = readerBeside(path('set/a.busk'));
    expect(Buffer.from(read('in/hit.wav')).toString()).toBe('inside');
    for (const name of ['../outside.wav', path('outside.wav'), 'link.wav'])
      expect(() => read(name)).toThrow("outside the set's folder");
  });
});
