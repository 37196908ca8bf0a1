import type { Desk } from './desk.ts';
import type { Note } from './note.ts';
import type { Setup } from './setup.ts';
import type { Timeline } from './timeline.ts';

/** Times are in cycles. A trigger carries its own length, so no lost message can leave a note stuck. */
export interface Trigger {
  readonly machine: string;
  /** The firmware to play it with. A machine starts, or swaps its firmware, at the first trigger that asks. */
  readonly build: string;
  readonly begin: number;
  readonly length: number;
  /** Absent when the trigger only loads the build, to run its script. */
  readonly note?: Note;
  /** The machine moves to another computer, and ends here. */
  readonly leaves?: boolean;
}

/** The triggers from `from` up to `to`, in order. It replaces whatever is queued from `from` onwards. */
export interface Phrase {
  readonly type: 'phrase';
  readonly from: number;
  readonly to: number;
  readonly triggers: readonly Trigger[];
}

/** Comes before the first trigger that names the build. */
export interface Install {
  readonly type: 'install';
  readonly build: string;
  readonly kind: string;
  readonly setup: Setup;
}

/** A key of a keyboard, whose length is not known when it goes down. While stopped, `at` is ignored. */
export type KeyMessage = { readonly at: number; readonly machine: string; readonly key: number } & (
  | { readonly type: 'press'; readonly build: string; readonly note: Note }
  | { readonly type: 'release' }
);

/** A cycle before any run and any count-in. */
export const ALREADY = -1000;

export interface DeskChange {
  readonly at: number;
  readonly desk: Desk;
}

export type BusMessage =
  /** Begins a run with fresh machines. Nothing plays until its timeline comes. */
  | { readonly type: 'start'; readonly run: number; readonly cycle: number }
  | { readonly type: 'stop' }
  | { readonly type: 'timeline'; readonly timeline: Timeline }
  | Phrase
  | Install
  /** The machines and builds still wanted. The rack lets go of the rest. */
  | { readonly type: 'roster'; readonly machines: readonly string[]; readonly builds: readonly string[] }
  /** The desk as it is and as it will be, in order. It replaces the changes sent before. */
  | { readonly type: 'desk'; readonly changes: readonly DeskChange[] }
  | { readonly type: 'silence'; readonly at: number }
  | KeyMessage
  /** The metronome. Cycles below 0 are a count-in, and always click. */
  | { readonly type: 'click'; readonly on: boolean }
  | { readonly type: 'reset'; readonly machine: string };

export type Send = (message: BusMessage) => void;
