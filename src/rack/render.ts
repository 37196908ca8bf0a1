import type { Send } from '../bus/messages.ts';
import { BLOCK_FRAMES } from '../machines/machine.ts';
import type { FollowedRun } from '../midi/clock/follow-log.ts';
import { LogFeed } from '../midi/clock/log-feed.ts';
import { TempoFeed } from '../sequencer/feed.ts';
import type { Performance } from '../sequencer/playback.ts';
import { prepare } from './prepare.ts';
import { Rack } from './rack.ts';

export interface RenderOptions {
  readonly cycles: number;
  readonly sampleRate: number;
  readonly tailSeconds: number;
  /** What a MIDI clock did, to follow in place of the set's tempo. */
  readonly runs?: readonly FollowedRun[];
}

/** One block of a render. The samples are in `rack.mixer` until the next is asked for. */
export interface RenderedBlock {
  readonly rack: Rack;
  /** Where the block starts, and how many of its frames belong to the render. */
  readonly frame: number;
  readonly frames: number;
  /** From 0 to 1. */
  readonly progress: number;
}

/** Machines need their lead before the very first note, so the rack starts this long before sample 0. */
const RUN_UP_SECONDS = 0.05;

const runUpFrames = (sampleRate: number): number =>
  Math.ceil((RUN_UP_SECONDS * sampleRate) / BLOCK_FRAMES) * BLOCK_FRAMES;

/** Plays a performance block by block, in flat memory. Sample 0 is cycle 0, and the length is exact. */
export function* render(performance: Performance, options: RenderOptions): Generator<RenderedBlock> {
  const { cycles, runs, sampleRate, tailSeconds } = options;
  const rack = new Rack(sampleRate);
  rack.frame = -runUpFrames(sampleRate);
  const send: Send = (message) => rack.receive(prepare(message));
  const feed = runs ? new LogFeed(performance, cycles, send, runs) : new TempoFeed(performance, cycles, send);

  while (true) {
    const progress = feed.advance(rack.horizonSeconds);
    const length = Math.round((feed.seconds + tailSeconds) * sampleRate);
    const { frame } = rack;
    if (frame >= length) return;
    rack.process();
    if (frame >= 0) yield { rack, frame, frames: Math.min(BLOCK_FRAMES, length - frame), progress };
  }
}
