import type { Cursor } from './cursor.ts';
import { quote } from './error.ts';
import type { Formula, FormulaContext, Link } from './formula.ts';
import * as formulas from './formula.ts';
import { type Budget, COSTS, LIMITS } from './limits.ts';
import type { Calculation, Operator } from './operators.ts';
import { type Excerpt, errorAt } from './source.ts';
import type { Reference, Scope } from './symbols.ts';
import { constant, type Value } from './value.ts';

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
  /** The function that tests whether a name is defined, if it is not `defined`. */
  readonly defined?: string;
}

export interface ExpressionContext extends FormulaContext {
  readonly budget: Budget;
  readonly scope: Scope;
  refer(name: Excerpt): Reference;
}

/** What a line remembers of an expression in it, for the next turn of a repeat or the next pass. */
export interface ReadExpression {
  readonly syntax: ExpressionSyntax;
  readonly formula: Formula;
  readonly operands: number;
  readonly end: number;
}

const CHARACTER = /"(?:\\.|[^"\\])"|'(?:\\.|[^'\\])'/y;
const OPEN_CHARACTER = /'./y;
const BAD_NUMBER = /[\d$%][\w.]*/y;

/** Reads one expression and works it out, leaving the cursor after it. */
export function evaluate(cursor: Cursor, syntax: ExpressionSyntax, context: ExpressionContext): Value {
  const { line, index } = cursor;
  line.expressions ??= new Map();
  let read = line.expressions.get(index);
  if (read?.syntax !== syntax) {
    read = new Parser(cursor, syntax, context).read();
    line.expressions.set(index, read);
  }
  context.budget.spend((COSTS.operand + COSTS.enclosingScope * context.scope.depth) * read.operands, cursor);
  cursor.index = read.end;
  return read.formula(context);
}

class Parser {
  private readonly cursor: Cursor;
  private readonly syntax: ExpressionSyntax;
  private readonly context: ExpressionContext;
  private depth = 0;
  private operands = 0;

  constructor(cursor: Cursor, syntax: ExpressionSyntax, context: ExpressionContext) {
    this.cursor = cursor;
    this.syntax = syntax;
    this.context = context;
  }

  read(): ReadExpression {
    const formula = this.choice();
    return { syntax: this.syntax, formula, operands: this.operands, end: this.cursor.index };
  }

  private choice(): Formula {
    const condition = this.tighterThan(0);
    if (!this.cursor.take('?')) return condition;
    this.depth++;
    const ifTrue = this.choice();
    this.cursor.expect(':');
    const ifFalse = this.choice();
    this.depth--;
    return formulas.choice(condition, ifTrue, ifFalse);
  }

  private tighterThan(precedence: number): Formula {
    const { cursor, syntax } = this;
    if (++this.depth > LIMITS.nesting) cursor.fail(`The expression is more than ${LIMITS.nesting} deep`);
    this.context.budget.spend(COSTS.newOperand, cursor);
    this.operands++;
    const first = this.operand();
    const links: Link[] = [];
    while (!cursor.atEnd) {
      const sign = this.signAmong(syntax.infix);
      const operator = syntax.infix.get(sign);
      if (!operator || operator.precedence <= precedence) break;
      const at = cursor.expect(sign, sign);
      const right = this.tighterThan(operator.precedence - (operator.groupsFromRight ? 1 : 0));
      links.push({ operator, right, at });
    }
    this.depth--;
    return links.length === 0 ? first : formulas.chain(first, links);
  }

  private signAmong(operators: ReadonlyMap<string, Operator>): string {
    const { line, index, next } = this.cursor;
    const pair = line.text.slice(index, index + 2);
    return operators.has(pair) ? pair : next;
  }

  private operand(): Formula {
    const { cursor, syntax } = this;
    if (cursor.take('(')) return this.bracketed(() => this.choice());
    if (cursor.take(syntax.here)) return formulas.here;
    const name = cursor.take(syntax.name);
    if (name) return cursor.next === '(' ? this.call(name) : formulas.symbol(this.context.refer(name));
    for (const form of syntax.numbers) {
      const digits = cursor.take(form.pattern);
      if (digits) return formulas.literal(form.read(digits.text), digits);
    }
    const sign = this.signAmong(syntax.prefix);
    const operator = syntax.prefix.get(sign);
    if (operator) {
      const at = cursor.expect(sign, sign);
      return formulas.call(operator, [this.tighterThan(operator.precedence)], at);
    }
    const character = cursor.sees(CHARACTER) ? cursor.takeString() : cursor.take(OPEN_CHARACTER)?.text[1];
    if (character) return () => constant(character.charCodeAt(0));
    const bad = cursor.take(BAD_NUMBER);
    if (bad) throw errorAt(bad, `${quote(bad.text)} is not a number`);
    return cursor.failExpecting('a value');
  }

  private bracketed<Inside>(read: () => Inside): Inside {
    const inside = read();
    this.cursor.expect(')');
    return inside;
  }

  private call(name: Excerpt): Formula {
    const { cursor, syntax } = this;
    cursor.expect('(');
    const key = name.text.toLowerCase();
    if (key === (syntax.defined ?? 'defined')) {
      return formulas.isDefined(this.bracketed(() => cursor.expect(syntax.name, 'a name')));
    }
    const calculation = syntax.functions.get(key);
    if (!calculation) throw errorAt(name, `Unknown function ${quote(name.text)}`);
    const operands = this.bracketed(() => cursor.list(() => this.choice()));
    const wanted = calculation.apply.length;
    if (operands.length !== wanted) {
      throw errorAt(name, `${name.text} takes ${wanted === 1 ? 'one value' : `${wanted} values`}`);
    }
    return formulas.call(calculation, operands, name);
  }
}
