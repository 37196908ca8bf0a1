import type { Diagnostic, Range } from './diagnostic.ts';
import type { Fault } from './set-error.ts';

/** What chats and word processors put in place of plain characters. Each is one code unit, like its stand-in. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[“”„‟″«»＂]/g, '"'],
  // Between two letters it is an apostrophe, which must not end a 'text'.
  [/[‘‚‛′]|(?<!\p{L})’|’(?!\p{L})/gu, "'"],
  [/[–−]/g, '-'],
  [/[\r\u0085\u2028\u2029]/g, '\n'],
  [/[^\S\n ]/g, ' '],
];

/** Characters that take no room, so one inside a word must not split it. */
const INVISIBLE = /\r(?=\n)|[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** How many of the sorted numbers are below the limit. */
function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A set as the parser sees it, and the way back to the text as the performer typed it. */
export class SourceText {
  readonly clean: string;
  /** For each character that was dropped, the offset in `clean` of the one that follows it. */
  private readonly gaps: number[] = [];
  private lineStarts: number[] | undefined;

  constructor(typed: string) {
    const visible = typed.replace(INVISIBLE, (_, offset: number) => {
      this.gaps.push(offset - this.gaps.length);
      return '';
    });
    this.clean = LOOKALIKES.reduce((text, [pattern, plain]) => text.replace(pattern, plain), visible);
  }

  /** Maps a range of the clean text to the typed text. */
  typed({ from, to }: Range): Range {
    const start = from + countBelow(this.gaps, from + 1);
    return { from: start, to: Math.max(start, to + countBelow(this.gaps, to)) };
  }

  typedAll(ranges: readonly Range[]): readonly Range[] {
    return this.gaps.length === 0 ? ranges : ranges.map((range) => this.typed(range));
  }

  slice({ from, to }: Range): string {
    return this.clean.slice(from, to);
  }

  lineOf(offset: number): number {
    return countBelow(this.lines(), offset + 1);
  }

  diagnostic(severity: Diagnostic['severity'], { message, range }: Fault): Diagnostic {
    const line = this.lineOf(range.from);
    return { severity, message, ...this.typed(range), line, column: range.from - this.lines()[line - 1] + 1 };
  }

  private lines(): readonly number[] {
    if (this.lineStarts) return this.lineStarts;
    this.lineStarts = [0];
    for (let end = this.clean.indexOf('\n'); end >= 0; end = this.clean.indexOf('\n', end + 1)) {
      this.lineStarts.push(end + 1);
    }
    return this.lineStarts;
  }
}
