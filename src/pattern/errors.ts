import type { SourceRange } from './sources.ts';

/** A pattern cannot be built or played. The message is fit to show to the performer. */
export class PatternError extends Error {
  range: SourceRange | undefined;

  constructor(message: string, range?: SourceRange) {
    super(message);
    this.range = range;
  }
}

/** A query went past its budget of work or of events. */
export class OverrunError extends PatternError {}

/** Gives a pattern's error a place in the text, unless it already has a closer one. */
export function placed(error: unknown, range: SourceRange): unknown {
  if (error instanceof PatternError) error.range ??= range;
  return error;
}
