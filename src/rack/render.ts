import { cycleAt, secondsAt } from '../bus/timeline.ts';
import { BLOCK_FRAMES } from '../machines/machine.ts';
import { type Performance, Playback } from '../sequencer/playback.ts';
import { prepare } from './prepare.ts';
import { Rack } from './rack.ts';

export interface RenderOptions {
  readonly cycles: number;
  readonly sampleRate: number;
  readonly tailSeconds: number;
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

export const runUpFrames = (sampleRate: number): number =>
  Math.ceil((RUN_UP_SECONDS * sampleRate) / BLOCK_FRAMES) * BLOCK_FRAMES;

/** Plays a performance block by block, in flat memory. Sample 0 is cycle 0, and the length is exact. */
export function* render(performance: Performance, options: RenderOptions): Generator<RenderedBlock> {
  const { cycles, sampleRate, tailSeconds } = options;
  const rack = new Rack(sampleRate);
  rack.frame = -runUpFrames(sampleRate);
  const playback = new Playback(performance, cycles, (message) => rack.receive(prepare(message)));
  let settledBars = 0;
  let length = Number.POSITIVE_INFINITY;

  while (true) {
    const reached = settledBars === 0 ? 0 : cycleAt(playback.timeline, rack.horizonSeconds);
    while (settledBars <= reached && length === Number.POSITIVE_INFINITY) {
      playback.playBar(settledBars++);
      // The tempo may change up to the last bar, so only now is the length known.
      if (settledBars >= cycles)
        length = Math.round((secondsAt(playback.timeline, cycles) + tailSeconds) * sampleRate);
    }
    const { frame } = rack;
    if (frame >= length) return;
    rack.process();
    if (frame < 0) continue;
    yield {
      rack,
      frame,
      frames: Math.min(BLOCK_FRAMES, length - frame),
      progress: Math.min(1, reached / cycles),
    };
  }
}
