import { pitchToHz } from '../../signal/pitch.ts';
import {
  CHIP_RATE,
  HALF_TURN,
  HIGHEST_PITCH,
  LOW,
  LOWEST_MIDI_NOTE,
  NOISE_MULTIPLIER,
  PHASE_BITS,
  QUARTER_TURN,
  STEPS_IN_SEMITONE,
  WAVE,
} from './units.ts';

const TURN = CHIP_RATE << PHASE_BITS;

const STEPS = Int32Array.from({ length: HIGHEST_PITCH + 1 }, (_, pitch) =>
  Math.round(pitchToHz(LOWEST_MIDI_NOTE + pitch / STEPS_IN_SEMITONE) * 2 ** PHASE_BITS),
);
/** At the highest pitch the noise takes a new value every frame. */
const NOISE_TURN = STEPS[HIGHEST_PITCH];

export const NARROWEST = CHIP_RATE / 100;
export const WIDEST = CHIP_RATE - NARROWEST;

/** From 1% for `&01` to 50% for `&1f`. */
export const widthOfWave = (wave: number): number =>
  NARROWEST + (((((wave & WAVE.PULSE) - 1) * (HALF_TURN - NARROWEST)) / (WAVE.PULSE - 1)) | 0);

/** A phase accumulator, and the waves that its mask picks, ANDed. */
export class Oscillator {
  wave = 0;
  width = HALF_TURN;
  private phase = 0;
  private step = STEPS[0];
  private noisePhase = 0;
  /** In an array, because a browser boxes a field that needs all 32 bits. */
  private readonly noise = new Int32Array(1);

  /** Each channel has a seed of its own, so that two noises never sound as one. */
  constructor(seed: number) {
    this.noise[0] = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** The mean of a lone pulse, which would thump at each end of a note. */
  get offset(): number {
    if (this.wave === 0 || this.wave > WAVE.PULSE) return 0;
    return (LOW + ((~LOW - LOW) * this.width) / CHIP_RATE) | 0;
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

  /** All four waves are made, with no branches, and those outside the mask have every bit set. */
  render(output: Int32Array, start: number, end: number): void {
    const { wave } = this;
    const width = this.width | 0;
    const step = this.step | 0;
    if (wave === 0) {
      output.fill(0, start, end);
      return;
    }
    const noPulse = wave & WAVE.PULSE ? 0 : -1;
    const noSaw = wave & WAVE.SAW ? 0 : -1;
    const noTriangle = wave & WAVE.TRIANGLE ? 0 : -1;
    // A triangle that comes first is doubled, to be as loud as the saw.
    const triangleShift = noPulse & noSaw & 1;
    const turn = TURN | 0;
    let phase = this.phase | 0;
    for (let at = start | 0; at < end; at = (at + 1) | 0) {
      const place = phase >> PHASE_BITS;
      const saw = (place - HALF_TURN) | 0;
      const triangle = (QUARTER_TURN - ((saw ^ (saw >> 31)) - (saw >> 31))) << triangleShift;
      const pulse = LOW ^ ((place - width) >> 31);
      output[at] = (pulse | noPulse) & (saw | noSaw) & (triangle | noTriangle);
      phase = (phase + step) | 0;
      if (phase >= turn) phase = (phase - turn) | 0;
    }
    this.phase = phase;
    if (wave & WAVE.NOISE) this.maskWithNoise(output, start, end);
  }

  private maskWithNoise(output: Int32Array, start: number, end: number): void {
    const step = this.step | 0;
    const turn = NOISE_TURN | 0;
    let phase = this.noisePhase | 0;
    let noise = this.noise[0];
    for (let at = start | 0; at < end; at = (at + 1) | 0) {
      phase = (phase + step) | 0;
      if (phase >= turn) {
        phase = (phase - turn) | 0;
        noise = (Math.imul(noise, NOISE_MULTIPLIER) + 1) | 0;
      }
      output[at] &= ~LOW ^ (noise >> 31);
    }
    this.noisePhase = phase;
    this.noise[0] = noise;
  }
}
