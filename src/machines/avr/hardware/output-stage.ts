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

const levelOf = (duty: number): number => Math.min(duty, FULL_DUTY) - MIDDLE;

/** A level that steps, through four poles of low-pass. It does no work while the level rests at 0. */
class Channel {
  private readonly steps: StepResampler;
  private readonly first: LowPass;
  private readonly second: LowPass;
  private level = 0;
  private quietBlocks = SETTLING_BLOCKS;

  constructor(sampleRate: number) {
    this.steps = new StepResampler(sampleRate / CLOCK_HZ, VOICE_PEAK / PEAK);
    this.first = new LowPass(CUTOFF_HZ, sampleRate);
    this.second = new LowPass(CUTOFF_HZ, sampleRate);
  }

  step(cycle: number, level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.quietBlocks = 0;
    this.steps.step(cycle, level);
  }

  /** The cycles of later steps count from the end of this block. */
  read(output: Float32Array, blockCycles: number): void {
    this.steps.windBack(blockCycles);
    if (this.level === 0 && this.quietBlocks++ >= SETTLING_BLOCKS) {
      this.steps.skip(BLOCK_FRAMES);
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
  /** The chip's clock outgrows a small integer in two minutes, and passing it at every period would then allocate. */
  blockStart = 0;
  private readonly left: Channel;
  /** The right less the left, which is nothing while every note is in the centre. */
  private readonly difference: Channel;

  constructor(sampleRate: number) {
    this.left = new Channel(sampleRate);
    this.difference = new Channel(sampleRate);
  }

  /** `cycle` counts from `blockStart`. */
  setDuties(cycle: number, left: number, right: number): void {
    this.left.step(cycle, levelOf(left));
    this.difference.step(cycle, levelOf(right) - levelOf(left));
  }

  rest(cycle: number): void {
    this.setDuties(cycle - this.blockStart, MIDDLE, MIDDLE);
  }

  finishBlock(left: Float32Array, right: Float32Array, endCycle: number): void {
    const cycles = endCycle - this.blockStart;
    this.blockStart = endCycle;
    this.left.read(left, cycles);
    this.difference.read(right, cycles);
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) right[frame] += left[frame];
  }
}
