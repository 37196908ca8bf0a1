import type { Range } from '../diagnostic.ts';

/** The tree that grammar/mini.peggy gives. */
export type Term = Word | Brackets;

export interface Word {
  readonly kind: 'word';
  readonly text: string;
  readonly range: Range;
}

export interface Brackets {
  readonly kind: 'sequence' | 'alternation' | 'polymeter';
  /** Split at each `,`. */
  readonly layers: readonly Layer[];
  /** After a polymeter's `%`. */
  readonly rate?: Term | null;
  readonly range: Range;
}

/** Split at each `|`. */
export type Layer = readonly Choice[];
/** Split at each lone `.`. */
export type Choice = readonly Group[];
export type Group = readonly Step[];

export interface Step {
  readonly term: Term;
  readonly operators: readonly Operator[];
  readonly range: Range;
}

export type Operator = { readonly range: Range } & (
  | Modifier
  | { readonly kind: 'tail'; readonly operand: Step }
  | Amount<'weight'>
  | Amount<'hold'>
  | Amount<'copies'>
);

/** The operators that change when a step's events happen, or whether they do. */
export type Modifier =
  | { readonly kind: 'fast' | 'slow' | 'countTo'; readonly operand: Term }
  | { readonly kind: 'euclid'; readonly operands: readonly Group[] }
  | Amount<'degrade'>;

interface Amount<Kind> {
  readonly kind: Kind;
  readonly amount: number;
}
