/** Offsets into the text as the editor holds it, in UTF-16 code units. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A problem in plain words. Line and column count from 1. */
export interface Diagnostic extends Range {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line: number;
  readonly column: number;
}
