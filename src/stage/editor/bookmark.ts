import { type ChangeDesc, ChangeSet } from '@codemirror/state';
import type { Range } from '../../language/diagnostic.ts';

/** A link in the chain of edits. Links point only forwards, so those that no bookmark needs are collected. */
export interface Version {
  next?: { readonly changes: ChangeDesc; readonly version: Version };
}

/** The one replacement that turns a text into another, leaving their common start and end alone. */
export function difference(before: string, after: string): Range & { insert: string } {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

/** Finds the ranges of an earlier text in the text as it is now. */
export class Bookmark {
  readonly source: string;
  private version: Version;
  private changes: ChangeDesc;

  /** `current` is the text at `version`. */
  constructor(source: string, current: string, version: Version) {
    this.source = source;
    this.version = version;
    this.changes = ChangeSet.of(
      source === current ? [] : difference(source, current),
      source.length,
      '\n',
    ).desc;
  }

  /** Nothing, if the range has been deleted or written over along with its surroundings. */
  locate({ from, to }: Range): Range | undefined {
    for (let { next } = this.version; next; next = this.version.next) {
      this.changes = this.changes.composeDesc(next.changes);
      this.version = next.version;
    }
    const { changes } = this;
    if (to > changes.length || changes.touchesRange(from, to) === 'cover') return undefined;
    const start = changes.mapPos(from, 1);
    if (from === to) return { from: start, to: start };
    const end = changes.mapPos(to, -1);
    return start < end ? { from: start, to: end } : undefined;
  }
}
