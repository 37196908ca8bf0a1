import wavefile from 'wavefile';
import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { BuildError } from '../../../src/machines/builder.ts';
import { board } from '../../../src/machines/rdsp/board.ts';
import { builder } from '../../../src/machines/rdsp/builder.ts';
import { centroid, slice, spectrum } from '../../support/measure.ts';
import { play } from '../../support/play.ts';

export const build = (source, files = {}) =>
  builder.build({
    ...EMPTY_SETUP,
    scripts: [{ source }],
    files: Object.entries(files).map(([path, bytes]) => ({ path, bytes })),
  });

/** Runs a script from time 0, at the chip's own rate unless told otherwise. */
export const run = (source, { files = {}, events = [], ...options } = {}) =>
  play(board, build(source, files), events, { rate: 44_100, ...options });

export const notes = (events, { script = '', ...options } = {}) => run(script, { events, ...options });

/** As `line:column: message`. */
export function errorOf(source, files = {}) {
  try {
    build(source, files);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return `${error.place.line}:${error.place.column}: ${error.message}`;
  }
  return undefined;
}

export const brightness = (sound, from, to) => centroid(spectrum(slice(sound, from, to)));

/** The share of the time for which a pulse is high. */
export function dutyOf(sound, from, to) {
  const { samples } = slice(sound, from, to);
  return samples.filter((sample) => sample > 0).length / samples.length;
}

/** Quicker than `toEqual`, and as exact. */
export const isSame = (first, second) =>
  first.samples.length === second.samples.length &&
  first.samples.every((sample, frame) => sample === second.samples[frame]);

/** A WAV file of a sine at half of full scale, on every channel. */
export function sineFile({
  hz = 440,
  seconds = 0.5,
  rate = 44_100,
  depth = '16',
  channels = 1,
  container = 'RIFF',
} = {}) {
  const sine = Float64Array.from(
    { length: Math.round(seconds * rate) },
    (_, frame) => 0.5 * Math.sin((2 * Math.PI * hz * frame) / rate),
  );
  const isFloat = depth === '32f' || depth === '64';
  const whole = (value) => Math.round(value * 2 ** (Number(depth) - 1)) + (depth === '8' ? 128 : 0);
  const wav = new wavefile.WaveFile();
  wav.fromScratch(channels, rate, depth, Array(channels).fill(isFloat ? sine : sine.map(whole)), {
    container,
  });
  return wav.toBuffer();
}

/** What `sineFile` peaks at when it plays at full volume. */
export const SINE_FILE_PEAK = 0.5 * 0.4375;
