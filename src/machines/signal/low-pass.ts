/** Below this the filter's memory is cleared, so that its tail ends in true silence. */
const SETTLED = 1e-9;

/** A two-pole Butterworth low-pass, like the one after a DAC. It is a trapezoidal state-variable filter. */
export class LowPass {
  private readonly slope: number;
  private readonly scale: number;
  private band = 0;
  private low = 0;

  constructor(cutoffHz: number, sampleRate: number) {
    this.slope = Math.tan(Math.PI * Math.min(cutoffHz / sampleRate, 0.49));
    this.scale = 1 / (1 + this.slope * (this.slope + Math.SQRT2));
  }

  /** Filters the frames from `start` up to `end`. The two arrays may be the same one. */
  process(input: Float32Array, output: Float32Array, start = 0, end = input.length): void {
    const { slope, scale } = this;
    let { band, low } = this;
    for (let index = start; index < end; index++) {
      const bandNow = scale * (band + slope * (input[index] - low));
      const lowNow = low + slope * bandNow;
      band = 2 * bandNow - band;
      low = 2 * lowNow - low;
      output[index] = lowNow;
    }
    const settled = Math.abs(band) + Math.abs(low) < SETTLED;
    this.band = settled ? 0 : band;
    this.low = settled ? 0 : low;
  }
}
