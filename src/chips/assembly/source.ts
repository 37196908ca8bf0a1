import { AssemblyError, type Place } from './error.ts';
import type { ReadExpression } from './expression.ts';
import type { Memo } from './heads.ts';

export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A line without its comment, as it stands in a file or as a macro has rewritten it. */
export class Line {
  readonly text: string;
  readonly file: string;
  readonly number: number;
  /** The macro use or include that brought this line in. */
  readonly caller?: Position;
  /** For a line of a macro: the line as it was defined, and the arguments put into it, in order. */
  readonly template?: Line;
  readonly splices?: readonly Splice[];

  // What has been read from the text is kept, for the next turn of a repeat and for the next pass.
  memo?: Memo;
  expressions?: Map<number, ReadExpression>;

  constructor(
    text: string,
    { file, number, template, splices }: Pick<Line, 'file' | 'number' | 'template' | 'splices'>,
    caller?: Position,
  ) {
    this.text = text;
    this.file = file;
    this.number = number;
    this.caller = caller;
    this.template = template;
    this.splices = splices;
  }
}

export interface Position {
  readonly line: Line;
  readonly index: number;
}

/** A piece of a line, such as an argument of a macro. */
export interface Excerpt extends Position {
  readonly text: string;
}

export interface Splice {
  readonly start: number;
  /** How far this argument and those before it have pushed the rest of the line to the right. */
  readonly shift: number;
  readonly argument: Excerpt;
  /** Of the scope where the macro was used: the names in an argument mean what they mean there. */
  readonly depth: number;
}

interface Origin extends Position {
  readonly caller?: Position;
  readonly depth?: number;
}

/** A whole string or character constant. Between single quotes, only a lone character can be escaped. */
export const STRING = /"(?:\\.|[^"\\\n])*"|'\\.'|'[^\n][^'\n]*'/;

/** The same, closed or not. Patterns that must not look inside quotes start with it. */
export const QUOTED = new RegExp(`${STRING.source}|".*|'.`);

/**
 * Cuts a source into lines. Comments become spaces, and what editors and chat programs put in place of
 * spaces and quotes is put back, so every column stays where it was.
 */
export function splitLines({ file, text }: Source, comment: RegExp): Line[] {
  const quotedOrComment = new RegExp(`(${QUOTED.source})|${comment.source}`, 'gm');
  return text
    .replace(/^\ufeff|\cZ$/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\n ]|\u200b/g, ' ')
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(quotedOrComment, (found, quoted) => quoted ?? found.replace(/[^\n]+/g, blank))
    .split('\n')
    .flatMap((line, index) =>
      line.trim() === '' ? [] : new Line(line.trimEnd(), { file, number: index + 1 }),
    );
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

function lastSpliceFrom(splices: readonly Splice[], index: number): Splice | undefined {
  let low = 0;
  for (let high = splices.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (splices[middle].start <= index) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? splices[low - 1] : undefined;
}

/** Follows a position back through macros to where its text was typed. */
function origin({ line, index }: Position): Origin {
  let { caller } = line;
  let depth: number | undefined;
  let isInTemplate = false;
  while (line.template && line.splices) {
    const splice = lastSpliceFrom(line.splices, index);
    if (splice && index < splice.start + splice.argument.text.length) {
      index += splice.argument.index - splice.start;
      line = splice.argument.line;
      if (isInTemplate) continue;
      depth = splice.depth;
      caller = line.caller;
    } else {
      index -= splice?.shift ?? 0;
      line = line.template;
      isInTemplate = true;
    }
  }
  return { line, index, caller, depth };
}

/** If the text came into a macro as an argument, the depth of the scope in which it was typed. */
export function depthOfArgument(position: Position): number | undefined {
  return position.line.splices?.length ? origin(position).depth : undefined;
}

export function placeOf(position: Position): Place {
  const { line, index } = origin(position);
  return { file: line.file, line: line.number, column: index + 1 };
}

export function errorAt(position: Position, message: string): AssemblyError {
  const callers: Place[] = [];
  for (let at = origin(position).caller; at; at = at.line.caller) callers.push(placeOf(at));
  return new AssemblyError(message, placeOf(position), callers);
}
