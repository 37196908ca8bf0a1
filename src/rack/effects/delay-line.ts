/** A ring of past samples. */
export class DelayLine {
  private readonly samples: Float32Array;
  private readonly mask: number;
  private position = 0;
  /** Counting what is valid makes `clear` free, which matters for seconds of sound on the audio thread. */
  private filled = 0;

  constructor(longest: number) {
    this.samples = new Float32Array(2 ** Math.ceil(Math.log2(longest + 1)));
    this.mask = this.samples.length - 1;
  }

  /** The sample written this many whole frames ago, from 1. */
  read(frames: number): number {
    return frames > this.filled ? 0 : this.samples[(this.position - frames) & this.mask];
  }

  write(sample: number): void {
    this.samples[this.position] = sample;
    this.position = (this.position + 1) & this.mask;
    if (this.filled <= this.mask) this.filled++;
  }

  clear(): void {
    this.filled = 0;
  }
}
