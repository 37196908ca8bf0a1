import { hex } from '../hex.ts';
import type { Cursor } from './cursor.ts';
import type { Dialect } from './dialect.ts';
import { type AssemblyError, formatPlace, quote, type Warning } from './error.ts';
import { type ExpressionContext, evaluate } from './expression.ts';
import { Section } from './image.ts';
import { type Budget, COSTS } from './limits.ts';
import { depthOfArgument, type Excerpt, errorAt, type Position, placeOf } from './source.ts';
import { suggestion } from './spelling.ts';
import type { Definition, Reference, Scope, Symbols } from './symbols.ts';
import type { Value } from './value.ts';

const MAX_WARNINGS = 100;

/** One trip through the source: what a dialect's statements use to read values and lay down words. */
export class Pass implements ExpressionContext {
  readonly dialect: Dialect;
  readonly symbols: Symbols;
  readonly budget: Budget;
  readonly sections: readonly Section[];
  readonly warnings: Warning[] = [];
  /** Where words go now. */
  section: Section;
  scope: Scope;
  /** The address at which the current statement starts. */
  here = 0;

  private readonly predefined: ReadonlyMap<string, Value>;
  private statement!: Position;
  private complaint?: { at: Position; message: string | (() => string) };
  private valueless?: Excerpt;
  private readonly states = new Map<unknown, unknown>();
  /** Counts the ordinary labels so far, which is what sets one stretch of local names apart from the next. */
  private stretch = 0;

  constructor(dialect: Dialect, symbols: Symbols, predefined: ReadonlyMap<string, Value>, budget: Budget) {
    this.dialect = dialect;
    this.symbols = symbols;
    this.scope = symbols.globalScope;
    this.predefined = predefined;
    this.budget = budget;
    this.sections = dialect.spaces.map((space) => new Section(space));
    this.section = this.sections[0];
  }

  beginStatement(at: Position): void {
    this.statement = at;
    this.here = this.section.address;
  }

  /** A dialect's own state, such as register aliases. `create` names it, and makes it anew for each pass. */
  state<State>(create: () => State): State {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as State;
  }

  /** Notes an error that a later pass may not meet, because it rests on the value of a symbol. */
  complain(at: Position, message: string | (() => string)): void {
    this.complaint ??= { at, message };
  }

  /** Notes a symbol that is missing or has no value. A missing one explains more, so it is reported first. */
  noteUnknown(name: Excerpt, isMissing: boolean): void {
    if (isMissing) this.complain(name, () => this.describeMissing(name));
    else this.valueless ??= name;
  }

  firstComplaint(): AssemblyError | undefined {
    const { valueless } = this;
    if (!this.complaint) {
      return valueless && errorAt(valueless, `${quote(valueless.text)} has no value: it depends on itself`);
    }
    const { at, message } = this.complaint;
    return errorAt(at, typeof message === 'string' ? message : message());
  }

  warn(at: Position, message: string): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push({ message, place: placeOf(at) });
  }

  value(cursor: Cursor): Value {
    return evaluate(cursor, this.dialect.expressions, this);
  }

  /** Reads a value for a field that `what` names, such as "a byte". */
  integer(cursor: Cursor, min: number, max: number, what: string): number {
    const at = cursor.position;
    return this.fit(this.value(cursor), min, max, what, at);
  }

  /** Cuts a value to an integer. One that is out of range draws a complaint and gives a harmless one. */
  fit(value: Value, min: number, max: number, what: string, at: Position): number {
    const integer = Math.trunc(value.number);
    if (integer >= min && integer <= max) return integer;
    if (value.isKnown) this.complain(at, `${integer} is out of range for ${what}: ${min} to ${max}`);
    return Math.max(min, Math.min(0, max));
  }

  emit(word: number): void {
    const { section, statement } = this;
    this.budget.spend(COSTS.word, statement);
    const trouble = section.put(word);
    if (trouble === 'outside') this.complain(statement, 'This runs past the end of memory');
    if (trouble === 'taken' && !this.complaint) {
      this.complain(statement, `This overwrites what is already at $${hex(section.address - 1, 4)}`);
    }
  }

  /** Moves on without storing anything. */
  reserve(words: number): void {
    this.section.address += words;
    if (this.section.address > this.section.space.size) {
      this.complain(this.statement, 'This runs past the end of memory');
    }
  }

  selectSpace(name: string): void {
    const section = this.sections.find(({ space }) => space.name === name);
    if (!section) throw errorAt(this.statement, `There is no memory space ${quote(name)}`);
    this.section = section;
  }

  refer(name: Excerpt): Reference {
    const key = this.dialect.keyOf(name.text);
    this.budget.spend(COSTS.enclosingScope * this.scope.depth, name);
    return { name, key, isLocal: this.dialect.isLocal(key), depth: depthOfArgument(name) };
  }

  resolve({ key, isLocal, depth }: Reference): Value | undefined {
    const scope = depth === undefined ? this.scope : this.scopeAt(depth);
    return this.symbols.lookUp(scope, isLocal ? this.localKey(key) : key) ?? this.predefined.get(key);
  }

  lookUp(name: Excerpt): Value | undefined {
    return this.resolve(this.refer(name));
  }

  isDefined(name: Excerpt): boolean {
    const key = this.keyOf(name);
    return this.symbols.isDefined(this.scopeOf(name), key) || this.predefined.has(key);
  }

  private describeMissing({ text }: Excerpt): string {
    const names = [...this.symbols.globals.keys(), ...this.predefined.keys()];
    return `Unknown symbol ${quote(text)}${suggestion(text, names.filter(isNameable))}`;
  }

  define(name: Excerpt, value: Value, kind: Definition['kind']): void {
    this.budget.spend(COSTS.definition, name);
    const key = this.keyOf(name);
    const isPrivate = kind !== 'variable' && this.dialect.isPrivate(key, kind);
    const scope = isPrivate ? this.scopeOf(name) : this.symbols.globalScope;
    const first = scope.table?.get(key);
    if (first && (first.kind !== 'variable' || kind !== 'variable')) {
      const isRestated =
        first.kind === 'constant' && kind === 'constant' && first.value.number === value.number;
      if (isRestated) return;
      this.complain(
        name,
        () => `${quote(name.text)} is already defined, at ${formatPlace(placeOf(first.at))}`,
      );
      return;
    }
    const space = kind === 'label' ? this.section.space.name : undefined;
    this.symbols.define(scope, key, { value, kind, at: name, space });
    if (kind === 'label' && this.scope.depth === 0 && isNameable(key)) this.stretch++;
  }

  private keyOf(name: Excerpt): string {
    const key = this.dialect.keyOf(name.text);
    return this.dialect.isLocal(key) ? this.localKey(key) : key;
  }

  private localKey(key: string): string {
    return `${key} ${this.stretch}`;
  }

  /** The scope that a name was typed in, which for a macro's argument is outside the macro. */
  scopeOf(name: Excerpt): Scope {
    this.budget.spend(COSTS.enclosingScope * this.scope.depth, name);
    return this.scopeAt(depthOfArgument(name) ?? this.scope.depth);
  }

  private scopeAt(depth: number): Scope {
    let { scope } = this;
    while (scope.parent && scope.depth > depth) scope = scope.parent;
    return scope;
  }
}

/** False for the key of a local name, which means nothing outside its stretch. */
export function isNameable(key: string): boolean {
  return !key.includes(' ');
}
