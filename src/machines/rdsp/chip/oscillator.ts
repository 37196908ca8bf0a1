import { pitchToHz } from '../../signal/pitch.ts';
import { CHIP_RATE, HIGHEST_PITCH, LOWEST_MIDI_NOTE, STEPS_IN_SEMITONE, WAVE } from './units.ts';

/** The phase runs from 0 to the sample rate, with this many bits of fraction. */
const PHASE_BITS = 14;
const TURN = CHIP_RATE << PHASE_BITS;
const HALF = CHIP_RATE / 2;
const QUARTER = CHIP_RATE / 4;

/** The two levels of pulse and noise. One has all the low bits and the other all the high, which AND shows off. */
const HIGH = 0x3fff;
const LOW = -0x4000;

const NOISE_MULTIPLIER = 22_695_477;

const STEPS = Int32Array.from({ length: HIGHEST_PITCH + 1 }, (_, pitch) =>
  Math.round(pitchToHz(LOWEST_MIDI_NOTE + pitch / STEPS_IN_SEMITONE) * 2 ** PHASE_BITS),
);
/** At the highest pitch the noise takes a new value every frame. */
const NOISE_TURN = STEPS[HIGHEST_PITCH];

export const NARROWEST = CHIP_RATE / 100;
export const WIDEST = CHIP_RATE - NARROWEST;

/** From 1% for `&01` to 50% for `&1f`. */
export const widthOfWave = (wave: number): number =>
  NARROWEST + (((((wave & WAVE.PULSE) - 1) * (HALF - NARROWEST)) / (WAVE.PULSE - 1)) | 0);

/** A phase accumulator, and the waves that its mask picks, ANDed. */
export class Oscillator {
  wave = 0;
  width = HALF;
  private phase = 0;
  private step = STEPS[0];
  private noisePhase = 0;
  private noise: number;

  /** Each channel has a seed of its own, so that two noises never sound as one. */
  constructor(seed: number) {
    this.noise = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** The mean of a lone pulse, which would thump at each end of a note. */
  get offset(): number {
    if (this.wave === 0 || this.wave > WAVE.PULSE) return 0;
    return (LOW + ((HIGH - LOW) * this.width) / CHIP_RATE) | 0;
  }

  get turnFrames(): number {
    return TURN / this.step;
  }

  get framesIntoTurn(): number {
    return this.phase / this.step;
  }

  start(wave: number): void {
    this.wave = wave;
    this.phase = 0;
  }

  tune(pitch: number): void {
    this.step = STEPS[pitch];
  }

  render(output: Int32Array, start: number, end: number): void {
    const { wave, width, step } = this;
    let { phase, noisePhase, noise } = this;
    // A lone triangle is doubled, to be as loud as the saw.
    const triangleShift = wave & (WAVE.PULSE | WAVE.SAW) ? 0 : 1;
    const allBits = wave === 0 ? 0 : -1;
    for (let at = start; at < end; at++) {
      const place = phase >> PHASE_BITS;
      let signal = allBits;
      if (wave & WAVE.PULSE) signal = place < width ? HIGH : LOW;
      if (wave & WAVE.SAW) signal &= place - HALF;
      if (wave & WAVE.TRIANGLE)
        signal &= ((place < HALF ? place : CHIP_RATE - place) - QUARTER) << triangleShift;
      if (wave & WAVE.NOISE) {
        noisePhase = (noisePhase + step) | 0;
        if (noisePhase >= NOISE_TURN) {
          noisePhase -= NOISE_TURN;
          noise = (Math.imul(noise, NOISE_MULTIPLIER) + 1) | 0;
        }
        // The top bit turns `HIGH` into `LOW`.
        signal &= HIGH ^ (noise >> 31);
      }
      output[at] = signal;
      phase = (phase + step) | 0;
      if (phase >= TURN) phase -= TURN;
    }
    this.phase = phase;
    this.noisePhase = noisePhase;
    this.noise = noise;
  }
}
