import { BLOCK_FRAMES } from '../../machines/machine.ts';
import { Fader, SILENCE, Stereo } from '../stereo.ts';

export interface Effect {
  /** The longest that it can be quiet with more still to come. */
  readonly memoryFrames: number;
  /** Overwrites `output` with the wet sound alone. */
  process(input: Stereo, output: Stereo, cps: number): void;
  clear(): void;
}

/** A bus with an effect on it. It costs nothing while there is nothing to hear. */
export class Send {
  readonly input: Stereo = new Stereo();
  private readonly wet = new Stereo();
  private readonly fader = new Fader();
  private readonly effect: Effect;
  private framesLeft = 0;

  constructor(effect: Effect) {
    this.effect = effect;
  }

  /** Adds the effect to the mix. With `hush`, fades it out across this block and forgets its tail. */
  returnTo(mix: Stereo, cps: number, hush: boolean): void {
    if (this.input.peak() > SILENCE) this.framesLeft = this.effect.memoryFrames;
    if (this.framesLeft > 0) {
      this.effect.process(this.input, this.wet, cps);
      this.fader.mix(this.wet, mix, hush ? 0 : 1, hush ? 0 : 1);
      this.framesLeft = this.wet.peak() > SILENCE ? this.effect.memoryFrames : this.framesLeft - BLOCK_FRAMES;
      if (hush || this.framesLeft <= 0) this.clear();
    }
    this.input.clear();
  }

  clear(): void {
    this.effect.clear();
    this.framesLeft = 0;
  }
}
