import type { Send } from '../bus/messages.ts';
import { cycleAt, secondsAt } from '../bus/timeline.ts';
import { clamp } from '../machines/signal/clamp.ts';
import { type Performance, Playback } from './playback.ts';

/** Keeps a rack that has no clock supplied with phrases. */
export interface Feed {
  /** How long the music lasts. Infinite until that is known. */
  readonly seconds: number;
  /** Sends what a rack needs to get past this time, and says how far through the music that is, from 0 to 1. */
  advance(horizon: number): number;
}

/** Plays by the performance's own tempo. */
export class TempoFeed implements Feed {
  seconds: number = Number.POSITIVE_INFINITY;
  private readonly playback: Playback;
  private readonly cycles: number;
  private settledBars = 0;

  constructor(performance: Performance, cycles: number, send: Send) {
    this.playback = new Playback(performance, cycles, send);
    this.cycles = cycles;
  }

  advance(horizon: number): number {
    const { playback, cycles } = this;
    const reached = this.settledBars === 0 ? 0 : cycleAt(playback.timeline, horizon);
    while (this.settledBars <= reached && this.settledBars < cycles) playback.playBar(this.settledBars++);
    // The tempo may change up to the last bar, so only now is the length known.
    if (this.settledBars >= cycles) this.seconds = secondsAt(playback.timeline, cycles);
    return clamp(reached / cycles, 0, 1);
  }
}
