import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../../src/chips/avr/instructions.ts';
import { builder } from '../../../src/machines/avr/builder.ts';
import { spec } from '../../../src/machines/avr/spec.ts';
import { dice, lines, randomWords } from '../../chips/avr/support.ts';
import {
  bandShare,
  centsOff,
  ending,
  onset,
  partialAt,
  peak,
  rms,
  slice,
  spectrum,
} from '../../support/measure.ts';
import { renderSound } from '../../support/perform.ts';
import { build, heard, playAvr, refusalOf, withRoutine } from './support.ts';

const RAMP = lines('mov sample, phase / asr sample / asr sample / asr sample');

test.each(spec.sounds.map(({ name }) => name))('the source of %s plays the same as a routine', (sound) => {
  const note = { pitch: 57, variant: 2, controls: { attack: 0, duty: 0.3 } };
  const copy = playAvr([{ ...note, sound: 'mine' }], {
    program: withRoutine(builder.sourceOf(sound)),
    seconds: 0.25,
  });
  expect(copy.samples).toEqual(playAvr([{ ...note, sound }], { seconds: 0.25 }).samples);
});

test('a routine returns by itself, and may take the name of a built-in sound', () => {
  const sound = slice(playAvr([{ pitch: 57 }], { program: withRoutine(RAMP, 'sine') }), 0.06, 0.3);
  expect(Math.abs(centsOff(sound, 57))).toBeLessThan(5);
  expect(partialAt(spectrum(sound), 69).amplitude).toBeGreaterThan(0.02);
});

test('a routine may use every register that the manual gives it', () => {
  const spoil = [0, 1, 17, 18, 19, 20, 30, 31].map((register) => `com r${register}`).join('\n');
  const notes = [60, 64, 67, 71].map((pitch, step) => ({
    sound: 'mine',
    pitch,
    at: 0.05 + step / 50,
    controls: { decay: 0.3 },
  }));
  const sound = playAvr(notes, { program: withRoutine(`${RAMP}\n${spoil}\nsec\nset`), seconds: 0.2 });
  expect(sound.machine.fault).toBeUndefined();
  expect(rms(sound)).toBeCloseTo(rms(playAvr(notes, { program: withRoutine(RAMP), seconds: 0.2 })), 3);
});

test.each([
  [45, [60, 64, 67, 71]],
  [300, [60]],
])('a routine of %d cycles, as the manual allows, plays %j on time', (cycles, pitches) => {
  const program = withRoutine(`${RAMP}\n.repeat ${cycles} - 8\nnop\n.endrepeat`);
  const chords = [0.05, 0.15, 0.25].flatMap((at) =>
    pitches.map((pitch) => ({ sound: 'mine', pitch, at, seconds: 0.1 })),
  );
  const sound = playAvr(chords, { program, seconds: 0.5 });
  expect(sound.machine.fault).toBeUndefined();
  expect(Math.abs(onset(sound) - 0.05)).toBeLessThan(0.0005);
  expect(ending(sound)).toBeLessThan(0.365);
});

test("the manual's routines sound", () => {
  const manual = readFileSync(new URL('../../../docs/machines/avr.md', import.meta.url), 'utf8');
  const sets = [...manual.matchAll(/```js\n(.*?)```/gs)]
    .map(([, set]) => set)
    .filter((set) => set.includes('routine('));
  expect(sets).toHaveLength(2);
  for (const set of sets) {
    const sound = { samples: renderSound(set, 1).stems.get('avr'), rate: 48_000 };
    expect(rms(slice(sound, 1))).toBeGreaterThan(0.01);
    expect(bandShare(spectrum(sound), 1000)).toBeGreaterThan(0.01);
  }
});

test('an edit at any instant changes a ringing note and leaves the others be', () => {
  const before = withRoutine(`.repeat 20\nnop\n.endrepeat\n${builder.sourceOf('sine')}`);
  const after = build({ routines: [{ name: 'mine', source: 'clr sample' }] });
  for (let block = 0; block < 12; block++) {
    const notes = [{ pitch: 60 }, { sound: 'mine', pitch: 67 }, { sound: 'mine', pitch: 72 }];
    const edit = { at: 0.1 + (block * 128) / 48_000, act: (machine) => machine.load(after) };
    const sound = playAvr([...notes, edit], { program: before, seconds: 0.25 });
    expect([sound.machine.fault, heard(sound, 0.14, 0.25, [60, 67, 72])]).toEqual([undefined, [60]]);
  }
});

test.each([
  ['nop /   ldi r3, 1', 2, 7, 'ldi needs a register from r16 to r31'],
  ['.macro m / rjmp @0 / .endm / m main', 4, 3, 'Unknown symbol "main"'],
  ['nop / .include "main.asm"', 2, 10, 'Cannot find "main.asm"'],
  ['nop / .org 0 / nop', 2, 1, 'the machine chooses the address'],
  ['nop / .dseg / v: .byte 1', 2, 1, 'four bytes of RAM for it'],
  ['.repeat 7000 / nop / .endr', 1, 1, 'The routine takes 7001 words'],
  ['.if 1 / nop', 1, 1, '.if'],
])('%s is refused at its place', (source, line, column, message) => {
  const part = { name: 'mine', source: lines(source) };
  const error = refusalOf({ routines: [{ name: 'fine', source: RAMP }, part] });
  expect(error.message).toContain(message);
  expect(error.place).toEqual({ part, line, column });
});

test('there is room for 32 routines', () => {
  const routines = Array.from({ length: 33 }, (_, index) => ({ name: `r${index}`, source: RAMP }));
  expect(
    peak(playAvr([{ sound: 'r31' }], { program: build({ routines: routines.slice(0, 32) }) })),
  ).toBeGreaterThan(0.05);
  expect(refusalOf({ routines }).place.part).toBe(routines[32]);
});

describe('the watchdog', () => {
  function survive(source, next = 0.5) {
    const seen = [];
    const look = { at: next - 0.02, act: (machine) => seen.push(machine.snapshot()) };
    const events = [{ sound: 'mine', seconds: 0.05 }, look, { pitch: 69, at: next, seconds: 0.1 }];
    const sound = playAvr(events, { program: withRoutine(source), seconds: next + 0.15 });
    expect(sound.machine.fault).toBeUndefined();
    expect(peak(slice(sound, next - 0.015, next - 0.001))).toBe(0);
    expect(Math.abs(onset(slice(sound, next - 0.01)) - 0.01)).toBeLessThan(0.0005);
    expect(Math.abs(centsOff(slice(sound, next + 0.01, next + 0.1), 69))).toBeLessThan(5);
    expect(peak(slice(sound, next + 0.13))).toBe(0);
    return seen[0].fault;
  }

  test.each([
    ['again: wdr / rjmp again', "'mine' hung the chip"],
    ['sts TIMSK0, zero / sts TIMSK1, zero / sleep', "'mine' hung the chip"],
    ['sts TCCR1B, zero / out TCCR0B, zero', "'mine' hung the chip"],
    ['out EIMSK, zero', "'mine' hung the chip"],
    ['clr temp / wait: dec temp / brne wait', "'mine' is too slow"],
    ['.dw 0x9419', "'mine' crashed: Undefined instruction 0x9419"],
    ['jmp 0', "'mine' crashed: BREAK"],
    ['ldi temp, 0x3f / push temp / push temp', "'mine' crashed: No code at 0x3F3F"],
    ['deeper: rcall deeper', "'mine' "],
    ['std Y+0, zero', "'mine' left a voice stuck"],
  ])('catches %s, and the next note plays', (source, fault) =>
    expect(survive(lines(source))).toContain(fault),
  );

  test('silences a hung chip within 25 ms', () => {
    expect(survive('again: rjmp again', 0.095)).toContain('hung');
  });

  test('harm that it cannot see is gone by the next note', () => {
    expect(survive(lines('ldi temp, 2 / sts TCCR1B, temp'))).toBe('');
  });

  test('random code never costs the next note', () => {
    const roll = dice(5);
    const faults = Array.from({ length: 80 }, (_, round) => {
      const word = () =>
        round % 2 ? roll(0x10000) : randomWords(INSTRUCTIONS[roll(INSTRUCTIONS.length)], roll);
      return survive(`.dw ${Array.from({ length: 1 + roll(30) }, word)}`);
    });
    expect(faults.filter((fault) => fault !== '').length).toBeGreaterThan(30);
  });
});
