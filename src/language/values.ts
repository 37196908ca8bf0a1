import type { Range } from './diagnostic.ts';
import { quoted } from './nearest.ts';
import type { Part } from './part.ts';
import type { Name, StringLiteral } from './syntax.ts';

/** Where an expression stands in the set. */
export interface Site {
  /** The track or constant around it, after which its sliders are named. */
  readonly owner: string;
  /** What its random choices are seeded from, so that edits elsewhere leave them alone. */
  readonly seedText: string;
  /** The constant whose whole value it is. */
  readonly constant?: Name;
}

export interface Callable {
  readonly kind: 'function';
  /** Absent for an arrow function. */
  readonly name?: string;
  apply(values: readonly Argument[], range: Range, site: Site): Value;
}

export interface Entry extends Argument {
  readonly key: Name;
}

/**
 * What an expression comes to. A string stays as it was typed until it is used as a pattern or as a name.
 * A setting takes effect only as a whole statement, so that functions have no effects.
 */
export type Value =
  | Callable
  | { readonly kind: 'number'; readonly number: number }
  | { readonly kind: 'string'; readonly literal: StringLiteral; readonly site: Site }
  | { readonly kind: 'pattern'; readonly part: Part }
  | { readonly kind: 'machine'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Argument[] }
  | { readonly kind: 'record'; readonly entries: readonly Entry[] }
  | { readonly kind: 'setting'; readonly name: string; run(): void };

/** A value and the expression that gave it. */
export interface Argument {
  readonly value: Value;
  readonly range: Range;
}

/** For messages such as "... needs a number, not a list". */
export function described(value: Value): string {
  switch (value.kind) {
    case 'number':
      return `the number ${value.number}`;
    case 'string':
      return value.literal.type === 'mini' ? 'a pattern' : 'text';
    case 'pattern':
      return value.part.readsInputs ? 'a slider, a controller or a pattern that reads one' : 'a pattern';
    case 'machine':
      return `the machine ${quoted(value.name)}`;
    case 'list':
      return 'a list in square brackets';
    case 'record':
      return 'a list of names in braces';
    case 'function':
      return value.name ? `the function ${quoted(value.name)}` : 'a function';
    case 'setting':
      return `${value.name}(), which stands on a line of its own`;
  }
}
