// Plays notes on any machine as the rack would, without a rack. Times are in seconds.
import { BLOCK_FRAMES, type Board, LEAD_SECONDS, type Machine } from '../../src/machines/machine.ts';
import type { Sound } from './measure.ts';

export interface PlayedNote {
  readonly sound: string;
  /** Leave at least `LEAD_SECONDS` before a note that must be on time. */
  readonly at?: number;
  readonly seconds?: number;
  readonly variant?: number;
  readonly pitch?: number;
  readonly controls?: Readonly<Record<string, number>>;
  readonly key?: number;
}

/** Anything else that happens to the machine, such as `silence` or `load`, before the block that holds `at`. */
export interface Intervention<Program> {
  readonly at: number;
  act(machine: Machine<Program>, frame: number): void;
}

export interface PlayOptions {
  readonly seconds?: number;
  readonly rate?: number;
  readonly cps?: number;
}

/** As a `Sound`, it is the left channel. */
export interface Played<Program> extends Sound {
  readonly right: Sound;
  readonly machine: Machine<Program>;
}

/** When a note with no `at` sounds. */
export const START = 0.05;

export function play<Program>(
  board: Board<Program>,
  program: Program,
  events: readonly (PlayedNote | Intervention<Program>)[],
  { seconds = 1, rate = 48_000, cps = 0.5 }: PlayOptions = {},
): Played<Program> {
  const machine = board.create(program, rate);
  machine.load(program, 0);
  const toldAt = (event) => (event.at ?? START) - ('act' in event ? 0 : LEAD_SECONDS);
  const waiting = events.toSorted((first, second) => toldAt(first) - toldAt(second)).reverse();
  const frames = Math.ceil((seconds * rate) / BLOCK_FRAMES) * BLOCK_FRAMES;
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];

  for (let frame = 0; frame < frames; frame += BLOCK_FRAMES) {
    const end = frame + BLOCK_FRAMES;
    while (waiting.length > 0 && toldAt(waiting.at(-1)) * rate < end) {
      const event = waiting.pop();
      if ('act' in event) {
        event.act(machine, frame);
        continue;
      }
      const { sound, variant = 0, pitch, controls = {}, at = START, seconds: held = 0.25, key = 0 } = event;
      machine.trigger({ sound, variant, pitch, controls }, { frame: at * rate, seconds: held, cps, key });
    }
    machine.render(left.subarray(frame, end), right.subarray(frame, end));
  }
  return { samples: left, rate, right: { samples: right, rate }, machine };
}
