import { BLOCK_FRAMES } from '../../machines/machine.ts';
import type { Stereo } from '../stereo.ts';
import { DelayLine } from './delay-line.ts';
import type { Effect } from './send.ts';

const LINE_SECONDS = [0.0297, 0.0371, 0.0411, 0.0437, 0.0533, 0.0619, 0.0713, 0.0797];
const DIFFUSER_SECONDS = [0.0047, 0.0036, 0.0127, 0.0093];
const DIFFUSION = 0.68;
/** The tail falls by 60 dB in a bar, within these bounds. */
const SHORTEST_SECONDS = 1;
const LONGEST_SECONDS = 4;
const DAMPING_HZ = 6000;
/** Keeps the bass out of the room. */
const LOW_CUT_HZ = 160;
const WET_LEVEL = 0.22;

/** A feedback delay network with a Householder matrix, after Jot and Chaigne (1991). */
export class Reverb implements Effect {
  readonly memoryFrames: number;
  private readonly lengths: Int32Array;
  private readonly lines: DelayLine[];
  private readonly diffuserLengths: Int32Array;
  private readonly diffusers: DelayLine[];
  private readonly gains = new Float64Array(LINE_SECONDS.length);
  private readonly damped = new Float64Array(LINE_SECONDS.length);
  private readonly damping: number;
  private readonly lowCut: number;
  private bass = 0;

  constructor(sampleRate: number) {
    const toFrames = (seconds: number): number => Math.round(seconds * sampleRate) | 1;
    this.memoryFrames = toFrames(0.25);
    this.lengths = Int32Array.from(LINE_SECONDS, toFrames);
    this.lines = Array.from(this.lengths, (frames) => new DelayLine(frames));
    this.diffuserLengths = Int32Array.from(DIFFUSER_SECONDS, toFrames);
    this.diffusers = Array.from(this.diffuserLengths, (frames) => new DelayLine(frames));
    this.damping = 1 - Math.exp((-2 * Math.PI * DAMPING_HZ) / sampleRate);
    this.lowCut = 1 - Math.exp((-2 * Math.PI * LOW_CUT_HZ) / sampleRate);
  }

  process(input: Stereo, output: Stereo, cps: number): void {
    const { lines, lengths, gains, damped, diffusers, diffuserLengths } = this;
    const decaySeconds = Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, 1 / cps));
    for (let line = 0; line < lines.length; line++)
      gains[line] = 0.001 ** (LINE_SECONDS[line] / decaySeconds);

    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      let sample = input.left[frame] + input.right[frame];
      this.bass += (sample - this.bass) * this.lowCut;
      sample -= this.bass;
      for (let stage = 0; stage < diffusers.length; stage++) {
        const delayed = diffusers[stage].read(diffuserLengths[stage]);
        const fed = sample + delayed * DIFFUSION;
        diffusers[stage].write(fed);
        sample = delayed - fed * DIFFUSION;
      }
      let sum = 0;
      for (let line = 0; line < lines.length; line++) {
        damped[line] += (lines[line].read(lengths[line]) * gains[line] - damped[line]) * this.damping;
        sum += damped[line];
      }
      const reflected = sample - (sum * 2) / lines.length;
      for (let line = 0; line < lines.length; line++) lines[line].write(damped[(line + 1) & 7] + reflected);
      output.left[frame] = (damped[0] - damped[2] + damped[4] - damped[6]) * WET_LEVEL;
      output.right[frame] = (damped[1] - damped[3] + damped[5] - damped[7]) * WET_LEVEL;
    }
    if (Math.abs(this.bass) < 1e-20) this.bass = 0;
  }

  clear(): void {
    for (const line of this.lines) line.clear();
    for (const diffuser of this.diffusers) diffuser.clear();
    this.damped.fill(0);
    this.bass = 0;
  }
}
