import { stack, totalWeight, type Weighted, weightedSeq } from '../../pattern/arrange.ts';
import { combineLeft } from '../../pattern/combine.ts';
import { countBetween } from '../../pattern/count.ts';
import { PatternError, placed } from '../../pattern/errors.ts';
import { euclid } from '../../pattern/euclid.ts';
import { Fraction } from '../../pattern/fraction.ts';
import { lift } from '../../pattern/lift.ts';
import { located, type Pattern, pure, silence, type Transform } from '../../pattern/pattern.ts';
import { chooseCycles, degradeBy } from '../../pattern/random.ts';
import { mergeSources } from '../../pattern/sources.ts';
import { fast, slow } from '../../pattern/time.ts';
import type { Range } from '../diagnostic.ts';
import { StepLength } from './step-length.ts';
import type { Brackets, Choice, Group, Modifier, Step, Term, Word } from './syntax.ts';
import { atomOf, type MiniValue, type MiniWord, partsOf } from './value.ts';

/** Counted through the brackets around a step, as it bounds the depth of the stack in a query. */
const MAX_OPERATORS = 256;
const MAX_PARTS = 64;

/** What a term is for: a value at some position in `a:b:c`, or a number that the named operator needs. */
type Role = { readonly position: number } | { readonly numberFor: string };
type Values = Pattern<MiniValue>;
type Change = Transform<MiniValue>;

const LENGTHS = new Set(['copies', 'weight', 'hold']);
const COUNTING = { numberFor: '".."' };

/** Turns the tree of one string into a pattern, and notes its words on the way. */
export class MiniBuilder {
  readonly words: MiniWord[] = [];
  /** Each `?` and `|` takes its own seed, so that they are independent. */
  private readonly nextSeed: () => number;
  private operatorsAround = 0;

  constructor(nextSeed: () => number) {
    this.nextSeed = nextSeed;
  }

  values(term: Term): Values {
    return this.term(term, { position: 0 });
  }

  /** In this role `word` and `tail` refuse whatever is not a number. */
  private numbers(term: Term, numberFor: string): Pattern<number> {
    return this.term(term, { numberFor }) as Pattern<number>;
  }

  private term(term: Term, role: Role): Values {
    return term.kind === 'word' ? this.word(term, role) : within(term.range, () => this.brackets(term, role));
  }

  private word({ text, range }: Word, role: Role): Values {
    if (text === '~' || text === '-') return silence;
    const value = atomOf(text);
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw new PatternError('This number is too large', range);
    }
    if ('numberFor' in role && typeof value !== 'number') {
      throw new PatternError(`${role.numberFor} needs a number, not "${text}"`, range);
    }
    const isValue = 'position' in role;
    this.words.push({ value, range, position: isValue ? role.position : 0, isValue });
    return pure(value, range);
  }

  private brackets({ kind, layers, rate }: Brackets, role: Role): Values {
    const laid = layers.map((layer) => layer.map((choice) => this.choice(choice, role)));
    const play = (pace: (steps: Weighted<MiniValue>[]) => Values): Values =>
      stack(laid.map((choices) => chooseCycles(choices.map(pace), choices.length > 1 ? this.nextSeed() : 0)));
    if (kind === 'sequence') return play(weightedSeq);
    const stepEachCycle = play((steps) => slow(weightedSeq(steps), totalWeight(steps)));
    if (kind === 'alternation') return stepEachCycle;
    if (!rate) return fast(stepEachCycle, totalWeight(laid[0][0]));
    return lift(this.numbers(rate, '"%"'), (steps) => fast(stepEachCycle, Fraction.of(steps)));
  }

  private choice(groups: Choice, role: Role): Weighted<MiniValue>[] {
    if (groups.length === 1) return this.group(groups[0], role);
    return groups
      .filter((group) => group.length > 0)
      .map((group) => ({ weight: Fraction.ONE, pattern: weightedSeq(this.group(group, role)) }));
  }

  private group(steps: Group, role: Role): Weighted<MiniValue>[] {
    return steps.flatMap((step) => this.step(step, role));
  }

  private step(step: Step, role: Role): Weighted<MiniValue>[] {
    if (step.operators.length === 0) return [{ weight: Fraction.ONE, pattern: this.term(step.term, role) }];
    const count = step.operators.filter((operator) => !LENGTHS.has(operator.kind)).length;
    this.operatorsAround += count;
    if (this.operatorsAround > MAX_OPERATORS) {
      throw new PatternError(
        `Too many operators apply to this step: the limit is ${MAX_OPERATORS}`,
        step.range,
      );
    }
    const laid = this.operate(step, role);
    this.operatorsAround -= count;
    return laid;
  }

  private operate({ term, operators, range }: Step, role: Role): Weighted<MiniValue>[] {
    const lastCount = operators.findLastIndex((operator) => operator.kind === 'countTo');
    const pattern = this.term(term, lastCount < 0 ? role : COUNTING);
    const length = new StepLength();
    const onEachCopy: Change[] = [];
    const onAllCopies: Change[] = [];
    let tails = 0;
    for (const [index, operator] of operators.entries()) {
      within(operator.range, () => {
        if (operator.kind === 'copies') return length.addCopies(operator.amount);
        if (operator.kind === 'weight') return length.addWeight(operator.amount);
        if (operator.kind === 'hold') return length.hold(operator.amount);
        const change =
          operator.kind === 'tail'
            ? this.tail(operator.operand, index < lastCount ? COUNTING : role, ++tails)
            : this.change(operator);
        // What follows a "!" sees the copies as one group, but a!2(3,8) gives each of them the rhythm.
        const isForGroup = onAllCopies.length > 0 || (length.isCopied && operator.kind !== 'euclid');
        (isForGroup ? onAllCopies : onEachCopy).push((soFar) => within(operator.range, () => change(soFar)));
      });
    }
    return within(range, () => length.lay(applyAll(pattern, onEachCopy))).map(
      ({ weight, pattern: copies }) => {
        const finished = applyAll(copies, onAllCopies);
        return { weight, pattern: finished === silence ? silence : located(finished, range) };
      },
    );
  }

  private tail(operand: Step, role: Role, place: number): Change {
    if ('numberFor' in role) throw new PatternError(`${role.numberFor} needs a plain number, without ":"`);
    const tail = weightedSeq(this.step(operand, { position: role.position + place }));
    return (head) => {
      if (!head.constant || !tail.constant) return combineLeft(head, tail, join);
      const sources = mergeSources(head.constant.sources, tail.constant.sources);
      return pure(join(head.constant.value, tail.constant.value), sources);
    };
  }

  private change(operator: Modifier): Change {
    switch (operator.kind) {
      case 'fast':
      case 'slow': {
        const [pace, sign] = operator.kind === 'fast' ? [fast, '"*"'] : [slow, '"/"'];
        const factors = this.numbers(operator.operand, sign);
        return (pattern) => lift(factors, (factor) => pace(pattern, Fraction.of(factor)));
      }
      case 'countTo': {
        const lasts = this.numbers(operator.operand, COUNTING.numberFor);
        return (pattern) => countBetween(pattern as Pattern<number>, lasts);
      }
      case 'euclid':
        return this.euclid(operator.operands);
      case 'degrade': {
        const { amount } = operator;
        if (amount < 0 || amount > 1)
          throw new PatternError(`The chance after "?" must be from 0 to 1, not ${amount}`);
        const seed = this.nextSeed();
        return (pattern) => degradeBy(pattern, pure(amount), seed);
      }
    }
  }

  private euclid(operands: readonly Group[]): Change {
    const given = operands.at(-1)?.length === 0 ? operands.slice(0, -1) : operands;
    if (given.length < 2 || given.length > 3 || given.some((operand) => operand.length === 0)) {
      throw new PatternError(
        'A Euclidean rhythm takes pulses, steps and perhaps a rotation, as in a(3,8) or a(3,8,2)',
      );
    }
    const role = { numberFor: 'A Euclidean rhythm' };
    const [pulses, steps, rotation = pure(0)] = given.map(
      (operand) => weightedSeq(this.group(operand, role)) as Pattern<number>,
    );
    return (pattern) =>
      lift(pulses, (k) => lift(steps, (n) => lift(rotation, (r) => euclid(pattern, k, n, r))));
  }
}

function applyAll(pattern: Values, changes: readonly Change[]): Values {
  return changes.reduce((soFar, change) => change(soFar), pattern);
}

function join(head: MiniValue, tail: MiniValue): MiniValue {
  const parts = [...partsOf(head), ...partsOf(tail)];
  if (parts.length > MAX_PARTS) throw new PatternError(`A value may have ${MAX_PARTS} parts joined by ":"`);
  return parts;
}

function within<T>(range: Range, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw placed(error, range);
  }
}
