import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { board } from '../../../src/machines/chameleon/board.ts';
import { builder } from '../../../src/machines/chameleon/builder.ts';
import { FILTER_TYPES } from '../../../src/machines/chameleon/hardware/memory-map.ts';
import { spec } from '../../../src/machines/chameleon/spec.ts';
import { buildProgram } from '../../../src/machines/programs.ts';
import { slice } from '../../support/measure.ts';
import { play } from '../../support/play.ts';

export { board, builder, spec };

export const RATE = 48_000;
export const PITCHED = spec.sounds.filter(({ pitched }) => pitched).map(({ name }) => name);
export const ALL = spec.sounds.map(({ name }) => name);

/** Firmware with routines, given as sources by name. */
export const built = (routines = {}) =>
  buildProgram(spec.kind, {
    ...EMPTY_SETUP,
    routines: Object.entries(routines).map(([name, source]) => ({ name, source })),
  });

export const playDsp = (events, options = {}) => play(board, options.program ?? built(), events, options);

export const ftype = (word) => FILTER_TYPES.indexOf(word);

/** Controls that stop everything in a sound from moving. */
export const STILL = { attack: 0, sustain: 1, trig: 0, vib: 0, lpenv: 0, lpdepth: 0, dutyenv: 0 };

/** So many seconds of a note that holds still, once it has settled. */
export function steady(sound, pitch, controls = {}, { seconds = 0.25, settle = 0.05, ...options } = {}) {
  const note = { sound, pitch, at: 0.01, seconds: 100, controls: { ...STILL, ...controls } };
  const played = playDsp([note], { ...options, seconds: 0.01 + settle + seconds });
  return { ...slice(played, 0.01 + settle, 0.01 + settle + seconds), machine: played.machine };
}

/** The amplitude at exactly one frequency, under a Blackman-Harris window so that faint partials show. */
export function amplitudeAt({ samples, rate }, hz) {
  let [real, imaginary] = [0, 0];
  for (let index = 0; index < samples.length; index++) {
    const turn = (2 * Math.PI * index) / samples.length;
    const window = 1 - 1.36109 * Math.cos(turn) + 0.39381 * Math.cos(2 * turn) - 0.03256 * Math.cos(3 * turn);
    real += window * samples[index] * Math.cos((2 * Math.PI * hz * index) / rate);
    imaginary += window * samples[index] * Math.sin((2 * Math.PI * hz * index) / rate);
  }
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** What the firmware has written on the 2x16 display. */
export function displayed(machine) {
  const text = String.fromCharCode(...machine.snapshot().display);
  const [voices, cycles] = [text.slice(0, 16), text.slice(16)].map((row) => Number(/(\d+)\//.exec(row)[1]));
  return { text, voices, cycles };
}

/** Notes of one instant, a semitone apart. */
export const cluster = (count, note, lowest = 48) =>
  Array.from({ length: count }, (_, index) => ({ pitch: lowest + index, ...note }));
