import { describe, expect, test } from 'vitest';
import { BuildError } from '../../../src/machines/builder.ts';
import { builder } from '../../../src/machines/cbm8032/builder.ts';
import { spec } from '../../../src/machines/cbm8032/spec.ts';
import { centsOff, ending, onset, peak, slice } from '../../support/measure.ts';
import { START } from '../../support/play.ts';
import { build, firmware, hear, same, sent, textOn, variantsOf } from './support.ts';

const tone = (wave) => `
        variable phase, 3
        lda #32
        sta phase + 2
play:   advance phase, STEP, 3
        tay
        lda ${wave},y
        sta DAC
        repeat_while_held play, STEP_CYCLES - 40`;

function failure(sources) {
  try {
    build(sources);
  } catch (error) {
    if (error instanceof BuildError)
      return `${error.place.part.name}:${error.place.line}:${error.place.column}: ${error.message}`;
    throw error;
  }
}

describe('the calling convention', () => {
  test('gives the pitch in A, the variant in X and 0 in Y', () => {
    const { computer, writes } = sent('echo', 5, build({ echo: 'sta DAC\nstx DAC\nsty DAC' }));
    computer.runUntil(100_000);
    expect(writes.map(({ value }) => value)).toEqual([60, 5, 0]);
    expect(computer.fault).toBeUndefined();
  });

  test('is enough to play in tune, on time, for the length of the note, and under its name', () => {
    const played = hear([{ sound: 'pure', pitch: 69, seconds: 0.4 }], {}, build({ pure: tone('SINE') }));
    expect(Math.abs(centsOff(slice(played, 0.1, 0.4), 69))).toBeLessThan(1);
    expect(Math.abs(onset(played) - START)).toBeLessThan(0.0005);
    expect(ending(played)).toBeCloseTo(START + 0.4, 2);
    expect(textOn(played.machine)).toContain(' PURE ');
  });

  test.each([
    [3500, 0],
    [7000, 0.0015],
  ])('makes up for what it can of %i cycles of preparation', (cycles, late) => {
    const slow = `.repeat ${cycles / 500}\nldy #100\nwait: dey\nbne wait\n.endrepeat\n${tone('SINE')}`;
    expect(onset(hear([{ sound: 'slow' }], { seconds: 0.1 }, build({ slow }))) - START).toBeCloseTo(late, 3);
  });

  test('lets a routine change its own code', () => {
    const source = 'ldx #3\nlevel: lda #7\nsta DAC\ninc level + 1\ndex\nbne level';
    const { computer, writes } = sent('count', 0, build({ count: source }));
    computer.runUntil(20_000);
    expect(writes.map(({ value }) => value)).toEqual([7, 8, 9]);
  });

  test('lets a routine take the place of a built-in sound', () => {
    const played = hear([{ sound: 'kick', pitch: 69 }], { seconds: 0.3 }, build({ kick: tone('SINE') }));
    expect(Math.abs(centsOff(played, 69))).toBeLessThan(5);
  });
});

describe('an error names its routine, line and column', () => {
  test.each([
    ['nop\n  lda nowhere', /^bad:2:7: .*nowhere/],
    ['nop\nnop\n    lad #1', /^bad:3:5: /],
    ['  lda #300', /^bad:1:8: /],
    ['nop\n  pad 1', /^bad:2:3: .*no instructions take that many cycles/],
    ['nop\n.repeat 2\nnop', /^bad:2:1: /],
    ['.include "nmi.asm"', /^bad:1:10: Cannot find/],
    ['; moved\n* = $2000\nnop', /^bad:2:1: .*the machine chooses the address/],
    ['.fill 30000', /^bad:1:1: The routine takes 30001 bytes, and only \d+ are free/],
  ])('%j', (bad, expected) => {
    expect(failure({ good: 'rts', bad })).toMatch(expected);
  });

  test('one routine too many', () => {
    const many = (length) =>
      Object.fromEntries(Array.from({ length }, (_, index) => [`r${index}`, tone('SINE')]));
    expect(peak(hear([{ sound: 'r21', variant: 7 }], { seconds: 0.1 }, build(many(22))))).toBeGreaterThan(
      0.3,
    );
    expect(failure(many(23))).toBe('r22:1:1: This machine has room for 22 routines of your own');
  });
});

test('a swap leaves the ringing note alone, and the next note plays the new code', () => {
  const [before, after] = ['SINE', 'SAWS + 15 * 256'].map((wave) => build({ mine: tone(wave) }));
  const notes = [
    { sound: 'mine', seconds: 0.4 },
    { sound: 'mine', at: 0.5 },
  ];
  const swap = { at: 0.2, act: (machine, frame) => machine.load(structuredClone(after), frame) };
  const swapped = hear([...notes, swap], {}, before);
  expect(same(slice(swapped, 0, 0.49).samples, slice(hear(notes, {}, before), 0, 0.49).samples)).toBe(true);
  const expected = slice(hear(notes, {}, after), 0.5).samples;
  const difference = slice(swapped, 0.5).samples.map((sample, index) => sample - expected[index]);
  expect(peak({ samples: difference })).toBeLessThan(0.05);
});

test('a build does not depend on the builds before it', () => {
  const sources = { first: tone('SINE'), second: tone('NOISE') };
  const { memory, routines } = build(sources);
  build({ second: sources.second });
  build({ first: `${sources.first}\n.fill 300`, second: sources.second });
  expect(build(sources).routines).toEqual(routines);
  expect(same(build(sources).memory, memory)).toBe(true);
  expect(same(build({}).memory, firmware.memory)).toBe(true);
});

test.each(spec.sounds)('the source of $name plays the same samples', (sound) => {
  const program = build({ copy: builder.sourceOf(sound.name) });
  for (const note of variantsOf(sound)) {
    const copy = hear([{ ...note, sound: 'copy' }], { seconds: 0.4 }, program);
    expect(same(copy.samples, hear([note], { seconds: 0.4 }).samples), `variant ${note.variant}`).toBe(true);
  }
});

test('an alias opens its sound, and an unknown name nothing', () => {
  expect(['bd', 'sd', 'hh', 'cp'].map(builder.sourceOf)).toEqual(
    ['kick', 'snare', 'hat', 'clap'].map(builder.sourceOf),
  );
  expect(builder.sourceOf('nmi')).toBeUndefined();
});

test('the inspector shows registers, code and load', () => {
  const program = build({ spin: 'ldx #$42\nagain: stx DAC\njmp again' });
  const busy = hear([{ sound: 'spin' }], { seconds: 3 }, program).machine.inspect();
  expect(busy.registers.map(({ name }) => name)).toEqual(['PC', 'A', 'X', 'Y', 'S', 'P']);
  expect(busy.registers[2].value).toBe('$42');
  expect(builder.disassemble(busy).slice(0, 2).join('\n')).toMatch(/^\w{2}05 {2}JMP \$\w{2}02$/m);
  expect(busy.load).toBeGreaterThan(0.99);
  expect(hear([], { seconds: 3 }).machine.inspect().load).toBeLessThan(0.3);
});
