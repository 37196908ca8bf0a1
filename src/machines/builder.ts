import type { Routine, Script, Setup, Tune } from '../bus/setup.ts';
import type { Inspection } from './machine.ts';

/** A place in a part of a setup. Lines and columns count from 1, and a tune has only 1:1. */
export interface SetupPlace {
  readonly part: Routine | Tune | Script;
  readonly line: number;
  readonly column: number;
}

export class BuildError extends Error {
  readonly place: SetupPlace;

  constructor(message: string, place: SetupPlace) {
    super(message);
    this.place = place;
  }
}

/** What a machine's folder exports from `builder.ts`: all the work that must stay off the audio thread. */
export interface Builder<Program = unknown> {
  readonly kind: string;
  /** Assembles, translates and decodes. The result survives `postMessage`. Bad input throws a `BuildError`. */
  build(setup: Setup): Program;
  /** The files that a script loads, which the caller reads into `setup.files`. May throw a `BuildError`. */
  filesWanted?(script: Script): readonly { readonly path: string; readonly place: SetupPlace }[];
  /** A built-in sound as the source of a `routine` that plays the same. */
  sourceOf?(sound: string): string | undefined;
  /** One line of text for each instruction. */
  disassemble?(inspection: Inspection): string[];
}
