import type { Space } from './chip/effects/space.ts';
import type { Envelope } from './chip/envelope.ts';
import type { Sample } from './chip/sampler.ts';
import type { Sound } from './chip/sound.ts';

/** A statement of a script, checked and in the chip's own units. */
export type Command =
  | { readonly do: 'sound'; readonly sound: Sound }
  | { readonly do: 'envelope'; readonly number: number; readonly envelope: Envelope }
  | { readonly do: 'sample'; readonly number: number; readonly sample: Sample }
  | { readonly do: 'bell'; readonly number: number }
  | { readonly do: 'filter'; readonly channel: number; readonly cutoff: number; readonly resonance: number }
  | { readonly do: 'pan'; readonly channel: number; readonly pan: number }
  | { readonly do: 'send'; readonly channel: number; readonly send: number }
  | { readonly do: 'effects'; readonly switches: number }
  | { readonly do: 'chorus'; readonly rate: number; readonly depth: number }
  | { readonly do: 'delay'; readonly centiseconds: number; readonly feedback: number }
  | { readonly do: 'reverb'; readonly space: Space }
  | { readonly do: 'volume'; readonly volume: number }
  | { readonly do: 'wait' | 'listen'; readonly frames: number }
  | { readonly do: 'save'; readonly path: string }
  | { readonly do: 'print'; readonly lines: readonly string[] }
  | { readonly do: 'start' | 'stop' | 'stop listening' | 'send none' };

export interface Step {
  readonly command: Command;
  /** The statement as it was typed, for the screen. */
  readonly text: string;
}

/** All of a machine's scripts, as one. */
export interface Program {
  /** The same for the same scripts and samples. */
  readonly id: string;
  readonly steps: readonly Step[];
  /** How many sounds each synchronised group has. */
  readonly groupSizes: Uint8Array;
  /** A bit for each channel that the script uses or sets up. */
  readonly claimed: number;
}
