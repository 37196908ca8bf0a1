import type { Range } from '../diagnostic.ts';

export type MiniAtom = string | number;

/** `a:b:c` is a flat list. */
export type MiniValue = MiniAtom | readonly MiniAtom[];

/** A word or number as it stands in the text, whether or not it plays in the first bars. */
export interface MiniWord {
  readonly value: MiniAtom;
  readonly range: Range;
  /** 0 for the `a` of `a:b`, and 1 for the `b`. */
  readonly position: number;
  /** False for an operator's argument, as in `*2` or `(3,8)`, and for the ends of a range. */
  readonly isValue: boolean;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function atomOf(text: string): MiniAtom {
  // Adding 0 turns -0 into 0.
  return NUMBER.test(text) ? Number(text) + 0 : text;
}

export function partsOf(value: MiniValue): readonly MiniAtom[] {
  return typeof value === 'object' ? value : [value];
}

export function miniText(value: MiniValue): string {
  return partsOf(value).join(':');
}
