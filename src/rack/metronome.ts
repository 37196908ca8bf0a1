import { BLOCK_FRAMES } from '../machines/machine.ts';
import type { Stereo } from './stereo.ts';

const CLICK_SECONDS = 0.025;
const BAR_HZ = 1760;
const BEAT_HZ = 1175;
const LEVEL = 0.3;

/** The desk's own click. It is no machine, so it takes no voice from the music. */
export class Metronome {
  on = false;
  private readonly sampleRate: number;
  private age = Number.POSITIVE_INFINITY;
  private hertz = BEAT_HZ;

  constructor(sampleRate: number) {
    this.sampleRate = sampleRate;
  }

  /** Clicks this many frames after the start of the next block. */
  click(frames: number, startsBar: boolean): void {
    this.age = -frames;
    this.hertz = startsBar ? BAR_HZ : BEAT_HZ;
  }

  addTo(mix: Stereo): void {
    const length = CLICK_SECONDS * this.sampleRate;
    if (this.age >= length) return;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      const age = this.age + frame;
      if (age < 0 || age >= length) continue;
      const sample =
        LEVEL * (1 - age / length) ** 2 * Math.sin((2 * Math.PI * this.hertz * age) / this.sampleRate);
      mix.left[frame] += sample;
      mix.right[frame] += sample;
    }
    this.age += BLOCK_FRAMES;
  }
}
