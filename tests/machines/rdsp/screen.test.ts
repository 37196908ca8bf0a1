import { expect, test } from 'vitest';
import { builder } from '../../../src/machines/rdsp/builder.ts';
import { painter } from '../../../src/machines/rdsp/painter.ts';
import { FIELD, MIDDLE } from '../../../src/machines/rdsp/screen/layout.ts';
import { viewOf } from '../../../src/machines/rdsp/screen/view.ts';
import { wordsPainted } from '../../support/painted.ts';
import { notes, run } from './support.ts';

const wordsOn = (snapshot) => wordsPainted(painter, snapshot, 'acorn');

test('a snapshot holds the real wave and envelope of a channel', () => {
  const { machine } = run('ENVELOPE 1,&20,&f0,0,0,0,0,0,0,0,200,0,255,0 : SOUND &15,&0180,100,900');
  const { bytes } = viewOf(machine.snapshot()).channels[5];
  const ramp = [...bytes.subarray(FIELD.TRACE)];
  expect(ramp).toEqual(ramp.toSorted((first, second) => first - second));
  expect(ramp.at(-1) - MIDDLE).toBeGreaterThan(80);
  expect([bytes[FIELD.STAGE], bytes[FIELD.LEVEL], bytes[FIELD.VOLUME]]).toEqual([0, 128, 128]);
});

test('a snapshot stays under 2 KB, whatever the script', () => {
  const lines = Array.from({ length: 99 }, (_, n) => `*renvelope ${n} ${'x'.repeat(99)} 1f f0 0 0 0 ff00`);
  const sounds = Array.from({ length: 16 }, (_, n) => `SOUND &10+${n},&01ff,172,500`);
  const values = Object.values(run([...lines, ...sounds, '*rlist'].join('\n')).machine.snapshot());
  expect(values.reduce((sum, value) => sum + (value.length ?? 8), 0)).toBeLessThan(2048);
});

test('the desktop names the machine, its notes, its script and its fault', () => {
  const events = [
    { sound: 'env', variant: 1, pitch: 39, seconds: 2 },
    { sound: 'sample', variant: 9, at: 0.5 },
  ];
  const words = wordsOn(notes(events, { script: '*rlisten 500 : SOUND 7,&60ff,172,500' }).machine.snapshot());
  const expected = [
    '!acorn',
    '0  Acid',
    'Eb2',
    '7  Tri&Saw',
    'C4',
    '*rlisten 500',
    'Rec 4 s',
    'Sample 9 is empty.',
  ];
  expect(words).toEqual(expect.arrayContaining(expected));
});

test('a snapshot that lacks things, or holds nonsense, still paints', () => {
  const { channels, effects } = run('').machine.snapshot();
  const noise = (bytes, step) => bytes.map((_, index) => index * step);
  const odd = [1, 7, 64, 255].map((step) => ({
    channels: noise(channels, step),
    effects: noise(effects, step),
  }));
  const flagsOnly = { channels: channels.map((_, index) => (index % 64 === FIELD.FLAGS ? 255 : 0)) };
  for (const snapshot of [{}, { channels: 'x', scope: 3, console: 9, volume: 'loud' }, flagsOnly, ...odd]) {
    expect(wordsOn(snapshot)).toContain('Output');
  }
});

test('the inspector shows the channels, the script and the load', () => {
  const inspection = run('SOUND 2,&2080,&80ac,500 : WAIT 900 : *rstop').machine.inspect();
  expect(inspection.registers).toContainEqual({ name: 'CH2', value: 'S &20 V128 N172 1226Hz' });
  expect(inspection.load).toBe(1 / 16);
  expect(builder.disassemble(inspection)).toEqual(['SOUND 2,&2080,&80ac,500', 'WAIT 900', '*rstop']);
});
