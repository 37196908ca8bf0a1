import type { Cursor } from './cursor.ts';
import { quote } from './error.ts';
import { type Budget, COSTS, LIMITS } from './limits.ts';
import type { Calculation, Operator } from './operators.ts';
import { type Excerpt, errorAt, type Position } from './source.ts';
import { constant, UNKNOWN, type Value } from './value.ts';

export interface NumberForm {
  /** Sticky. It matches the whole number, prefix and all. */
  readonly pattern: RegExp;
  read(text: string): Value;
}

const inRadix = (radix: number, pattern: RegExp): NumberForm => ({
  pattern,
  read: (text) => constant(Number.parseInt(text.slice(text[0] === '0' ? 2 : 1), radix)),
});

export const NUMBER_FORMS = {
  hexadecimal: inRadix(16, /(?:\$|0x)[\da-f]+(?!\w)/iy),
  ampersandHexadecimal: inRadix(16, /&[\da-f]+(?!\w)/iy),
  binary: inRadix(2, /(?:%|0b)[01]+(?!\w)/iy),
  decimal: { pattern: /\d+(?![\w.])/y, read: (text) => constant(Number(text)) },
  float: {
    pattern: /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])/iy,
    read: (text) => constant(Number(text), true),
  },
} as const satisfies Record<string, NumberForm>;

/** How a dialect writes expressions. Every regular expression is sticky. */
export interface ExpressionSyntax {
  /** Tried in order. */
  readonly numbers: readonly NumberForm[];
  /** The name of a symbol or a function. */
  readonly name: RegExp;
  /** What stands for the address of the current statement. */
  readonly here: RegExp;
  /** Operators are one or two signs long. */
  readonly prefix: ReadonlyMap<string, Operator>;
  readonly infix: ReadonlyMap<string, Operator>;
  /** By lower-case name. */
  readonly functions: ReadonlyMap<string, Calculation>;
  /** A space outside brackets ends the expression, as it does in Motorola's operand fields. */
  readonly endsAtSpace?: boolean;
}

export interface ExpressionContext {
  readonly here: number;
  readonly budget: Budget;
  lookUp(name: Excerpt): Value | undefined;
  isDefined(name: Excerpt): boolean;
  complain(at: Position, message: string | (() => string)): void;
  noteUnknown(name: Excerpt, isMissing: boolean): void;
}

const CHARACTER = /"(?:\\.|[^"\\])"|'(?:\\.|[^'\\])'/y;
const OPEN_CHARACTER = /'./y;
const BAD_NUMBER = /[\d$%][\w.]*/y;

/** Reads one expression and works it out, leaving the cursor after it. */
export function evaluate(cursor: Cursor, syntax: ExpressionSyntax, context: ExpressionContext): Value {
  return new Evaluation(cursor, syntax, context).choice();
}

class Evaluation {
  private readonly cursor: Cursor;
  private readonly syntax: ExpressionSyntax;
  private readonly context: ExpressionContext;
  private depth = 0;
  private brackets = 0;
  /** False in the side of a `?:` that is not chosen, where a division by zero does no harm. */
  private matters = true;

  constructor(cursor: Cursor, syntax: ExpressionSyntax, context: ExpressionContext) {
    this.cursor = cursor;
    this.syntax = syntax;
    this.context = context;
  }

  choice(): Value {
    const condition = this.tighterThan(0);
    if (!this.cursor.take('?')) return condition;
    const ifTrue = this.side(condition.number !== 0);
    this.cursor.expect(':');
    const ifFalse = this.side(condition.number === 0);
    const chosen = condition.number !== 0 ? ifTrue : ifFalse;
    return condition.isKnown ? { ...chosen, isForward: chosen.isForward || condition.isForward } : UNKNOWN;
  }

  private side(isChosen: boolean): Value {
    const { matters } = this;
    this.matters &&= isChosen;
    this.depth++;
    const value = this.choice();
    this.depth--;
    this.matters = matters;
    return value;
  }

  private tighterThan(precedence: number): Value {
    const { cursor, syntax } = this;
    if (++this.depth > LIMITS.nesting) cursor.fail(`The expression is more than ${LIMITS.nesting} deep`);
    this.context.budget.spend(COSTS.operand, cursor);
    let value = this.operand();
    while (!cursor.atEnd && !(syntax.endsAtSpace && this.brackets === 0 && cursor.afterSpace)) {
      const sign = this.signAmong(syntax.infix);
      const operator = syntax.infix.get(sign);
      if (!operator || operator.precedence <= precedence) break;
      const at = cursor.expect(sign, sign);
      const right = this.tighterThan(operator.precedence - (operator.groupsFromRight ? 1 : 0));
      value = this.calculate(operator, [value, right], at);
    }
    this.depth--;
    return value;
  }

  private signAmong(operators: ReadonlyMap<string, Operator>): string {
    const { line, index, next } = this.cursor;
    const pair = line.text.slice(index, index + 2);
    return operators.has(pair) ? pair : next;
  }

  private operand(): Value {
    const { cursor, syntax } = this;
    if (cursor.take('(')) return this.bracketed(() => this.choice());
    if (cursor.take(syntax.here)) return constant(this.context.here);
    const name = cursor.take(syntax.name);
    if (name) return cursor.next === '(' ? this.call(name) : this.symbol(name);
    for (const form of syntax.numbers) {
      const digits = cursor.take(form.pattern);
      if (digits) return this.checked(form.read(digits.text), digits);
    }
    const sign = this.signAmong(syntax.prefix);
    const operator = syntax.prefix.get(sign);
    if (operator) {
      const at = cursor.expect(sign, sign);
      return this.calculate(operator, [this.tighterThan(operator.precedence)], at);
    }
    const character = cursor.sees(CHARACTER) ? cursor.takeString() : cursor.take(OPEN_CHARACTER)?.text[1];
    if (character) return constant(character.charCodeAt(0));
    const bad = cursor.take(BAD_NUMBER);
    if (bad) throw errorAt(bad, `${quote(bad.text)} is not a number`);
    return cursor.failExpecting('a value');
  }

  private bracketed<Inside>(read: () => Inside): Inside {
    this.brackets++;
    const inside = read();
    this.brackets--;
    this.cursor.expect(')');
    return inside;
  }

  private symbol(name: Excerpt): Value {
    const value = this.context.lookUp(name);
    if (!value?.isKnown && this.matters) this.context.noteUnknown(name, value === undefined);
    return value ?? UNKNOWN;
  }

  private call(name: Excerpt): Value {
    const { cursor, syntax } = this;
    cursor.expect('(');
    if (name.text.toLowerCase() === 'defined') {
      return constant(
        this.context.isDefined(this.bracketed(() => cursor.expect(syntax.name, 'a name'))) ? 1 : 0,
      );
    }
    const calculation = syntax.functions.get(name.text.toLowerCase());
    if (!calculation) throw errorAt(name, `Unknown function ${quote(name.text)}`);
    const operands = this.bracketed(() => cursor.list(() => this.choice()));
    const wanted = calculation.apply.length;
    if (operands.length !== wanted) {
      throw errorAt(name, `${name.text} takes ${wanted === 1 ? 'one value' : `${wanted} values`}`);
    }
    return this.calculate(calculation, operands, name);
  }

  private calculate({ apply, gives }: Calculation, operands: readonly Value[], at: Excerpt): Value {
    const first = operands[0];
    const second = operands.length > 1 ? operands[1] : first;
    if (!first.isKnown || !second.isKnown) return UNKNOWN;
    const isFloat = gives ? gives === 'float' : first.isFloat || second.isFloat;
    const isForward = first.isForward || second.isForward;
    const exact = apply(first.number, second.number);
    return this.checked(
      { number: isFloat ? exact : Math.trunc(exact) + 0, isFloat, isKnown: true, isForward },
      at,
    );
  }

  private checked(value: Value, at: Excerpt): Value {
    if (value.isFloat ? Number.isFinite(value.number) : Number.isSafeInteger(value.number)) return value;
    if (this.matters) {
      const trouble = Number.isNaN(value.number) ? 'has no result here' : 'gives a number that is too large';
      const divides = at.text === '/' || at.text === '%';
      this.context.complain(at, divides ? 'Division by zero' : `${quote(at.text)} ${trouble}`);
    }
    return constant(0);
  }
}
