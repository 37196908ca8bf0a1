import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { board } from '../../../src/machines/avr/board.ts';
import { builder } from '../../../src/machines/avr/builder.ts';
import { BuildError } from '../../../src/machines/builder.ts';
import { partialAt, slice, spectrum } from '../../support/measure.ts';
import { play } from '../../support/play.ts';

export const build = (setup = {}) => builder.build({ ...EMPTY_SETUP, ...setup });
export const withRoutine = (source, name = 'mine') => build({ routines: [{ name, source }] });

/** Notes are sines unless they say otherwise. */
export const playAvr = (events, { program = build(), ...options } = {}) =>
  play(
    board,
    program,
    events.map((event) => ('act' in event ? event : { sound: 'sine', ...event })),
    options,
  );

/** Which of these pitches sound between two times. */
export function heard(sound, from, to, pitches) {
  const found = spectrum(slice(sound, from, to));
  return pitches.filter((pitch) => partialAt(found, pitch).amplitude > 0.05);
}

export function refusalOf(setup) {
  try {
    build(setup);
  } catch (error) {
    if (error instanceof BuildError) return error;
    throw error;
  }
  throw new Error('It was built.');
}
