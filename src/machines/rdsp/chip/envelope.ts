import { cutoffOfDigit } from './filter.ts';
import { UNSET } from './sound.ts';
import { CENTISECOND_TICKS, FULL_VOLUME, WAVE } from './units.ts';

/** The bits of an envelope's options. The ADSR always shapes the level as well. */
export const ROUTE = {
  ADSR_PITCH: 0x01,
  ADSR_FILTER: 0x02,
  ADSR_WIDTH: 0x04,
  STAGES_LEVEL: 0x08,
  STAGES_PITCH: 0x10,
  STAGES_FILTER: 0x20,
  STAGES_WIDTH: 0x40,
  LOOP: 0x80,
} as const;

/** An instrument. Times are in ticks. */
export interface Envelope {
  readonly name: string;
  /** A wave mask, or the number of a sample. */
  readonly tone: number;
  readonly cutoff: number;
  readonly resonance: number;
  readonly routes: number;
  readonly stepTicks: number;
  readonly middleSteps: number;
  readonly outerSteps: number;
  /** What a step adds in each of the three stages. */
  readonly deltas: readonly number[];
  readonly attack: number;
  readonly decay: number;
  readonly sustain: number;
  readonly release: number;
}

/** From the thirteen bytes that follow the number in `ENVELOPE`. */
export function envelopeOf(name: string, bytes: readonly number[]): Envelope {
  const [tone, filter, routes, step, middleSteps, outerSteps] = bytes;
  const [attack, decay, sustain, release] = bytes.slice(9);
  return {
    name,
    tone,
    cutoff: cutoffOfDigit(filter >> 4),
    resonance: filter & 15,
    routes,
    stepTicks: Math.max(1, step) * CENTISECOND_TICKS,
    middleSteps,
    outerSteps,
    deltas: bytes.slice(6, 9).map((byte) => (byte << 24) >> 24),
    attack: attack * CENTISECOND_TICKS,
    decay: decay * CENTISECOND_TICKS,
    sustain,
    release: release * CENTISECOND_TICKS,
  };
}

/** For a sound with no envelope: on, and then off. */
export const GATE: Envelope = {
  ...envelopeOf('', [WAVE.PULSE, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, FULL_VOLUME, 0]),
  cutoff: UNSET,
  resonance: UNSET,
};
