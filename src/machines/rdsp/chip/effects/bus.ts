import type { Mix } from '../mix.ts';
import { EFFECT } from '../units.ts';
import { Chorus } from './chorus.ts';
import { Delay } from './delay.ts';
import type { Effect } from './effect.ts';
import { Reverb } from './reverb.ts';
import { FIRST_SPACE } from './space.ts';

/** The one effects bus: chorus, then delay, then reverb. */
export class Bus {
  readonly chorus = new Chorus();
  readonly delay = new Delay();
  readonly reverb = new Reverb();
  /** Bits of `EFFECT`. */
  switches = 0;

  get isAwake(): boolean {
    return this.chorus.isAwake || this.delay.isAwake || this.reverb.isAwake;
  }

  /** All three are on, so that a pattern's `send` is heard without a script. Tails ring on. */
  resetSettings(): void {
    this.switches = EFFECT.CHORUS | EFFECT.DELAY | EFFECT.REVERB;
    this.chorus.rate = 3;
    this.chorus.depth = 160;
    this.delay.centiseconds = 25;
    this.delay.feedback = 96;
    this.reverb.space = FIRST_SPACE;
  }

  silence(): void {
    this.chorus.sleep();
    this.delay.sleep();
    this.reverb.sleep();
  }

  process(mix: Mix, frames: number): void {
    this.run(this.chorus, EFFECT.CHORUS, mix, frames);
    this.run(this.delay, EFFECT.DELAY, mix, frames);
    this.run(this.reverb, EFFECT.REVERB, mix, frames);
  }

  private run(effect: Effect, bit: number, mix: Mix, frames: number): void {
    if (this.switches & bit) effect.process(mix, frames);
    else effect.sleep();
  }
}
