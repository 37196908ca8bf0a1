/** What a machine is asked to play. Names are canonical (no aliases) and values are in range. */
export interface Note {
  readonly sound: string;
  /** The whole number after the colon in `kick:1`, or 0. A machine wraps it to the variants it has. */
  readonly variant: number;
  /** A MIDI note number, possibly fractional. Absent when the pattern gave none. */
  readonly pitch?: number;
  /** Only the controls that the pattern set, `gain` among them. A word travels as its index. */
  readonly controls: Readonly<Record<string, number>>;
}
