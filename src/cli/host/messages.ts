import type { ClockReading } from '../../stage/engine/audio-clock.ts';
import type { FromWorklet, ToWorklet } from '../../stage/engine/protocol.ts';

export interface RackOptions {
  readonly silent?: boolean;
  readonly device?: string;
  readonly record?: string;
  readonly seconds?: number;
}

/** `begin` follows the warm-up, and `end` asks the thread to finish its recording. */
export type ToRackThread = ToWorklet | { readonly type: 'begin' } | { readonly type: 'end' };

export type FromRackThread =
  | FromWorklet
  | { readonly type: 'clock'; readonly reading: ClockReading }
  /** The recording's first sample is heard at this time on the system's clock. */
  | { readonly type: 'began'; readonly system: number }
  | { readonly type: 'ended' };
