import { hex } from '../../../chips/hex.ts';
import { cutoffOfDigit } from '../chip/filter.ts';
import { BELL, BLANK_SOUND, CHANNEL_1_PITCH, FOREVER, type Sound, UNSET } from '../chip/sound.ts';
import { CENTISECOND_TICKS, CHANNELS, FULL_VOLUME, HIGHEST_PITCH, PAN_RIGHT, WAVE } from '../chip/units.ts';
import type { Arguments } from './arguments.ts';
import type { Request } from './statement.ts';

const FLAG = { SYNCHRONISE: 0x100, MUTE: 0x200, XOR: 0x400, QUEUE: 0x800 } as const;
const INSTRUMENTS = ['wave', 'envelope', 'sample'] as const;
const WORD = 0xffff;

/** A BBC Micro's volume goes down to -15, which as a word has `&ff` for its tone. */
const LOUDEST_BBC = -15;
const BBC_TONE = 0xff;

/** The BBC Micro's channel 0 for pitches 0 to 7, at the rates of its SN76489: a pulse of 1 in 15, then noise. */
const NARROW_PULSE = 0x04;
const CHANNEL_0_PITCHES = [220, 172, 124, CHANNEL_1_PITCH, 244, 196, 148, CHANNEL_1_PITCH];

const volumeOfBbc = (volume: number): number => (volume * FULL_VOLUME) / LOUDEST_BBC + 0;

type Fields = Partial<Sound>;

function instrumentOf(given: Arguments, word: number): (typeof INSTRUMENTS)[number] {
  const digit = (word >> 4) & 15;
  const advice = word < 0x100 ? ` Channels go from 0 to ${CHANNELS - 1}.` : '';
  return (
    INSTRUMENTS[digit] ??
    given.fail(`The instrument is &00 (wave), &10 (envelope) or &20 (sample), not &${hex(digit)}0.${advice}`)
  );
}

/** P, F and C of `PFIC`. */
function routing(word: number): Fields {
  const pan = word >> 12;
  return {
    channel: word & 15,
    pan: pan === 0 ? UNSET : Math.round(((pan - 1) * PAN_RIGHT) / 14),
    isMuted: (word & FLAG.MUTE) !== 0,
    isXored: (word & FLAG.XOR) !== 0,
    isQueued: (word & FLAG.QUEUE) !== 0,
  };
}

/** `FRNN`. A digit of 0 leaves the filter to the envelope or the channel. */
function readPitch(given: Arguments): Fields & { pitch: number } {
  const word = given.number('the pitch', 0, WORD);
  const pitch = word & 0x1ff;
  if (pitch > HIGHEST_PITCH) given.fail(`The pitch goes from 0 to ${HIGHEST_PITCH}, not ${pitch}.`);
  const cutoff = word >> 12;
  return {
    pitch,
    cutoff: cutoff === 0 ? UNSET : cutoffOfDigit(cutoff),
    resonance: (word >> 8) & 14 || UNSET,
  };
}

function readTicks(given: Arguments): number {
  const centiseconds = given.number('the duration', FOREVER, WORD);
  return centiseconds === FOREVER ? FOREVER : centiseconds * CENTISECOND_TICKS;
}

const requestOf = (word: number, fields: Fields): Request => ({
  do: 'sound',
  sound: { ...BLANK_SOUND, ...routing(word), ...fields },
  isSynchronised: (word & FLAG.SYNCHRONISE) !== 0,
});

function bbcVoice(channel: number, pitch: number): Fields {
  if (channel !== 0) return { wave: WAVE.PULSE };
  return { wave: pitch & 4 ? WAVE.NOISE : NARROW_PULSE, pitch: CHANNEL_0_PITCHES[pitch & 7] };
}

/** `SOUND PFIC, TTVV, FRNN, DDDD`. */
export function readSound(given: Arguments): Request {
  const word = given.number('the channel', 0, WORD);
  const instrument = instrumentOf(given, word);
  const level = given.number('the volume', LOUDEST_BBC, WORD);
  const tone = (level & WORD) >> 8;
  const isBbc = instrument === 'wave' && (level === 0 || tone === BBC_TONE);
  const bbcVolume = (level << 16) >> 16;
  if (isBbc && bbcVolume < LOUDEST_BBC) {
    given.fail("Wave &ff is kept for the BBC Micro's volumes, -15 to 0. Use it in an ENVELOPE instead.");
  }
  if (!isBbc && level < 0) {
    given.fail(
      `A volume below 0 is only for channels 0 to 15. Write &TTVV: the ${instrument}, then the volume.`,
    );
  }
  const tuning = readPitch(given);
  const voice = isBbc
    ? { volume: volumeOfBbc(bbcVolume), ...bbcVoice(word & 15, tuning.pitch) }
    : { volume: level & 255, [instrument]: tone };
  return requestOf(word, { ...tuning, ...voice, ticks: readTicks(given) });
}

/** `*rsound`, whose flags are `SOUND`'s first field less the channel, or its F digit alone. */
export function readStarSound(given: Arguments): Request {
  const channel = given.number('the channel', 0, CHANNELS - 1);
  const flags = given.number('the flags', 0, WORD);
  const word = (flags & ~15) | ((flags & 15) << 8) | channel;
  const instrument = instrumentOf(given, word);
  const tone = given.byte(`the ${instrument}`);
  const level = given.number('the volume', LOUDEST_BBC, FULL_VOLUME);
  const volume = level < 0 ? volumeOfBbc(level) : level;
  return requestOf(word, { [instrument]: tone, volume, ...readPitch(given), ticks: readTicks(given) });
}

export const RING_BELL: Request = requestOf(BELL.channel, {
  wave: WAVE.PULSE,
  volume: volumeOfBbc(-13),
  pitch: BELL.pitch,
  ticks: 30 * CENTISECOND_TICKS,
});
