/** Assembly that adds a sound to a machine. */
export interface Routine {
  readonly name: string;
  readonly source: string;
}

/** Notes for a machine to store and play by itself. Times are in cycles from the tune's start. */
export interface Tune {
  readonly name: string;
  readonly cycles: number;
  readonly notes: readonly { readonly begin: number; readonly end: number; readonly pitch: number }[];
}

/** Commands in a machine's own language. */
export interface Script {
  readonly source: string;
}

/** A file from beside the set, under the name that the set gave. */
export interface SetFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** All that a set adds to one machine, as source, so that any computer can build it. */
export interface Setup {
  readonly routines: readonly Routine[];
  readonly tunes: readonly Tune[];
  readonly scripts: readonly Script[];
  readonly files: readonly SetFile[];
}

export const EMPTY_SETUP: Setup = { routines: [], tunes: [], scripts: [], files: [] };
