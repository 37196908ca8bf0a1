/** The bits of TIFRn and TIMSKn. */
export const TOV = 0x01;
export const OCFA = 0x02;
export const OCFB = 0x04;
export const ICF = 0x20;

/** More ticks than any slope has. */
const NEVER = 0x20000;

/** A waveform generation mode. */
export interface Mode {
  /** `plain` is normal and CTC. `dual` counts up and down, and `steady` is the kind that reloads at the bottom. */
  readonly shape: 'plain' | 'fast' | 'dual' | 'steady';
  readonly top: number | 'OCRA' | 'ICR';
}

/** The counting and comparing unit of a timer. It moves a whole slope at a time, never tick by tick. */
export class Counter {
  readonly max: number;
  count = 0;
  /** As TIFRn. */
  flags = 0;
  capture = 0;
  /** What the program wrote to OCRnA and OCRnB. In a PWM mode these wait for their moment. */
  writtenA = 0;
  writtenB = 0;
  compareA = 0;
  compareB = 0;
  /** The ticks counted since power-on, at the present clock. */
  tick = 0;
  /** Called at the tick at which new compare values take over. */
  onReload: (() => void) | undefined;

  isBuffered = false;

  private mode: Mode;
  /** The top, unless a register holds it. */
  private fixedTop: number;
  private isDual = false;
  private isFalling = false;
  /** A write to the count blocks a match at the next tick. */
  private isBlind = false;

  constructor(max: number) {
    this.max = max;
    this.mode = { shape: 'plain', top: max };
    this.fixedTop = max;
  }

  get top(): number {
    if (this.fixedTop > 0) return this.fixedTop;
    return this.mode.top === 'OCRA' ? this.compareA : this.capture;
  }

  get awaitsReload(): boolean {
    return this.writtenA !== this.compareA || this.writtenB !== this.compareB;
  }

  /** The ticks from here to the end of this slope. */
  get slope(): number {
    const { count, top } = this;
    if (this.isFalling) return count;
    if (count > top) return this.max - count + 1;
    return this.isDual && top > 0 ? top - count : top - count + 1;
  }

  setMode(mode: Mode): void {
    this.mode = mode;
    this.fixedTop = typeof mode.top === 'number' ? mode.top : 0;
    this.isBuffered = mode.shape !== 'plain';
    this.isDual = mode.shape === 'dual' || mode.shape === 'steady';
    this.settle();
  }

  setCount(count: number): void {
    this.count = count;
    this.isBlind = true;
    this.settle();
  }

  /** Call after any change to the registers. */
  settle(): void {
    if (!this.isBuffered) this.reload();
    this.isFalling = this.isDual && this.count > 0 && (this.isFalling || this.count === this.top);
  }

  /** A match shows on the tick that leaves the compare value. One that is behind is out of reach on this slope. */
  ticksToMatch(compare: number): number {
    const ahead = this.isFalling ? this.count - compare : compare - this.count;
    return ahead < 0 ? NEVER : ahead + 1;
  }

  advanceTo(tick: number): void {
    for (let slopes = 0; this.tick < tick; slopes++) {
      // By now every flag has had its chance and nothing is waiting, so whole periods change nothing.
      if (slopes === 8) this.skipPeriods(tick);
      const { slope } = this;
      const ticks = Math.min(slope, tick - this.tick) | 0;
      const first = this.isBlind ? 2 : 1;
      const toA = this.ticksToMatch(this.compareA);
      const toB = this.ticksToMatch(this.compareB);
      if (toA >= first && toA <= ticks) this.flags |= OCFA;
      if (toB >= first && toB <= ticks) this.flags |= OCFB;
      this.isBlind = false;
      this.tick += ticks;
      this.count += this.isFalling ? -ticks : ticks;
      if (ticks === slope) this.turn();
    }
  }

  private skipPeriods(tick: number): void {
    const period = this.isDual ? Math.max(2 * this.top, 1) : this.top + 1;
    this.tick = tick - ((tick - this.tick) % period);
  }

  private turn(): void {
    const { count, top } = this;
    const { shape } = this.mode;
    if (this.isFalling) {
      this.isFalling = false;
      this.flags |= TOV;
      if (shape === 'steady') this.reload();
      return;
    }
    if (this.fixedTop === 0 && this.mode.top === 'ICR' && count <= top + 1) this.flags |= ICF;
    if (this.isDual && count === top) {
      this.isFalling = true;
      if (shape === 'dual') this.reload();
      return;
    }
    this.count = 0;
    if (shape !== 'plain' || count > this.max) this.flags |= TOV;
    this.reload();
  }

  private reload(): void {
    if (!this.awaitsReload) return;
    this.compareA = this.writtenA;
    this.compareB = this.writtenB;
    this.onReload?.();
  }
}
