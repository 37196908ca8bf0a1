import type { Draft } from '../../display/code/excerpt.ts';
import type { Look } from '../../display/look.ts';
import type { EngineEvents } from '../../engine/protocol.ts';

/** Projectors ask on this channel, and each is answered on one of its own. The number is the protocol's version. */
export const LOBBY = 'busker.show.1';
export const channelOf = (projector: string): string => `${LOBBY}.${projector}`;

/** A projector sends this ten times a second, and a stage feeds only those that keep asking. */
export interface Ask {
  readonly projector: string;
  /** The stage that it shows. */
  readonly stage: number | undefined;
  /** Whether other stages may offer themselves. */
  readonly roams: boolean;
  /** Whether it needs to be told everything. */
  readonly isNew: boolean;
  /** When it asked, on its own system clock. */
  readonly asked: number;
  /** The only machine that it shows. */
  readonly machine?: string;
  /** A key that was pressed in its window. */
  readonly command?: string;
}

export const RELAYED = [
  'started',
  'stopped',
  'evaluated',
  'timeline',
  'steps',
  'sections',
  'report',
] as const;

export type Relayed = {
  [Name in (typeof RELAYED)[number]]: {
    readonly type: 'event';
    readonly name: Name;
    readonly event: EngineEvents[Name];
  };
}[(typeof RELAYED)[number]];

/** The answer to an ask: at `system` on the stage's clock, the time `heard` of the rack's left the loudspeakers. */
export interface Pulse {
  readonly type: 'pulse';
  readonly asked: number;
  readonly system: number;
  readonly heard: number;
}

export type News =
  | Relayed
  | Pulse
  | { readonly type: 'look'; readonly look: Look }
  | { readonly type: 'draft'; readonly draft: Draft | undefined };

export type Answer = { readonly stage: number } & (
  | News
  | { readonly type: 'offer'; readonly isPlaying: boolean }
  /** All that a projector needs to begin, or to begin again. */
  | { readonly type: 'whole'; readonly news: readonly News[] }
);

/** As much of a BroadcastChannel as is used. */
export type Channel = Pick<BroadcastChannel, 'postMessage' | 'close' | 'onmessage'>;

export interface Surroundings {
  open(name: string): Channel;
  /** The system's clock, in seconds. */
  now(): number;
}
