import type { Range } from '../../../language/diagnostic.ts';

export type Ink = 'comment' | 'pattern' | 'number' | 'label' | 'word' | 'sign';

export interface Line extends Range {
  readonly text: string;
}

const INKS: readonly Ink[] = ['comment', 'pattern', 'number', 'label', 'word'];
const TOKEN =
  /(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))|("[^"\n]*"?|'[^'\n]*'?|`[^`]*`?)|(\d[\d.]*)|([\p{L}_$][\p{L}\d_$]*(?=:))|([\p{L}_$][\p{L}\d_$]*)/gu;

/** A text in lines, with a colour for each character. It need not compile. */
export class Listing {
  readonly source: string;
  readonly lines: readonly Line[];
  private readonly inks: Uint8Array;

  constructor(source: string) {
    this.source = source;
    let from = 0;
    this.lines = source.split('\n').map((text) => {
      const line = { text, from, to: from + text.length };
      from = line.to + 1;
      return line;
    });
    this.inks = new Uint8Array(source.length).fill(INKS.length);
    for (const token of source.matchAll(TOKEN)) {
      this.inks.fill(token.slice(1).findIndex(Boolean), token.index, token.index + token[0].length);
    }
  }

  inkAt(position: number): Ink {
    return INKS[this.inks[position]] ?? 'sign';
  }

  /** The number of the line that holds a position, from 0. */
  lineAt(position: number): number {
    let [low, high] = [0, this.lines.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lines[middle].from > position) high = middle - 1;
      else low = middle;
    }
    return low;
  }
}

export type Locate = (range: Range) => Range | undefined;

/** Finds ranges of the text that plays in the text as it is being typed: before or after the edits, or on a like line. */
export function locator(played: Listing, typed: Listing): Locate {
  const [before, after] = [played.source, typed.source];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const starts = new Map(typed.lines.map(({ text, from }) => [text, from]));
  return ({ from, to }) => {
    const moved = (by: number): Range => ({ from: from + by, to: to + by });
    if (to <= head) return moved(0);
    if (from >= before.length - tail) return moved(after.length - before.length);
    const line = played.lines[played.lineAt(from)];
    const start = starts.get(line.text);
    return start === undefined || to > line.to ? undefined : moved(start - line.from);
  };
}
