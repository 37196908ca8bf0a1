import { combineLeft } from '../pattern/combine.ts';
import { OPERATIONS, operate } from './arithmetic.ts';
import { finite } from './datum.ts';
import type { Range } from './diagnostic.ts';
import { readLabel } from './draft.ts';
import type { Evaluation } from './evaluation.ts';
import { awaitingPattern, callableOf } from './library/callable.ts';
import { invokeFunction, invokeMethod } from './library/invoke.ts';
import { FUNCTION_NAMES, libraryFunction } from './library/library.ts';
import { STRUDEL_ADVICE } from './library/strudel-only.ts';
import type { Names, Scope } from './names.ts';
import { quoted, unknownName } from './nearest.ts';
import { derivedPart } from './part.ts';
import { SetError } from './set-error.ts';
import type { Arithmetic, Arrow, Chain, Expression, Method, Name, Operator } from './syntax.ts';
import { type Argument, type Callable, described, type Site, type Value } from './values.ts';

const rangeOf = ({ from, to }: Range): Range => ({ from, to });

const inside = (site: Site): Site => (site.constant ? { owner: site.owner, seedText: site.seedText } : site);

/** Works out expressions. A patterned argument can make it apply a set's function again during play. */
export class Interpreter {
  private readonly evaluation: Evaluation;
  private readonly names: Names;

  constructor(evaluation: Evaluation, names: Names) {
    this.evaluation = evaluation;
    this.names = names;
  }

  argument(node: Expression, scope: Scope | undefined, site: Site): Argument {
    const range = rangeOf(node);
    return { value: this.nested(range, () => this.value(node, scope, site)), range };
  }

  private nested(range: Range, work: () => Value): Value {
    const { meter } = this.evaluation;
    meter.enter(range);
    try {
      return work();
    } finally {
      meter.leave();
    }
  }

  private all(nodes: readonly Expression[], scope: Scope | undefined, site: Site): Argument[] {
    return nodes.map((node) => this.argument(node, scope, inside(site)));
  }

  private value(node: Expression, scope: Scope | undefined, site: Site): Value {
    switch (node.type) {
      case 'number':
        return { kind: 'number', number: finite(node.value, node) };
      case 'mini':
      case 'text':
      case 'lines':
        return { kind: 'string', literal: node, site };
      case 'name':
        return this.names.find(node, scope) ?? this.fromLibrary(node, scope, site);
      case 'list':
        return { kind: 'list', items: this.all(node.items, scope, site) };
      case 'record': {
        const entries = node.entries.map(({ key, value }) => {
          const owner = `${site.owner}.${readLabel(key.name).name}`;
          return { key, ...this.argument(value, scope, { owner, seedText: owner }) };
        });
        return { kind: 'record', entries };
      }
      case 'arrow':
        return this.arrow(node, scope, inside(site));
      case 'negation': {
        const sign: Argument = { value: { kind: 'number', number: -1 }, range: node };
        return this.operate('*', this.argument(node.value, scope, inside(site)), sign, node);
      }
      case 'arithmetic':
        return this.arithmetic(node, scope, inside(site));
      case 'chain':
        return this.chain(node, scope, site);
    }
  }

  private fromLibrary(node: Name, scope: Scope | undefined, site: Site): Value {
    const { name } = node;
    const entry = libraryFunction(name);
    if (!entry) throw this.names.unknown(node, scope);
    const { evaluation } = this;
    if (entry.isValue) return invokeFunction({ evaluation, entry, name, range: rangeOf(node), site }, []);
    return {
      kind: 'function',
      name,
      apply: (values, range, where) =>
        invokeFunction({ evaluation, entry, name, range, site: where }, values),
    };
  }

  private arrow({ parameters, body }: Arrow, outer: Scope | undefined, site: Site): Callable {
    const apply = (values: readonly Argument[], range: Range): Value => {
      if (values.length < parameters.length) {
        throw new SetError(
          `This function is given nothing for ${quoted(parameters[values.length].name)}.`,
          range,
        );
      }
      this.evaluation.meter.spend(parameters.length, range);
      const bound = new Map(parameters.map(({ name }, index) => [name, values[index].value]));
      return this.argument(body, { bound, outer }, site).value;
    };
    return { kind: 'function', apply };
  }

  private arithmetic({ first, rest }: Arithmetic, scope: Scope | undefined, site: Site): Value {
    let left = this.argument(first, scope, site);
    for (const [operator, operand] of rest) {
      const range = { from: first.from, to: operand.to };
      left = { value: this.operate(operator, left, this.argument(operand, scope, site), range), range };
    }
    return left.value;
  }

  /** The timing is the left pattern's, or the right one's when the left is a plain number. */
  private operate(operator: Operator, left: Argument, right: Argument, range: Range): Value {
    const operation = OPERATIONS[operator];
    if (left.value.kind === 'number' && right.value.kind === 'number') {
      return { kind: 'number', number: finite(operation(left.value.number, right.value.number), range) };
    }
    const who = `'${operator}'`;
    const swapped = left.value.kind === 'number';
    const parts = (swapped ? [right, left] : [left, right]).map((side) => this.evaluation.partOf(side, who));
    const inOrder = swapped ? (second: number, first: number): number => operation(first, second) : operation;
    const pattern = combineLeft(parts[0].pattern, parts[1].pattern, (timed, other) =>
      operate(inOrder, timed, other, who, range),
    );
    return { kind: 'pattern', part: derivedPart(pattern, parts, [], range) };
  }

  private chain({ head, links }: Chain, scope: Scope | undefined, site: Site): Value {
    let current = this.argument(head, scope, inside(site));
    for (const link of links) {
      const range = { from: head.from, to: link.to };
      const value =
        link.type === 'method'
          ? this.method(current, link, scope, inside(site))
          : this.callee(current).apply(
              this.all(link.values, scope, site),
              range,
              links.length === 1 ? site : inside(site),
            );
      current = { value, range };
    }
    return current.value;
  }

  private callee(argument: Argument): Callable {
    const { value, range } = argument;
    if (value.kind === 'function' || (value.kind === 'pattern' && value.part.controls.size > 0)) {
      return callableOf(this.evaluation, argument, 'A call');
    }
    throw new SetError(
      `This is ${described(value)} and not a function, so it takes no brackets after it.`,
      range,
    );
  }

  /** A set's own function can go after a dot too. After a function, as in `fast(2).rev()`, the two are joined. */
  private method(subject: Argument, link: Method, scope: Scope | undefined, site: Site): Value {
    const { name } = link.name;
    const range = { from: link.name.from, to: link.to };
    const entry = libraryFunction(name);
    const own = entry ? undefined : this.names.find(link.name, scope);
    let applyTo: (pattern: Argument) => Value;
    if (entry)
      applyTo = (pattern) =>
        invokeMethod({ evaluation: this.evaluation, entry, name, range, site }, pattern, values);
    else if (own?.kind === 'function') applyTo = (pattern) => own.apply([...values, pattern], range, site);
    else
      throw new SetError(
        STRUDEL_ADVICE.get(name) ?? unknownName('function', name, FUNCTION_NAMES),
        link.name,
      );

    const values = this.all(link.values ?? [], scope, site);
    const { value: first } = subject;
    if (first.kind !== 'function') return applyTo(subject);
    return awaitingPattern(first.name, (pattern) =>
      this.nested(range, () =>
        applyTo({ value: first.apply([pattern], subject.range, site), range: subject.range }),
      ),
    );
  }
}
