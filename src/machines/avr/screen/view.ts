import type { Snapshot } from '../../machine.ts';
import { bytesOf } from '../../painter.ts';
import { NOTE, PEAK, STAGES, UNITY, VOICE, VOICES } from '../hardware/memory-map.ts';
import { WHEEL_POINTS } from '../hardware/probe.ts';
import { SHOWN } from '../readout.ts';

/** A voice as its RAM shows it. */
export interface VoiceView {
  readonly sound: string;
  readonly stage: string;
  readonly isLive: boolean;
  /** Both count 65,536 to the turn. */
  readonly phase: number;
  readonly step: number;
  /** From 0 to 1: the envelope, and the same after the gain. */
  readonly envelope: number;
  readonly level: number;
  /** What the routine gave round the wave, with a built-in sound's peak as 1. */
  readonly wave: readonly number[];
}

export interface View {
  readonly voices: readonly VoiceView[];
  readonly duties: Uint8Array;
  readonly tune: string;
  readonly load: number;
  readonly fault: string;
}

const STAGE_NAMES: ReadonlyMap<number, string> = new Map([
  [STAGES.HOLD, 'hold'],
  [NOTE.ATTACK, 'attack'],
  [NOTE.DECAY, 'decay'],
  [NOTE.RELEASE, 'release'],
  [VOICE.FADE, 'fade'],
]);

/** A lone voice may be louder than the rest can be, but it must stay inside its wheel. */
const TALLEST = 1.15;

/** Mixed into a point, its neighbours round off the steps of a six-bit wave. */
const besides = (samples: readonly number[], point: number): number =>
  samples[(point + 1) % WHEEL_POINTS] + samples[(point + WHEEL_POINTS - 1) % WHEEL_POINTS];

function voiceOf(snapshot: Snapshot, index: number): VoiceView {
  const byte = (offset: number): number =>
    bytesOf(snapshot.voices)[index * SHOWN.bytes + offset - SHOWN.from] ?? 0;
  const word = (offset: number): number => byte(offset) | (byte(offset + 1) << 8);
  const share = (level: number): number => Math.min(level / UNITY, 1);
  const wheels = bytesOf(snapshot.wheels);
  const samples = Array.from(
    { length: WHEEL_POINTS },
    (_, point) => (wheels[index * WHEEL_POINTS + point] << 24) >> 24,
  );
  const peak = Math.max(PEAK, ...samples.map((sample) => Math.abs(sample) / TALLEST));
  const stage = STAGE_NAMES.get(byte(VOICE.STAGE));
  return {
    sound: String(snapshot.sounds ?? '').split(' ')[index] ?? '',
    stage: stage ?? 'off',
    isLive: stage !== undefined,
    phase: word(VOICE.PHASE),
    step: word(VOICE.STEP),
    envelope: stage ? share(byte(VOICE.LEVEL)) : 0,
    level: stage ? share(Math.max(byte(VOICE.LEFT_LEVEL), byte(VOICE.RIGHT_LEVEL))) : 0,
    wave: samples.map((sample, point) => (besides(samples, point) + 2 * sample) / (4 * peak)),
  };
}

/** A snapshot may have crossed a network, so a field that is missing reads as a chip at rest. */
export const viewOf = (snapshot: Snapshot): View => ({
  voices: Array.from({ length: VOICES }, (_, index) => voiceOf(snapshot, index)),
  duties: bytesOf(snapshot.scope),
  tune: String(snapshot.tune ?? ''),
  load: Number(snapshot.load) || 0,
  fault: String(snapshot.fault ?? ''),
});
