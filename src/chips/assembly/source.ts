import { AssemblyError, type Place } from './error.ts';
import type { Scope } from './symbols.ts';

export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A line without its comment, as it stands in a file or as a macro has rewritten it. */
export interface Line {
  readonly text: string;
  readonly file: string;
  readonly number: number;
  /** The macro use or include that brought this line in. */
  readonly caller?: Position;
  /** For a line of a macro: the line as it was defined, and the arguments put into it, in order. */
  readonly template?: Line;
  readonly splices?: readonly Splice[];
}

export interface Position {
  readonly line: Line;
  readonly index: number;
}

/** A piece of a line, such as an argument of a macro. */
export interface Excerpt extends Position {
  readonly text: string;
}

interface Splice {
  readonly start: number;
  readonly replacedLength: number;
  readonly argument: Excerpt;
  /** Where the macro was used: the names in an argument mean what they mean there. */
  readonly scope: Scope;
}

/** Matches a string or a character constant. Patterns that must not look inside them start with it. */
export const QUOTED = /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'|'[^\n]/;

/**
 * Cuts a source into lines. Comments become spaces, and what editors and chat programs put in place of
 * spaces and quotes is put back, so every column stays where it was.
 */
export function splitLines({ file, text }: Source, comment: RegExp): Line[] {
  const quotedOrComment = new RegExp(`(${QUOTED.source})|${comment.source}`, 'gm');
  return text
    .replace(/^\ufeff|\cZ\s*$/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\n]|\u200b/g, ' ')
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(quotedOrComment, (found, quoted) => quoted ?? found.replace(/[^\n]/g, ' '))
    .split('\n')
    .map((line, index) => ({ text: line.trimEnd(), file, number: index + 1 }))
    .filter((line) => line.text !== '');
}

/** Follows a position back through macros to where its text was typed, and the scope it was typed in. */
export function origin({ line, index }: Position): Position & { readonly scope?: Scope } {
  if (!line.splices) return { line, index };
  let shift = 0;
  for (const { start, replacedLength, argument, scope } of line.splices) {
    if (index < start) break;
    if (index < start + argument.text.length) {
      const typed = origin({ line: argument.line, index: argument.index + index - start });
      return { ...typed, scope: typed.scope ?? scope };
    }
    shift += argument.text.length - replacedLength;
  }
  const typed = origin({ line: line.template ?? line, index: index - shift });
  return { line: { ...typed.line, caller: line.caller }, index: typed.index };
}

export function placeOf(position: Position): Place {
  const { line, index } = origin(position);
  return { file: line.file, line: line.number, column: index + 1 };
}

export function errorAt(position: Position, message: string): AssemblyError {
  const callers: Place[] = [];
  for (let at = origin(position).line.caller; at; at = at.line.caller) callers.push(placeOf(at));
  return new AssemblyError(message, placeOf(position), callers);
}
