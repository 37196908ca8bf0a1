/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Warning {
  readonly message: string;
  readonly place: Place;
}

export class AssemblyError extends Error {
  /** Where the text at fault was typed. For a macro's argument, that is where the macro is used. */
  readonly place: Place;
  /** The uses of macros and the includes that led there, innermost first. */
  readonly callers: readonly Place[];

  constructor(message: string, place: Place, callers: readonly Place[]) {
    super(message);
    this.place = place;
    this.callers = callers;
  }
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** Quotes a user's text in a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
}
