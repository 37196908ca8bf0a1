import { BLOCK_FRAMES } from '../../machine.ts';
import { LowPass } from '../../signal/low-pass.ts';
import { StepResampler } from '../../signal/step-resampler.ts';
import { CLOCK_HZ, MIDDLE, PEAK } from './memory-map.ts';

/** One sine at full level peaks here, which is 19 dB below full scale in RMS. */
export const VOICE_PEAK = 0.16;
const CUTOFF_HZ = 7500;
const FULL_DUTY = 255;
/** After this many blocks without a change, the filters have nothing left in them. */
const SETTLING_BLOCKS = 4;

const levelOf = (duty: number): number => ((Math.min(duty, FULL_DUTY) - MIDDLE) * VOICE_PEAK) / PEAK;

/** A level that steps, through four poles of low-pass. It does no work while the level rests at 0. */
class Channel {
  private readonly steps = new StepResampler();
  private readonly first: LowPass;
  private readonly second: LowPass;
  private level = 0;
  private quietBlocks = SETTLING_BLOCKS;
  /** The frames that were skipped, which the resampler has never seen. */
  private skipped = 0;

  constructor(sampleRate: number) {
    this.first = new LowPass(CUTOFF_HZ, sampleRate);
    this.second = new LowPass(CUTOFF_HZ, sampleRate);
  }

  step(frame: number, level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.quietBlocks = 0;
    this.steps.step(frame - this.skipped, level);
  }

  read(output: Float32Array): void {
    if (this.level === 0 && this.quietBlocks++ >= SETTLING_BLOCKS) {
      this.skipped += BLOCK_FRAMES;
      output.fill(0);
      return;
    }
    this.steps.read(output);
    this.first.process(output, output);
    this.second.process(output, output);
  }
}

/** From the two PWM pins to the jack. A pin counts as its average over each period, so the carrier is left out. */
export class OutputStage {
  private readonly framesPerCycle: number;
  private readonly left: Channel;
  /** The right less the left, which is nothing while every note is in the centre. */
  private readonly difference: Channel;

  constructor(sampleRate: number) {
    this.framesPerCycle = sampleRate / CLOCK_HZ;
    this.left = new Channel(sampleRate);
    this.difference = new Channel(sampleRate);
  }

  setDuties(cycle: number, left: number, right: number): void {
    const frame = cycle * this.framesPerCycle;
    this.left.step(frame, levelOf(left));
    this.difference.step(frame, levelOf(right) - levelOf(left));
  }

  finishBlock(left: Float32Array, right: Float32Array): void {
    this.left.read(left);
    this.difference.read(right);
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) right[frame] += left[frame];
  }
}
