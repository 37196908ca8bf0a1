import { opensBlock, type Part, readBlock, wordOf } from './blocks.ts';
import type { Cursor } from './cursor.ts';
import { quote } from './error.ts';
import { type Opened, openStatement } from './heads.ts';
import { COSTS, LIMITS } from './limits.ts';
import { Macro } from './macro.ts';
import type { Pass } from './pass.ts';
import { type Excerpt, errorAt, Line } from './source.ts';
import { suggestion } from './spelling.ts';
import type { Scope } from './symbols.ts';
import { constant } from './value.ts';

const MAX_REPEATS = 0x10000;
const COUNT_AFTER_NAME = /[A-Za-z_]\w* *,(?! *[A-Za-z_]\w*$)/y;

/** Gives the lines of the file that an include names. */
export type LoadLines = (path: Excerpt) => readonly Line[];

/** Takes a pass through the source, in and out of its conditionals, repeats, macros and includes. */
export class Reader {
  private readonly pass: Pass;
  private readonly load: LoadLines;
  private readonly macros = new Map<string, Macro>();
  private depth = 0;
  private hasEnded = false;

  constructor(pass: Pass, load: LoadLines) {
    this.pass = pass;
    this.load = load;
  }

  read(lines: readonly Line[]): void {
    for (let index = 0; index < lines.length && !this.hasEnded; ) {
      const statement = this.open(lines[index++]);
      if (opensBlock(statement.control)) {
        const { parts, end } = readBlock(statement, lines, index, this.open);
        index = end;
        this.block(statement, parts);
      } else {
        this.line(statement);
      }
    }
  }

  private readonly open = (line: Line, index = 0): Opened => openStatement(this.pass, this.macros, line, index);

  private line(first: Opened): void {
    const { separator } = this.pass.dialect;
    let statement = first;
    this.statement(statement);
    while ((separator && statement.cursor.take(separator)) || isLabelBeforeMore(statement)) {
      statement = this.open(statement.cursor.line, statement.cursor.index);
      this.statement(statement);
    }
    expectEnd(statement);
  }

  private statement(statement: Opened): void {
    const { pass } = this;
    const { label, word, keyword = '', cursor, control, macro } = statement;
    const assignment = pass.dialect.assignments.get(keyword);
    if (assignment && word) {
      pass.beginStatement(word);
      if (!label) throw errorAt(word, `${quote(word.text)} needs a name before it`);
      assignment(pass, cursor, label);
      return;
    }
    this.begin(statement);
    if (!word) return;

    if (macro)
      this.nested(macro.expand(pass, word, cursor.takeArguments()), word, pass.symbols.openScope(pass.scope));
    else if (control === 'include') this.include(cursor, word);
    else if (control === 'end') this.end(cursor);
    else if (opensBlock(control)) throw errorAt(word, `${word.text} must be first on its line`);
    else if (control) throw errorAt(word, `There is no block for this ${word.text}`);
    else (pass.dialect.statements.get(keyword) ?? this.failUnknown(word))(pass, cursor, word);
  }

  private begin(statement: Opened): void {
    const { pass } = this;
    pass.beginStatement(statement.word ?? statement.cursor.position);
    if (!statement.label) return;
    if (pass.dialect.defineLabel) pass.dialect.defineLabel(pass, statement.label);
    else pass.define(statement.label, constant(pass.here), 'label');
  }

  private failUnknown(word: Excerpt): never {
    const { statements, controls } = this.pass.dialect;
    const known = [...this.macros.keys(), ...statements.keys(), ...controls.keys()];
    const kind = /^[.!#]/.test(word.text) ? 'directive' : 'instruction or macro';
    throw errorAt(word, `Unknown ${kind} ${quote(word.text)}${suggestion(word.text, known)}`);
  }

  private block(opener: Opened, parts: readonly Part[]): void {
    const { body, closer } = parts[parts.length - 1];
    expectEnd(closer);
    const { line } = closer.cursor;
    // A label on the closing line is the last thing inside the block.
    const closed = closer.label && new Line(line.text.slice(0, closer.word?.index), line, line.caller);
    if (opener.control === 'macro') {
      this.defineMacro(opener, closed ? [...body, closed] : body);
      return;
    }
    this.begin(opener);
    if (opener.control === 'repeat') {
      this.repeat(opener, closed ? [...body, closed] : body);
      return;
    }
    this.conditional(opener, parts);
    this.begin(closer);
  }

  private defineMacro(opener: Opened, body: readonly Line[]): void {
    const { dialect, budget } = this.pass;
    const { cursor, label } = opener;
    budget.spend(COSTS.definition + COSTS.argument * cursor.line.text.length, cursor);
    const name = label ?? cursor.expect(dialect.expressions.name, 'a name for the macro');
    if (!label) cursor.take(',');
    const parameters = cursor.atEnd
      ? []
      : cursor.list(() => cursor.expect(dialect.expressions.name, 'a name').text);
    expectEnd(opener);
    const key = dialect.keyOf(name.text);
    if (this.macros.has(key)) throw errorAt(name, `The macro ${quote(name.text)} is already defined`);
    this.macros.set(key, new Macro(dialect, parameters, body));
  }

  /** `count`, `count, counter` with the counter from 0, or `counter, first, last` with an optional step. */
  private repeat(opener: Opened, body: readonly Line[]): void {
    const { pass } = this;
    const { cursor } = opener;
    const readName = (): Excerpt => cursor.expect(pass.dialect.expressions.name, 'a name for the counter');
    const at = cursor.position;
    let [first, step, count] = [0, 1, 0];
    let name: Excerpt | undefined;
    if (cursor.sees(COUNT_AFTER_NAME)) {
      name = readName();
      cursor.expect(',');
      first = Math.trunc(pass.value(cursor).number);
      cursor.expect(',');
      const last = pass.value(cursor).number;
      if (cursor.take(',')) step = Math.trunc(pass.value(cursor).number);
      if (step === 0) pass.complain(at, 'The step of a repeat cannot be 0');
      else count = Math.max(0, Math.floor((last - first) / step) + 1);
    } else {
      count = pass.value(cursor).number;
      if (cursor.take(',')) name = readName();
    }
    expectEnd(opener);

    const key = name && pass.dialect.keyOf(name.text);
    const turns = pass.fit(constant(count), 0, MAX_REPEATS, 'a repeat count', at);
    for (let turn = 0; turn < turns; turn++) {
      const counter = key === undefined ? undefined : { key, value: constant(first + turn * step) };
      this.nested(body, wordOf(opener), pass.symbols.openScope(pass.scope, counter));
    }
  }

  private conditional(opener: Opened, parts: readonly Part[]): void {
    const afterElse = parts.find(
      (_, index) => index > 0 && index < parts.length - 1 && parts[index - 1].closer.control === 'else',
    );
    if (afterElse)
      throw errorAt(
        wordOf(afterElse.closer),
        `${wordOf(afterElse.closer).text} cannot follow the last branch`,
      );
    let test = opener;
    for (const { body, closer } of parts) {
      const holds = this.holds(test);
      expectEnd(test);
      if (holds) this.nested(body, wordOf(test), this.pass.scope);
      if (holds !== false) return;
      test = closer;
    }
  }

  /** Undefined until a later pass knows the condition's symbols. */
  private holds({ control, cursor }: Opened): boolean | undefined {
    const { pass } = this;
    if (control === 'else') return true;
    if (control === 'ifdef' || control === 'ifndef') {
      return pass.isDefined(cursor.expect(pass.dialect.expressions.name, 'a name')) === (control === 'ifdef');
    }
    const { isKnown, number } = pass.value(cursor);
    return isKnown ? number !== 0 : undefined;
  }

  private include(cursor: Cursor, word: Excerpt): void {
    const at = cursor.position;
    const text = cursor.takeString() ?? cursor.failExpecting('a file name in quotes');
    const lines = this.load({ ...at, text });
    this.pass.budget.spend(COSTS.statement * lines.length, word);
    this.nested(
      lines.map((line) => new Line(line.text, line, word)),
      word,
      this.pass.scope,
    );
    this.hasEnded = false;
  }

  private end(cursor: Cursor): void {
    cursor.takeArguments();
    this.hasEnded = true;
  }

  private nested(lines: readonly Line[], at: Excerpt, scope: Scope): void {
    const { pass } = this;
    if (++this.depth > LIMITS.nesting) {
      throw errorAt(at, `Nested more than ${LIMITS.nesting} deep: does a macro or an include use itself?`);
    }
    pass.budget.spend(COSTS.scope, at);
    const outer = pass.scope;
    pass.scope = scope;
    this.read(lines);
    pass.scope = outer;
    this.depth--;
  }
}

function isLabelBeforeMore({ label, word, cursor }: Opened): boolean {
  return label !== undefined && word === undefined && !cursor.atEnd;
}

function expectEnd({ cursor, word }: Opened): void {
  if (!cursor.atEnd) cursor.failExpecting(word ? 'the end of the line' : 'an instruction');
}
