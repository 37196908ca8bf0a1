import { MIX_BITS } from '../fixed-point.ts';
import { type Mix, SEND, STRIDE } from '../mix.ts';

/** A stage of the effects bus. It sleeps, at no cost, once nothing is left in it. */
export abstract class Effect {
  /** The peak of what it last gave, in the mix's units. */
  level = 0;
  isAwake = false;
  private quietFrames = 0;

  /** Adds its sound to the output, and to the bus for the next effect. */
  process(mix: Mix, frames: number): void {
    const isFed = isBusLive(mix, frames);
    if (!isFed && !this.isAwake) return;
    this.isAwake = true;
    this.level = this.render(mix, frames);
    this.quietFrames = isFed || this.level >> MIX_BITS > 0 ? 0 : this.quietFrames + frames;
    if (this.quietFrames > this.memoryFrames()) this.sleep();
  }

  sleep(): void {
    if (this.isAwake) this.forget();
    this.isAwake = false;
    this.level = 0;
    this.quietFrames = 0;
  }

  /** The longest that a sound can stay inside unheard. */
  protected abstract memoryFrames(): number;
  /** Gives the peak of what it added. */
  protected abstract render(mix: Mix, frames: number): number;
  protected abstract forget(): void;
}

function isBusLive({ sums }: Mix, frames: number): boolean {
  for (let at = SEND; at < frames * STRIDE; at += STRIDE) if (Math.abs(sums[at]) >> MIX_BITS > 0) return true;
  return false;
}
