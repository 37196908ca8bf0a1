import { BLOCK_FRAMES } from '../../machine.ts';
import { LowPass } from '../../signal/low-pass.ts';
import { leftGain, rightGain } from '../../signal/pan.ts';
import { StepResampler } from '../../signal/step-resampler.ts';
import type { Card } from './computer.ts';
import { FAR_RIGHT } from './latches.ts';
import { CLOCK_HZ, SOUND_CARD } from './memory-map.ts';

const CUTOFF_HZ = 2000;
const FULL_SCALE = 0.5;
/** The DAC multiplies its sample by the volume and the gain. */
const LARGEST_PRODUCT = 128 * 255 * 255;

/** The glide to rest is as steep as a full 60 Hz sine at its crossing, so it adds no click to a kick. */
const GLIDE_STEP = 2;
const GLIDE_CYCLES = 40;

/** An 8-bit multiplying DAC, a low-pass that can be switched in, and a pan. */
export class SoundCard implements Card {
  private readonly framesPerCycle: number;
  private readonly resampler: StepResampler;
  private readonly lowPass: LowPass;

  private volume = 255;
  private gain = 255;
  private toLeft = leftGain(0.5);
  private toRight = rightGain(0.5);
  private filtering = false;

  /** What the DAC holds, from -128 to 127, and what it multiplies that by. */
  private held = 0;
  private scale = 0;
  private gliding = false;
  private nextGlide = 0;

  private readonly plain = new Float32Array(BLOCK_FRAMES);
  private readonly filtered = new Float32Array(BLOCK_FRAMES);
  private readonly left = new Float32Array(BLOCK_FRAMES);
  private readonly right = new Float32Array(BLOCK_FRAMES);
  /** The cycles that the CPU's clock has been wound back. */
  private origin = 0;
  private blockStart = 0;
  private framesDone = 0;

  constructor(sampleRate: number) {
    this.framesPerCycle = sampleRate / CLOCK_HZ;
    this.resampler = new StepResampler(this.framesPerCycle, FULL_SCALE / LARGEST_PRODUCT);
    this.lowPass = new LowPass(CUTOFF_HZ, sampleRate);
  }

  write(address: number, value: number, cycle: number): void {
    if (this.gliding) this.glideUntil(cycle);
    switch (address) {
      case SOUND_CARD.DAC:
        this.gliding = false;
        this.scale = this.volume * this.gain;
        this.hold(value - 128, cycle);
        break;
      case SOUND_CARD.VOLUME:
        this.volume = value;
        break;
      case SOUND_CARD.GAIN:
        this.gain = value;
        break;
      case SOUND_CARD.PAN:
        this.renderUntil(cycle);
        this.setPan(Math.min(value / FAR_RIGHT, 1));
        break;
      case SOUND_CARD.FILTER:
        this.renderUntil(cycle);
        this.filtering = (value & 1) === 1;
        break;
      case SOUND_CARD.REST:
        if (!this.gliding) this.nextGlide = cycle;
        this.gliding = this.held !== 0;
        break;
    }
  }

  windBack(cycles: number): void {
    this.origin += cycles;
    this.resampler.windBack(cycles);
    if (this.gliding) this.nextGlide -= cycles;
  }

  /** Hands over the block that the CPU has just run through. */
  finishBlock(left: Float32Array, right: Float32Array): void {
    this.glideUntil(Math.ceil((this.blockStart + BLOCK_FRAMES) / this.framesPerCycle - this.origin));
    this.renderFrames(BLOCK_FRAMES);
    left.set(this.left);
    right.set(this.right);
    this.blockStart += BLOCK_FRAMES;
    this.framesDone = 0;
  }

  private setPan(pan: number): void {
    this.toLeft = leftGain(pan);
    this.toRight = rightGain(pan);
  }

  private hold(value: number, cycle: number): void {
    this.held = value;
    this.resampler.step(cycle, (value * this.scale) | 0);
  }

  private glideUntil(cycle: number): void {
    while (this.gliding && this.nextGlide < cycle) {
      const step = Math.max(-GLIDE_STEP, Math.min(this.held, GLIDE_STEP));
      this.hold(this.held - step, this.nextGlide);
      this.nextGlide += GLIDE_CYCLES;
      this.gliding = this.held !== 0;
    }
  }

  /** The switches come after the resampler, so the frames before a change are made before it. */
  private renderUntil(cycle: number): void {
    const frame = Math.floor((this.origin + cycle) * this.framesPerCycle);
    this.renderFrames(Math.min(frame - this.blockStart, BLOCK_FRAMES));
  }

  private renderFrames(end: number): void {
    const start = this.framesDone;
    if (end <= start) return;
    this.resampler.read(this.plain, start, end);
    this.lowPass.process(this.plain, this.filtered, start, end);
    const { left, right, toLeft, toRight } = this;
    const source = this.filtering ? this.filtered : this.plain;
    for (let frame = start; frame < end; frame++) {
      left[frame] = source[frame] * toLeft;
      right[frame] = source[frame] * toRight;
    }
    this.framesDone = end;
  }
}
