import { clamp, FEEDBACK_BITS, FILTER_BITS, ONE, scale, TRIM_BITS, VOICE_CEILING } from './fixed-point.ts';
import { CHIP_RATE, OUTPUT_MASK } from './units.ts';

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

/** Two one-pole low-passes in a row, with the second fed back against the input. */
export class Filter {
  cutoff = OPEN;
  resonance = 0;
  /** A ring of what came out, with `FILTER_BITS` of fraction, and where the next frame goes. */
  readonly output = new Int32Array(OUTPUT_MASK + 1);
  head = 0;
  private first = 0;
  private second = 0;

  reset(): void {
    this.first = 0;
    this.second = 0;
  }

  /** Takes 16-bit samples less `offset`. */
  process(input: Int32Array, offset: number, start: number, end: number): void {
    const entry = this.cutoff * RESONANCES + this.resonance;
    const slope = SLOPES[entry];
    const { output } = this;
    const toRing = (this.head - start) | 0;
    this.head = (toRing + end) & OUTPUT_MASK;
    if (slope === ONE) {
      for (let at = start | 0; at < end; at = (at + 1) | 0)
        output[(toRing + at) & OUTPUT_MASK] = (input[at] - offset) << FILTER_BITS;
      this.first = output[(this.head - 1) & OUTPUT_MASK];
      this.second = this.first;
      return;
    }
    const feedback = FEEDBACKS[entry];
    const trim = TRIMS[this.resonance];
    let first = this.first | 0;
    let second = this.second | 0;
    for (let at = start | 0; at < end; at = (at + 1) | 0) {
      const signal = Math.imul(input[at] - offset, trim) >> (TRIM_BITS - FILTER_BITS);
      // Feeding back the difference keeps the bass at its level.
      const push = Math.imul((signal - second) >> FILTER_BITS, feedback) >> (FEEDBACK_BITS - FILTER_BITS);
      first = (first + scale((signal + push - first) | 0, slope)) | 0;
      second = (second + scale((first - second) | 0, slope)) | 0;
      if (second > VOICE_CEILING || second < -VOICE_CEILING)
        second = clamp(second, -VOICE_CEILING, VOICE_CEILING);
      output[(toRing + at) & OUTPUT_MASK] = second;
    }
    this.first = first;
    this.second = second;
  }
}
