import { SILENCE } from './stereo.ts';

/** Low enough to leave a kick whole: 0.3 dB down at 30 Hz. */
const CORNER_HZ = 8;

/** A one-pole high-pass. */
export class DcBlocker {
  private readonly pole: number;
  private input = 0;
  private output = 0;

  constructor(sampleRate: number) {
    this.pole = Math.exp((-2 * Math.PI * CORNER_HZ) / sampleRate);
  }

  process(samples: Float32Array): void {
    let { input, output } = this;
    for (let frame = 0; frame < samples.length; frame++) {
      output = samples[frame] - input + this.pole * output;
      input = samples[frame];
      samples[frame] = output;
    }
    this.input = input;
    this.output = Math.abs(output) < SILENCE ? 0 : output;
  }

  reset(): void {
    this.input = 0;
    this.output = 0;
  }
}
