import { stack, totalWeight, type Weighted, weightedSeq } from '../../pattern/arrange.ts';
import { combineLeft } from '../../pattern/combine.ts';
import { countBetween } from '../../pattern/count.ts';
import { PatternError, placed } from '../../pattern/errors.ts';
import { euclid } from '../../pattern/euclid.ts';
import { Fraction } from '../../pattern/fraction.ts';
import { lift } from '../../pattern/lift.ts';
import { located, type Pattern, pure, silence } from '../../pattern/pattern.ts';
import { chooseCycles, degradeBy } from '../../pattern/random.ts';
import { mergeSources } from '../../pattern/sources.ts';
import { fast, slow } from '../../pattern/time.ts';
import type { Range } from '../diagnostic.ts';
import { StepLength } from './step-length.ts';
import type { Brackets, Choice, Group, Operator, Step, Term, Word } from './syntax.ts';
import { atomOf, type MiniValue, type MiniWord, partsOf } from './value.ts';

const MAX_OPERATORS = 64;

/** What a term is for: a value at some position in `a:b:c`, or a number that the named operator needs. */
type Role = { readonly position: number } | { readonly numberFor: string };
type Values = Pattern<MiniValue>;

/** Turns the tree of one string into a pattern, and notes its words on the way. */
export class MiniBuilder {
  readonly words: MiniWord[] = [];
  /** Each `?` and `|` takes the next one, so that they are independent. */
  private seed: number;

  constructor(seed: number) {
    this.seed = seed;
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
      stack(laid.map((choices) => chooseCycles(choices.map(pace), choices.length > 1 ? this.seed++ : 0)));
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

  private step({ term, operators, range }: Step, role: Role): Weighted<MiniValue>[] {
    const lastCount = operators.findLastIndex((operator) => operator.kind === 'countTo');
    const counting = { numberFor: '".."' };
    let pattern = this.term(term, lastCount < 0 ? role : counting);
    if (operators.length === 0) return [{ weight: Fraction.ONE, pattern }];

    const length = new StepLength();
    const afterCopying: Operator[] = [];
    let applied = 0;
    let tails = 0;
    for (const [index, operator] of operators.entries()) {
      within(operator.range, () => {
        if (operator.kind === 'copies') length.addCopies(operator.amount);
        else if (operator.kind === 'weight') length.addWeight(operator.amount);
        else if (operator.kind === 'hold') length.hold(operator.amount);
        else if (++applied > MAX_OPERATORS)
          throw new PatternError(`A step may have ${MAX_OPERATORS} operators`);
        else if (operator.kind === 'tail') {
          pattern = this.tail(pattern, operator.operand, index < lastCount ? counting : role, ++tails);
        }
        // Copies agree within a cycle, so a!8? would otherwise drop all or none.
        else if (operator.kind === 'degrade' && length.isCopied) afterCopying.push(operator);
        else pattern = this.apply(pattern, operator);
      });
    }
    return within(range, () => length.lay(pattern)).map(({ weight, pattern: copies }) => {
      const finished = afterCopying.reduce((soFar, operator) => this.apply(soFar, operator), copies);
      return { weight, pattern: finished === silence ? silence : located(finished, range) };
    });
  }

  private tail(head: Values, operand: Step, role: Role, place: number): Values {
    if ('numberFor' in role) throw new PatternError(`${role.numberFor} needs a plain number, without ":"`);
    const tail = weightedSeq(this.step(operand, { position: role.position + place }));
    if (!head.constant || !tail.constant) return combineLeft(head, tail, join);
    const sources = mergeSources(head.constant.sources, tail.constant.sources);
    return pure(join(head.constant.value, tail.constant.value), sources);
  }

  private apply(pattern: Values, operator: Operator): Values {
    switch (operator.kind) {
      case 'fast':
        return lift(this.numbers(operator.operand, '"*"'), (factor) => fast(pattern, Fraction.of(factor)));
      case 'slow':
        return lift(this.numbers(operator.operand, '"/"'), (factor) => slow(pattern, Fraction.of(factor)));
      case 'countTo':
        return countBetween(pattern as Pattern<number>, this.numbers(operator.operand, '".."'));
      case 'euclid':
        return this.euclid(pattern, operator.operands);
      case 'degrade':
        if (operator.amount < 0 || operator.amount > 1) {
          throw new PatternError(
            `The chance after "?" must be from 0 to 1, not ${operator.amount}`,
            operator.range,
          );
        }
        return degradeBy(pattern, pure(operator.amount), this.seed++);
      default:
        return pattern;
    }
  }

  private euclid(pattern: Values, operands: readonly Group[]): Values {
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
    return lift(pulses, (k) => lift(steps, (n) => lift(rotation, (r) => euclid(pattern, k, n, r))));
  }
}

function join(head: MiniValue, tail: MiniValue): MiniValue {
  return [...partsOf(head), ...partsOf(tail)];
}

function within<T>(range: Range, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw placed(error, range);
  }
}
