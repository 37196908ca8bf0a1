/** A routine as it lies in RAM. Its place in `Program.routines` is the top five bits of its note bytes. */
export interface LinkedRoutine {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Whether it plays the notes of one instant together. */
  readonly chordal: boolean;
  /** For each variant, the cycles from the NMI to its first sound. */
  readonly leads: readonly number[];
  /** The same for a note that is not drawn. */
  readonly hurriedLeads: readonly number[];
}

export interface Program {
  /** The whole address space at power-on. */
  readonly memory: Uint8Array;
  /** In order of address. A later one hides an earlier one of the same name. */
  readonly routines: readonly LinkedRoutine[];
}
