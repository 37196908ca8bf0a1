import { type Draft, readLabel } from './draft.ts';
import { FUNCTION_NAMES } from './library/library.ts';
import { STRUDEL_ADVICE } from './library/strudel-only.ts';
import { quoted, unknownName } from './nearest.ts';
import { KnockOnError, SetError } from './set-error.ts';
import type { Name, Statement } from './syntax.ts';
import type { Value } from './values.ts';

/** The parameters of the arrow functions around an expression. */
export interface Scope {
  readonly bound: ReadonlyMap<string, Value>;
  readonly outer: Scope | undefined;
}

interface Constant {
  /** It is known from this offset on, so no function can call itself by name. */
  readonly from: number;
  /** Absent when working it out failed. */
  readonly value: Value | undefined;
}

/** A misspelt name is compared with only so many of the latest, to keep a refusal quick. */
const OFFERED_CONSTANTS = 1000;

const TRUTHS = new Map<string, Value>([
  ['true', { kind: 'number', number: 1 }],
  ['false', { kind: 'number', number: 0 }],
]);

/** The names that a set gives: parameters, constants and machines. They hide the library's. */
export class Names {
  private readonly constants = new Map<string, Constant>();
  private readonly draft: Draft;
  private readonly statements: readonly Statement[];

  constructor(draft: Draft, statements: readonly Statement[]) {
    this.draft = draft;
    this.statements = statements;
  }

  define(name: Name, from: number, work: () => Value): void {
    if (this.constants.has(name.name))
      throw new SetError(`There is a constant called ${quoted(name.name)} already.`, name);
    this.constants.set(name.name, { from, value: undefined });
    this.constants.set(name.name, { from, value: work() });
  }

  find(node: Name, scope: Scope | undefined): Value | undefined {
    const { name } = node;
    for (let inner = scope; inner; inner = inner.outer) {
      const value = inner.bound.get(name);
      if (value) return value;
    }
    const constant = this.constants.get(name);
    if (constant && constant.from <= node.from) {
      if (constant.value) return constant.value;
      throw new KnockOnError(`The constant ${quoted(name)} has an error.`, node);
    }
    return this.draft.machines.has(name) ? { kind: 'machine', name } : TRUTHS.get(name);
  }

  unknown(node: Name, scope: Scope | undefined): SetError {
    return new SetError(this.whyUnknown(node, scope), node);
  }

  private whyUnknown({ name, from }: Name, scope: Scope | undefined): string {
    const constant = this.statements.find((line) => line.type === 'constant' && line.name.name === name);
    if (constant && constant.from < from)
      return `The constant ${quoted(name)} cannot use itself: a set has no recursion.`;
    if (constant) return `The constant ${quoted(name)} is defined further down. Move it above this line.`;
    const advice = STRUDEL_ADVICE.get(name);
    if (advice) return advice;
    const machines = [...this.draft.machines.values()];
    if (machines.some(({ sounds }) => sounds.has(name)))
      return `${quoted(name)} is a sound. Play it with s("${name}").`;
    if (
      this.statements.some(
        (line) => line.type === 'track' && line.label && readLabel(line.label.name).name === name,
      )
    ) {
      return `${quoted(name)} is a track. To use its pattern again, make it a constant with const.`;
    }
    const known = [
      ...(scope?.bound.keys() ?? []),
      ...[...this.constants.keys()].slice(-OFFERED_CONSTANTS),
      ...this.draft.machines.keys(),
      ...FUNCTION_NAMES,
    ];
    return unknownName('function, machine or constant', name, known);
  }
}
