import { BLOCK_FRAMES } from '../../machines/machine.ts';
import type { Stereo } from '../stereo.ts';
import { DelayLine } from './delay-line.ts';
import type { Effect } from './send.ts';

/** A dotted eighth note. */
const ECHO_CYCLES = 3 / 16;
const LONGEST_SECONDS = 2;
const FEEDBACK = 0.5;
const TONE_HZ = 3800;

/** A ping-pong delay in time with the tempo, whose repeats grow darker. */
export class Echo implements Effect {
  readonly memoryFrames: number;
  private readonly sampleRate: number;
  private readonly smoothing: number;
  private readonly left: DelayLine;
  private readonly right: DelayLine;
  private frames = 0;
  private toned = 0;

  constructor(sampleRate: number) {
    this.sampleRate = sampleRate;
    this.memoryFrames = LONGEST_SECONDS * sampleRate;
    this.smoothing = 1 - Math.exp((-2 * Math.PI * TONE_HZ) / sampleRate);
    this.left = new DelayLine(this.memoryFrames);
    this.right = new DelayLine(this.memoryFrames);
  }

  process(input: Stereo, output: Stereo, cps: number): void {
    const next = Math.min(this.memoryFrames, Math.ceil((ECHO_CYCLES / cps) * this.sampleRate));
    const last = this.frames || next;
    let toned = this.toned;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      // A new tempo crossfades to the new tap. Sliding there would bend the pitch of the repeats.
      const share = frame / BLOCK_FRAMES;
      const left = this.left.read(last) * (1 - share) + this.left.read(next) * share;
      const right = this.right.read(last) * (1 - share) + this.right.read(next) * share;
      toned += ((input.left[frame] + input.right[frame]) / 2 + right * FEEDBACK - toned) * this.smoothing;
      this.left.write(toned);
      this.right.write(left * FEEDBACK);
      output.left[frame] = left;
      output.right[frame] = right;
    }
    this.toned = Math.abs(toned) < 1e-20 ? 0 : toned;
    this.frames = next;
  }

  clear(): void {
    this.left.clear();
    this.right.clear();
    this.toned = 0;
    this.frames = 0;
  }
}
