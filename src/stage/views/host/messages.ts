import type { Ticket } from '../../../bus/mqtt/join-link.ts';
import type { Claim, Screen } from '../../../bus/mqtt/schema.ts';
import type { ClockReading } from '../../engine/audio-clock.ts';
import type { HostStanding } from '../../engine/host-session.ts';

export type ToHostWorker =
  | { readonly type: 'join'; readonly ticket: Ticket; readonly claim: Claim }
  | { readonly type: 'claim'; readonly claim: Claim }
  | { readonly type: 'trim'; readonly seconds: number }
  /** The port that leads to the worklet. */
  | { readonly type: 'connect'; readonly port: MessagePort }
  | { readonly type: 'clock'; readonly reading: ClockReading };

export type FromHostWorker =
  | { readonly type: 'standing'; readonly standing: HostStanding }
  /** The host's own screens, or the whole show's, and when to show them on the system's clock. */
  | {
      readonly type: 'screens';
      readonly isOwn: boolean;
      readonly screens: readonly Screen[];
      readonly at: number;
    };
