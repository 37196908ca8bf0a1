import type { Desk } from '../bus/desk.ts';
import type { Note } from '../bus/note.ts';
import type { Setup } from '../bus/setup.ts';
import type { Fraction } from '../pattern/fraction.ts';
import type { Diagnostic, Range } from './diagnostic.ts';

/** What the performer's hands have changed since the text was evaluated. */
export interface Inputs {
  /** By slider id. A slider that is absent has the value in the text. */
  readonly sliders: ReadonlyMap<string, number>;
  /** By MIDI controller number, from 0 to 1. One that is absent is 0. */
  readonly controllers: ReadonlyMap<number, number>;
}

export const NO_INPUTS: Inputs = { sliders: new Map(), controllers: new Map() };

/** A note or controller for outside gear. Numbers are as MIDI has them, and channels count from 1. */
export interface MidiOutput {
  readonly port: string;
  readonly channel: number;
  readonly pitch?: number;
  readonly velocity: number;
  readonly controller?: { readonly number: number; readonly value: number };
}

/** One event of a track, and where it goes: to a machine, to outside gear, to the projector, or nowhere. */
export interface Onset {
  readonly begin: Fraction;
  readonly end: Fraction;
  /** How long it is held, in cycles, after `legato`. */
  readonly length: number;
  /** As `busker events` prints it. */
  readonly value: string | number | Readonly<Record<string, string | number>>;
  /** The steps in the text that made it. */
  readonly ranges: readonly Range[];
  readonly play?: { readonly machine: string; readonly note: Note };
  readonly midi?: MidiOutput;
  /** `layout` is `grid`, `wall`, `sequencer` or a machine's name, and `code` lays the text over it. */
  readonly view?: { readonly layout: string; readonly code: boolean };
}

export type Bar = { readonly onsets: readonly Onset[] } | { readonly failure: Diagnostic };

export interface Track {
  /** Without the `_` that mutes. Unnamed tracks are `$1`, `$2` and so on. */
  readonly name: string;
  readonly muted: boolean;
  readonly range: Range;
  /** Whether it reads a slider or a controller. */
  readonly readsInputs: boolean;
  /** The events that begin in one whole cycle, in order of time. Its work is bounded and it never throws. */
  bar(cycle: number, inputs: Inputs): Bar;
}

export interface Scene {
  readonly name: string;
  readonly bars: number;
  readonly cps?: number;
  readonly tracks: readonly Track[];
  readonly range: Range;
}

export interface Slider {
  /** The track or constant that holds it and its place there, as in `bass.0`, so that it outlives most edits. */
  readonly id: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Absent when it moves smoothly. */
  readonly step?: number;
  /** The number in the text that dragging rewrites. */
  readonly range: Range;
}

export interface ScoreMachine {
  readonly name: string;
  readonly kind: string;
  readonly setup: Setup;
}

/** What a set compiles to. */
export interface Score {
  readonly tracks: readonly Track[];
  readonly scenes: readonly Scene[];
  /** The standard rack, used or not, and then the set's own machines. */
  readonly machines: readonly ScoreMachine[];
  readonly sliders: readonly Slider[];
  readonly desk: Desk;
  /** Absent when the set names no tempo. */
  readonly tempo?: { readonly cps: number; readonly range: Range };
  /** Edits land on a multiple of this many cycles. */
  readonly quantize: number;
}

export interface CompileOptions {
  /** Reads a file from beside the set, or throws an error whose message is fit to show. */
  readonly readFile?: (path: string) => Uint8Array;
  /** Called before each machine's firmware is built. Dozens of builds take seconds, and other work cannot wait. */
  readonly beforeBuild?: () => void;
}

/** There is a score unless a diagnostic is an error. */
export interface Compilation {
  readonly score?: Score;
  readonly diagnostics: readonly Diagnostic[];
}
