import { CENTISECOND_FRAMES } from '../chip/units.ts';
import type { Arguments } from './arguments.ts';
import { RING_BELL, readSound } from './sound-fields.ts';
import type { Forms, Request } from './statement.ts';

const ENVELOPE_FIELDS = ['W', 'F', 'O', 'T', 'S2', 'S13', 'D1', 'D2', 'D3', 'A', 'D', 'S', 'R'];
const BELL_CODE = 7;
const LONGEST_WAIT = 0xffff;
/** BASIC's bare `WAIT` is for the next frame of the screen. */
const SCREEN_FRAME_CENTISECONDS = 2;

function readEnvelope(given: Arguments): Request {
  const number = given.byte("the envelope's number");
  const bytes = ENVELOPE_FIELDS.map(
    (field) => given.number(`the envelope's ${field}`, /^D\d/.test(field) ? -128 : 0, 255) & 255,
  );
  return { do: 'define', number, name: `Env${number}`, bytes };
}

function readWait(given: Arguments): Request {
  const centiseconds = given.hasMore ? given.number('the time', 0, LONGEST_WAIT) : SCREEN_FRAME_CENTISECONDS;
  return { do: 'wait', frames: centiseconds * CENTISECOND_FRAMES };
}

export const BASIC_STATEMENTS: Forms = {
  'SOUND channel, volume, pitch, duration': readSound,
  [`ENVELOPE N,${ENVELOPE_FIELDS.join(',')}`]: readEnvelope,
  'WAIT centiseconds': readWait,
  'INKEY (centiseconds)': readWait,
  'VDU 7': (given) =>
    given.byte('the code') === BELL_CODE ? RING_BELL : given.fail('A script has only VDU 7, the bell.'),
};
