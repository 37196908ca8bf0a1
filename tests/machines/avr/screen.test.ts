import { expect, test } from 'vitest';
import { builder } from '../../../src/machines/avr/builder.ts';
import { painter } from '../../../src/machines/avr/painter.ts';
import { viewOf } from '../../../src/machines/avr/screen/view.ts';
import { wordsPainted } from '../../support/painted.ts';
import { build, playAvr, withRoutine } from './support.ts';

const CHORD = [
  { pitch: 69, controls: { gain: 0.5 } },
  { sound: 'saw', pitch: 48, controls: { decay: 2 } },
];
const after = (notes, program?) => playAvr(notes, { seconds: 0.2, program }).machine;

const wordsOn = (snapshot) => wordsPainted(painter, snapshot, 'avr');

test("the wheels show the chip's RAM, and the wave that each routine gives", () => {
  const [sine, saw, free] = viewOf(after(CHORD).snapshot()).voices;
  expect(sine).toMatchObject({ sound: 'sine', stage: 'hold', step: 1471, envelope: 1, level: 0.5 });
  expect(saw).toMatchObject({ sound: 'saw', stage: 'decay', step: 437 });
  expect(free).toMatchObject({ isLive: false, level: 0 });
  sine.wave.forEach((sample, point) => {
    expect(sample).toBeCloseTo(Math.cos((2 * Math.PI * (point + 0.5)) / sine.wave.length), 1);
  });
});

test('a snapshot is under 1 kB, and a program can be posted', () => {
  const sizes = Object.values(after(CHORD).snapshot()).map((field) => field.length ?? 8);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1000);
  expect(after(CHORD, structuredClone(build())).snapshot()).toEqual(after(CHORD).snapshot());
});

test('the screen names notes and faults, and survives any snapshot', () => {
  expect(wordsOn(after(CHORD).snapshot())).toEqual(expect.arrayContaining(['AVR', 'A4', 'C3', 'SAW DECAY']));
  expect(wordsOn(after([{ sound: 'mine' }], withRoutine('x: rjmp x')).snapshot())).toContain(
    "'mine' hung the chip",
  );
  const noise = Uint8Array.from({ length: 600 }, (_, index) => index * 149);
  for (const snapshot of [
    {},
    { voices: noise, wheels: noise, scope: noise },
    { voices: 1, scope: 'a', load: 'b' },
  ]) {
    expect(wordsOn(snapshot)).toContain('AVR');
  }
});

test('the inspector shows registers, load and code', () => {
  const machine = playAvr(Array(4).fill({ seconds: 2 })).machine;
  expect(machine.inspect().load).toBeCloseTo(0.5, 1);
  expect(machine.inspect().registers).toHaveLength(35);
  const hung = after([{ sound: 'mine' }], withRoutine('x: rjmp x')).inspect();
  const [first, second] = builder.disassemble(hung);
  expect([first, second]).toEqual([
    expect.stringMatching(/^(\w{4}) {2}rjmp 0x\1$/),
    expect.stringMatching(/ ret$/),
  ]);
});
