import { hex } from '../../../chips/hex.ts';
import { LONGEST_DELAY_CENTISECONDS } from '../chip/effects/delay.ts';
import { spaceOf } from '../chip/effects/space.ts';
import { cutoffOfHz, MOST_RESONANCE, OPEN } from '../chip/filter.ts';
import { CENTISECOND_FRAMES, CHANNELS, CHIP_RATE, EFFECT, FULL_MASTER, FULL_SEND } from '../chip/units.ts';
import type { Arguments } from './arguments.ts';
import { readStarSound } from './sound-fields.ts';
import type { Forms, Request } from './statement.ts';

const ALL_CHANNELS = 255;
const ALL_EFFECTS = EFFECT.DELAY | EFFECT.CHORUS | EFFECT.REVERB;
const LONGEST_RECORDING = 120_000;
const LONGEST_NAME = 16;

/** The thirteen bytes of an envelope, as `*renvelope` groups them. */
const PACKED_FIELDS = [
  ['the wave', 1],
  ['the cutoff and resonance', 1],
  ['the options and step time', 2],
  ['the numbers of steps', 2],
  ['the three deltas', 3],
  ['the ADSR', 4],
] as const;

function readEnvelope(given: Arguments): Request {
  const [number] = given.hexBytes("the envelope's number", 1);
  const name = given.word("the envelope's name").slice(0, LONGEST_NAME);
  return {
    do: 'define',
    number,
    name,
    bytes: PACKED_FIELDS.flatMap(([what, size]) => given.hexBytes(what, size)),
  };
}

/** An envelope as the arguments of the `*renvelope` that would define it. */
export function listEnvelope(number: number, name: string, bytes: readonly number[]): string {
  const digits = bytes.map((byte) => hex(byte, 2));
  const fields = PACKED_FIELDS.map(([, size]) => digits.splice(0, size).join(''));
  return [hex(number, 2), /^[^\s:,]+$/.test(name) ? name : `"${name}"`, ...fields].join(' ');
}

/** The cutoff here is each pole's own coefficient, out of 256. */
function readFilter(given: Arguments): Request {
  const channel = given.number('the channel', 0, CHANNELS - 1);
  const slope = given.number('the cutoff', 0, 256) / 256;
  const cutoff = slope === 1 ? OPEN : cutoffOfHz((-Math.log(1 - slope) * CHIP_RATE) / (2 * Math.PI));
  return { do: 'filter', channel, cutoff, resonance: given.number('the resonance', 0, MOST_RESONANCE) };
}

function readMix(given: Arguments): Request {
  const channel = given.byte('the channel');
  const isAll = channel === ALL_CHANNELS;
  if (!isAll && channel >= CHANNELS)
    given.fail(`The channel is 0 to 15, or 255 for all off, not ${channel}.`);
  const isOn = (!isAll || given.hasMore) && given.number('the switch', 0, 1) === 1;
  return isAll ? { do: 'send none' } : { do: 'send', channel, send: isOn ? FULL_SEND : 0 };
}

function readEffects(given: Arguments): Request {
  const mask = given.byte('the mask');
  if (mask & ~(ALL_EFFECTS | EFFECT.OFF)) {
    given.fail(`The mask is 4 (off), or a sum of 8 (delay), 16 (chorus) and 32 (reverb), not ${mask}.`);
  }
  return { do: 'effects', switches: mask & EFFECT.OFF ? 0 : mask };
}

/** The two points may come in either order. */
function readLoop(given: Arguments): Request {
  const number = given.byte('the sample');
  const points = ['the loop point', 'the point to loop to'].map((what) => given.number(what, 0, 2 ** 31 - 1));
  return { do: 'loop', number, from: Math.max(...points), to: Math.min(...points) };
}

export const STAR_COMMANDS: Forms = {
  '*rstart': () => ({ do: 'start' }),
  '*rstop': () => ({ do: 'stop' }),
  '*rsound channel flags tone volume pitch duration': readStarSound,
  '*renvelope number name wave filter options steps deltas ADSR': readEnvelope,
  '*rlist': () => ({ do: 'list' }),
  '*rfilter channel cutoff resonance': readFilter,
  '*rpan channel pan': (given) => ({
    do: 'pan',
    channel: given.number("*rpan's channel", 1, CHANNELS) - 1,
    pan: given.byte('the pan'),
  }),
  '*rvolume level': (given) => ({ do: 'volume', volume: given.number('the level', 0, FULL_MASTER) }),
  '*rfx mask': readEffects,
  '*rfxmix channel switch': readMix,
  '*rchorus rate depth': (given) => ({
    do: 'chorus',
    rate: given.number('the rate', 1, 16),
    depth: given.byte('the depth'),
  }),
  '*rdelay centiseconds feedback': (given) => ({
    do: 'delay',
    centiseconds: given.number('the time', 1, LONGEST_DELAY_CENTISECONDS),
    feedback: given.byte('the feedback'),
  }),
  '*rroom size': (given) => ({ do: 'reverb', space: spaceOf('room', given.byte('the size')) }),
  '*rhall size': (given) => ({ do: 'reverb', space: spaceOf('hall', given.byte('the size')) }),
  '*rload sample file': (given) => ({
    do: 'load',
    number: given.byte('the sample'),
    path: given.path(),
    place: given.place,
  }),
  '*rsampleloop sample loop-point loop-to': readLoop,
  '*rbell sample': (given) => ({ do: 'bell', number: given.byte('the sample') }),
  '*rlisten centiseconds': (given) => ({
    do: 'listen',
    frames: given.number('the time', 0, LONGEST_RECORDING) * CENTISECOND_FRAMES,
  }),
  '*rnolisten': () => ({ do: 'stop listening' }),
  '*rsave file': (given) => ({ do: 'save', path: given.path() }),
};
