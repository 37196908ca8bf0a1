import type { StripSettings } from '../bus/desk.ts';
import type { Note } from '../bus/note.ts';

/** Something that a performer does. Bars count from 0, as cycles do. */
export type Gesture =
  /** Lands on the next bar, or at once with `now`. */
  | { readonly do: 'evaluate'; readonly source: string; readonly now?: boolean }
  | { readonly do: 'stop' }
  /** Silences every machine and plays on. */
  | { readonly do: 'panic' }
  | { readonly do: 'mute' | 'solo'; readonly track: string; readonly on: boolean }
  | { readonly do: 'slider'; readonly id: string; readonly value: number }
  /** A MIDI controller, with a value from 0 to 1. */
  | { readonly do: 'cc'; readonly number: number; readonly value: number }
  | ({ readonly do: 'desk' } & StripSettings)
  /** Holds until the set's own tempo is edited or a scene brings one. */
  | { readonly do: 'tempo'; readonly bpm: number }
  /** Multiplies every tempo, for practice. */
  | { readonly do: 'rate'; readonly factor: number }
  /** Starts a scene on the next bar. */
  | { readonly do: 'cue'; readonly scene: string }
  /** Keeps the scene playing past its length. */
  | { readonly do: 'hold'; readonly on: boolean }
  /** Jumps to a bar of the running order on the next bar. */
  | { readonly do: 'seek'; readonly bar: number }
  /** Repeats the bars from `from` up to, not including, `to`. Without `bars`, ends the loop. */
  | { readonly do: 'loop'; readonly bars?: { readonly from: number; readonly to: number } }
  /** A key goes down, and then up. `key` is any whole number above 0 that pairs the two. */
  | { readonly do: 'note'; readonly key: number; readonly machine: string; readonly note: Note }
  | { readonly do: 'release'; readonly key: number; readonly machine: string };

/** A gesture and the cycle at which it was made: one line of a take. */
export type Action = Gesture & { readonly at: number };
