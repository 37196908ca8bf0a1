import { clamp, FEEDBACK_BITS, ONE, TRIM_BITS } from './fixed-point.ts';
import { CHIP_RATE } from './units.ts';

/** Cutoffs are 256 equal steps of pitch. The last lets everything through, unless it resonates. */
export const OPEN = 255;
export const MOST_RESONANCE = 15;

const LOWEST_HZ = 20;
const HIGHEST_HZ = 16_000;
export const CUTOFFS_IN_OCTAVE = OPEN / Math.log2(HIGHEST_HZ / LOWEST_HZ);
const RESONANCES = MOST_RESONANCE + 1;
const LOWEST_Q = 0.5;
const HIGHEST_Q = 6;

export const cutoffHz = (cutoff: number): number => LOWEST_HZ * 2 ** (cutoff / CUTOFFS_IN_OCTAVE);
export const cutoffOfHz = (hz: number): number =>
  clamp(Math.round(CUTOFFS_IN_OCTAVE * Math.log2(hz / LOWEST_HZ)), 0, OPEN);
/** The 16 cutoffs of `SOUND` and `ENVELOPE`: about half an octave apart, from 65 Hz. */
export const cutoffOfDigit = (digit: number): number => 45 + 14 * digit;

const qOf = (resonance: number): number => LOWEST_Q * (HIGHEST_Q / LOWEST_Q) ** (resonance / MOST_RESONANCE);

const SLOPES = new Int32Array((OPEN + 1) * RESONANCES);
const FEEDBACKS = new Int32Array(SLOPES.length);
/** The input is turned down as the peak grows. */
const TRIMS = Int32Array.from({ length: RESONANCES }, (_, resonance) =>
  Math.round(2 ** TRIM_BITS / Math.sqrt(Math.max(1, qOf(resonance)))),
);

// Feedback alone would turn this filter's poles to a higher pitch and leave their radius as it is.
// So slope and feedback are chosen together, to put the poles where an analogue filter has them.
for (let entry = 0; entry < SLOPES.length; entry++) {
  const radians = (2 * Math.PI * cutoffHz(Math.floor(entry / RESONANCES))) / CHIP_RATE;
  const q = qOf(entry % RESONANCES);
  const ringing = 1 - (LOWEST_Q / q) ** 2;
  // Near half the rate, the peak's mirror image would add to it.
  const widening = 1 + ringing * (Math.tan(radians / 2) / (radians / 2) - 1);
  SLOPES[entry] = Math.round(ONE * (1 - Math.exp((-widening * radians) / (2 * q))));
  const slope = SLOPES[entry] / ONE;
  const turn = 1 - Math.cos(radians * Math.sqrt(ringing));
  FEEDBACKS[entry] = Math.round((2 ** FEEDBACK_BITS * 2 * (1 - slope) * turn) / slope ** 2);
}
SLOPES[OPEN * RESONANCES] = ONE;

/** Two one-pole low-passes in a row, with the second fed back against the input. `Amplifier` runs it. */
export class Filter {
  cutoff = OPEN;
  resonance = 0;
  /** The poles, with `FILTER_BITS` of fraction. */
  first = 0;
  second = 0;

  get slope(): number {
    return SLOPES[this.cutoff * RESONANCES + this.resonance];
  }

  get feedback(): number {
    return FEEDBACKS[this.cutoff * RESONANCES + this.resonance];
  }

  get trim(): number {
    return TRIMS[this.resonance];
  }

  reset(): void {
    this.first = 0;
    this.second = 0;
  }
}
