import type { Note } from '../bus/note.ts';
import type { SetFile } from '../bus/setup.ts';

/** Machines render this many frames at a time. */
export const BLOCK_FRAMES = 128;

/** A machine hears of a sequenced note at least this long before it must sound. */
export const LEAD_SECONDS = 0.01;

export interface Timing {
  /**
   * When the sound must begin, in fractional frames from the first frame that this machine rendered.
   * The machine makes up for its own delays. A time that it can no longer meet means at once.
   */
  readonly frame: number;
  /** How long the note is held. */
  readonly seconds: number;
  /** The tempo, in cycles a second. */
  readonly cps: number;
  /** Names a note from a keyboard, for `release`. 0 for a sequenced note. */
  readonly key: number;
}

/** What a screen is drawn from. It crosses threads and networks, so it is flat and small. */
export type Snapshot = Readonly<Record<string, number | string | Uint8Array>>;

export interface Inspection {
  readonly registers: readonly { readonly name: string; readonly value: string }[];
  /** The program counter, and the code from there on in the chip's own words. */
  readonly address: number;
  readonly code: readonly number[];
  /** The share of the chip's time that is not idle, from 0 to 1. */
  readonly load: number;
}

/**
 * A running machine. It lives on the audio thread: no call may parse, compile or take unbounded time,
 * and `render` allocates nothing. The same calls always give the same samples.
 */
export interface Machine<Program = unknown> {
  /** Why the chip halted, hung or overran. The machine shows it on its screen and recovers at its next note. */
  readonly fault: string | undefined;
  /** Swaps in another build, and runs its script if that changed. Ringing notes carry on where they can. */
  load(program: Program, frame: number): void;
  /** Notes come in order of time, and those of one instant in the order of the text. */
  trigger(note: Note, timing: Timing): void;
  /** Ends a keyboard note before its time is up. */
  release(key: number, frame: number): void;
  /** For a machine that keeps time by itself between notes. */
  setTempo?(cps: number): void;
  /** Stops all sound now, and forgets notes that have not begun. */
  silence(): void;
  /** Overwrites both arrays with the next `BLOCK_FRAMES` frames. An idle machine gives 0, and the desk removes DC. */
  render(left: Float32Array, right: Float32Array): void;
  /** A copy of the state that its screen shows. */
  snapshot(): Snapshot;
  inspect(): Inspection;
  /** Hands over a file that the machine has saved, once. */
  takeSavedFile?(): SetFile | undefined;
  /** Hands over text that a script has printed, once. */
  takePrinted?(): string | undefined;
}

/** What a machine's folder exports from `board.ts`, for the audio thread. */
export interface Board<Program = unknown> {
  readonly kind: string;
  /** Gives a machine that is ready for a note. The rack calls `load` with the same program before the first. */
  create(program: Program, sampleRate: number): Machine<Program>;
}
