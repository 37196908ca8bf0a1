// A control of the same name means the same on every machine. docs/language.md lists where they differ.
import { describe, expect, it } from 'vitest';
import { EMPTY_SETUP } from '../../src/bus/setup.ts';
import { boards } from '../../src/machines/boards.ts';
import { specs } from '../../src/machines/catalogue.ts';
import { buildProgram } from '../../src/machines/programs.ts';
import { namesOf } from '../../src/machines/spec.ts';
import { decibels, ending, mean, rms, slice, spectrum, strongest } from '../support/measure.ts';
import { play, START } from '../support/play.ts';

const A3 = { pitch: 57, hz: 220 };
const HELD_SECONDS = 0.4;

function held(kind, sound, controls) {
  const note = { sound, pitch: A3.pitch, seconds: HELD_SECONDS, controls };
  return play(boards.get(kind), buildProgram(kind, EMPTY_SETUP), [note], { seconds: 0.8 });
}

const steady = (sound) => slice(sound, START + 0.25, START + 0.35);
const levelOf = (sound) => strongest(spectrum(steady(sound)), 0.9 * A3.hz, 1.1 * A3.hz).amplitude;

it('a name or an alias is one control in one unit, whichever machine declares it', () => {
  const meanings = new Map();
  for (const control of [...specs.values()].flatMap(({ controls }) => controls)) {
    const meaning = `${control.name} in ${control.unit}`;
    for (const word of namesOf(control)) {
      expect(meanings.get(word) ?? meaning, word).toBe(meaning);
      meanings.set(word, meaning);
    }
  }
});

describe.each([
  { kind: '6502', sound: 'lead', hardPan: 3 },
  { kind: 'dsp56k', sound: 'tri', hardPan: 3 },
  { kind: 'rdsp', sound: 'tri', hardPan: 3 },
  { kind: 'avr', sound: 'tri', hardPan: 0 },
])('on the $kind', ({ kind, sound, hardPan }) => {
  const against = (controls) => levelOf(held(kind, sound, controls)) / levelOf(held(kind, sound, {}));

  it('gain scales the amplitude', () => {
    expect(against({ gain: 0.5 })).toBeCloseTo(0.5, 1);
  });

  it(`pan(0) silences the right, and raises the left by ${hardPan} dB`, () => {
    expect(decibels(against({ pan: 0 }))).toBeCloseTo(hardPan, 0);
    expect(rms(steady(held(kind, sound, { pan: 0 }).right))).toBeLessThan(0.001);
  });
});

describe.each([
  { kind: 'dsp56k', pulse: 'square', afterDecay: 0.55 },
  { kind: 'rdsp', pulse: 'pulse', afterDecay: 0.55 },
  { kind: 'avr', pulse: 'square', afterDecay: 0 },
])('on the $kind', ({ kind, pulse, afterDecay }) => {
  const against = (controls) =>
    levelOf(held(kind, 'tri', controls)) / levelOf(held(kind, 'tri', { sustain: 1 }));

  it('sustain is a share of the peak', () => {
    expect(against({ decay: 0.05, sustain: 0.25 })).toBeCloseTo(0.25, 1);
  });

  it(`decay alone falls to ${afterDecay}`, () => {
    expect(against({ decay: 0.05 })).toBeCloseTo(afterDecay, 1);
  });

  it('release is the time from the end of the note to silence', () => {
    const end = ending(held(kind, 'tri', { sustain: 1, release: 0.2 }));
    expect(end - START - HELD_SECONDS).toBeCloseTo(0.2, 1);
  });

  it('duty is the share of the period that is high', () => {
    const wave = steady(held(kind, pulse, { sustain: 1, duty: 0.25 }));
    const middle = mean(wave);
    expect(wave.samples.filter((sample) => sample > middle).length / wave.samples.length).toBeCloseTo(
      0.25,
      1,
    );
  });
});
