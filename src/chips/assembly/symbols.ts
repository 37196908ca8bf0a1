import type { Excerpt, Position } from './source.ts';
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
  /** What this pass has defined here, and what the pass before did. Most scopes have neither. */
  table?: Map<string, Definition>;
  readonly earlier?: ReadonlyMap<string, Definition>;
}

/** A name in the source, with all that its text settles. */
export interface Reference {
  readonly name: Excerpt;
  readonly key: string;
  readonly isLocal: boolean;
  /** For a name in a macro's argument: the depth of the scope in which it was typed. */
  readonly depth: number | undefined;
}

type Tables = ReadonlyMap<number, ReadonlyMap<string, Definition>>;

/** The symbols of one pass. What it has not yet reached, it takes from the pass before. */
export class Symbols {
  readonly globalScope: Scope;
  private readonly tables = new Map<number, Map<string, Definition>>();
  private readonly earlier?: Tables;
  private scopeCount = 0;
  /** The keys that were sought and not yet defined nearby. Only these can call for another pass. */
  private readonly sought = new Set<string>();
  private late?: Definition;

  constructor(passBefore?: Symbols) {
    this.earlier = passBefore?.tables;
    this.globalScope = this.openScope();
  }

  get globals(): ReadonlyMap<string, Definition> {
    return this.globalScope.table ?? new Map();
  }

  openScope(parent?: Scope, counter?: Scope['counter']): Scope {
    const id = this.scopeCount++;
    const depth = parent ? parent.depth + 1 : 0;
    return { id, parent, depth, counter, table: undefined, earlier: this.earlier?.get(id) };
  }

  define(scope: Scope, key: string, definition: Definition): void {
    if (!scope.table) {
      scope.table = new Map();
      this.tables.set(scope.id, scope.table);
    }
    scope.table.set(key, definition);
    if (definition.kind === 'variable' || !this.sought.has(key)) return;
    if (!isSame(definition, scope.earlier?.get(key))) this.late ??= definition;
  }

  lookUp(from: Scope, key: string): Value | undefined {
    if (from.counter?.key !== key && !from.table?.has(key)) this.sought.add(key);
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      if (scope.counter?.key === key) return scope.counter.value;
      const defined = scope.table?.get(key);
      if (defined) return defined.value;
      const ahead = scope.earlier?.get(key);
      if (ahead && ahead.kind !== 'variable') return { ...ahead.value, isForward: true };
    }
    return undefined;
  }

  /** Whether this pass has defined it so far. */
  isDefined(from: Scope, key: string): boolean {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      if (scope.counter?.key === key || scope.table?.has(key)) return true;
    }
    return false;
  }

  /** A symbol that calls for another pass, because this one may have used it with another value, or none. */
  firstChange(): Definition | undefined {
    if (this.late) return this.late;
    for (const [id, table] of this.earlier ?? []) {
      for (const [key, definition] of table) {
        const now = this.tables.get(id)?.get(key);
        const isGone = definition.kind !== 'variable' && (!now || now.kind === 'variable');
        if (isGone && this.sought.has(key)) return definition;
      }
    }
    return undefined;
  }
}

function isSame({ value, kind }: Definition, before: Definition | undefined): boolean {
  if (before?.kind !== kind) return false;
  const { number, isKnown, isFloat } = before.value;
  return number === value.number && isKnown === value.isKnown && isFloat === value.isFloat;
}
