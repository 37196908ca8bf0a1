import type { Position } from './source.ts';
import type { Value } from './value.ts';

export interface Definition {
  readonly value: Value;
  /** Only a variable may be defined again. */
  readonly kind: 'label' | 'constant' | 'variable';
  readonly at: Position;
  /** The memory space that a label is in. */
  readonly space?: string;
}

/** The whole source, one use of a macro, or one turn of a repeat. */
export interface Scope {
  /** Scopes are numbered in the order they open, which is how one pass finds what the last one defined. */
  readonly id: number;
  readonly parent?: Scope;
  readonly depth: number;
  readonly counter?: { readonly key: string; readonly value: Value };
}

export const GLOBAL_SCOPE: Scope = { id: 0, depth: 0 };

type Tables = ReadonlyMap<number, ReadonlyMap<string, Definition>>;

/** The symbols of one pass. What it has not yet reached, it takes from the pass before. */
export class Symbols {
  private readonly tables = new Map<number, Map<string, Definition>>();
  private readonly earlier: Tables;
  private scopeCount = 1;

  constructor(passBefore?: Symbols) {
    this.earlier = passBefore?.tables ?? new Map();
  }

  get globals(): ReadonlyMap<string, Definition> {
    return this.tables.get(GLOBAL_SCOPE.id) ?? new Map();
  }

  openScope(parent: Scope, counter?: Scope['counter']): Scope {
    return { id: this.scopeCount++, parent, depth: parent.depth + 1, counter };
  }

  /** What this pass has defined in that very scope. */
  definitionIn(scope: Scope, key: string): Definition | undefined {
    return this.tables.get(scope.id)?.get(key);
  }

  define(scope: Scope, key: string, definition: Definition): void {
    const table = this.tables.get(scope.id) ?? new Map();
    this.tables.set(scope.id, table.set(key, definition));
  }

  lookUp(from: Scope, key: string): Value | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      if (scope.counter?.key === key) return scope.counter.value;
      const defined = this.definitionIn(scope, key);
      if (defined) return defined.value;
      const ahead = this.earlier.get(scope.id)?.get(key);
      if (ahead && ahead.kind !== 'variable') return { ...ahead.value, isForward: true };
    }
    return undefined;
  }

  /** Whether this pass has defined it so far. */
  isDefined(from: Scope, key: string): boolean {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      if (scope.counter?.key === key || this.definitionIn(scope, key)) return true;
    }
    return false;
  }

  /** A symbol that differs from the pass before. Once there is none, another pass would change nothing. */
  firstChange(): Definition | undefined {
    return firstDifference(this.tables, this.earlier) ?? firstDifference(this.earlier, this.tables);
  }
}

function firstDifference(these: Tables, those: Tables): Definition | undefined {
  for (const [id, table] of these) {
    for (const [key, definition] of table) {
      const { number, isKnown, isFloat } = definition.value;
      const other = those.get(id)?.get(key)?.value;
      if (other?.number !== number || other.isKnown !== isKnown || other.isFloat !== isFloat)
        return definition;
    }
  }
  return undefined;
}
