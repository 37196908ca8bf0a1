import type { Desk } from '../bus/desk.ts';
import type { Onset, Slider } from '../language/score.ts';

/** An event as the stage sees it, at the cycle of the performance when it plays. */
export interface Step extends Pick<Onset, 'length' | 'value' | 'ranges' | 'play' | 'midi' | 'view'> {
  readonly track: string;
  readonly begin: number;
  readonly end: number;
  /** The evaluation whose text the ranges point into. */
  readonly revision: number;
}

/** A compiled set, without its patterns. */
export interface Outline {
  readonly revision: number;
  readonly source: string;
  /** Top-level tracks have no scene. A mute or solo goes by name, across scenes. */
  readonly tracks: readonly { name: string; scene?: string; muted: boolean; from: number; to: number }[];
  /** `cps` is the tempo at which the scene plays when the set runs from its start. */
  readonly scenes: readonly { name: string; bars: number; cps: number; from: number; to: number }[];
  /** `sounds` are the ones that the set adds. */
  readonly machines: readonly { name: string; kind: string; sounds: readonly string[] }[];
  readonly sliders: readonly Slider[];
  readonly namesTempo: boolean;
}

/** How things stand from one cycle of the performance until the next section. */
export interface Section {
  readonly from: number;
  /** The evaluation that plays, or 0 for none. */
  readonly revision: number;
  readonly cps: number;
  readonly rate: number;
  /** The scene that plays, the cycle at which it began, and where that is in the running order. */
  readonly scene?: {
    readonly name: string;
    readonly start: number;
    readonly bars: number;
    readonly firstBar: number;
  };
  /** Top-level tracks play their cycle 0 at this cycle of the performance. */
  readonly offset: number;
  readonly hold: boolean;
  readonly loop?: { readonly from: number; readonly to: number };
  readonly muted: readonly string[];
  readonly soloed: readonly string[];
  readonly desk: Desk;
}
