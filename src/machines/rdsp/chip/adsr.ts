import { FULL_VOLUME } from './units.ts';

export const STAGE = { ATTACK: 0, DECAY: 1, SUSTAIN: 2, RELEASE: 3, OFF: 4 } as const;

/** The level's peak is 1 shifted left by this. */
export const LEVEL_BITS = 28;
const PEAK = 1 << LEVEL_BITS;
/** About 2 ms, so that no note ends in a click. */
const SHORTEST_RELEASE = 4;

/** A linear counter for each stage, moved once a tick. */
export class Adsr {
  stage: number = STAGE.OFF;
  level = 0;
  attack = 0;
  decay = 0;
  sustain = 0;
  release = 0;
  /** Ticks into the stage, and its length. */
  elapsed = 0;
  length = 0;
  private target = 0;
  private step = 0;

  start(attack: number, decay: number, sustain: number, release: number): void {
    this.attack = attack;
    this.decay = decay;
    this.sustain = sustain;
    this.release = release;
    this.level = 0;
    this.enter(STAGE.ATTACK, PEAK, attack);
  }

  letGo(): void {
    if (this.stage < STAGE.RELEASE) this.enter(STAGE.RELEASE, 0, Math.max(SHORTEST_RELEASE, this.release));
  }

  stop(): void {
    this.stage = STAGE.OFF;
    this.level = 0;
  }

  tick(): void {
    this.elapsed++;
    if (this.stage === STAGE.SUSTAIN) return;
    if (this.elapsed < this.length) {
      this.level += this.step;
      return;
    }
    this.level = this.target;
    if (this.stage === STAGE.ATTACK)
      this.enter(STAGE.DECAY, ((PEAK / FULL_VOLUME) | 0) * this.sustain, this.decay);
    else if (this.level === 0) this.stop();
    else this.enter(STAGE.SUSTAIN, this.level, 0);
  }

  private enter(stage: number, target: number, ticks: number): void {
    this.stage = stage;
    this.target = target;
    this.elapsed = 0;
    this.length = Math.max(1, ticks);
    this.step = ((target - this.level) / this.length) | 0;
  }
}
