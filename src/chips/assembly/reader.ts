import { expectEnd, opensBlock, readBlock, wordOf } from './blocks.ts';
import type { Cursor } from './cursor.ts';
import { quote } from './error.ts';
import { Heads, type Opened, type Part, type Vocabulary } from './heads.ts';
import { COSTS, LIMITS } from './limits.ts';
import { Macro } from './macro.ts';
import type { Pass } from './pass.ts';
import { readTurns } from './repeat.ts';
import { type Excerpt, errorAt, Line } from './source.ts';
import { suggestion } from './spelling.ts';
import type { Scope } from './symbols.ts';
import { constant } from './value.ts';

/** Gives the lines of the file that an include names. */
export type LoadLines = (path: Excerpt) => readonly Line[];

/** Takes a pass through the source, in and out of its conditionals, repeats, macros and includes. */
export class Reader {
  private readonly pass: Pass;
  private readonly load: LoadLines;
  private readonly heads: Heads;
  private depth = 0;
  private hasEnded = false;

  constructor(pass: Pass, load: LoadLines, vocabulary: Vocabulary) {
    this.pass = pass;
    this.load = load;
    this.heads = new Heads(pass, vocabulary);
  }

  read(lines: readonly Line[]): void {
    for (let index = 0; index < lines.length && !this.hasEnded; ) {
      const statement = this.heads.open(lines[index++]);
      const { head } = statement;
      if (opensBlock(head.control)) {
        head.parts ??= readBlock(statement, lines, index, this.heads);
        for (const { body } of head.parts) index += body.length + 1;
        this.pass.budget.spend(COSTS.scope * head.parts.length, statement.cursor);
        this.block(statement, head.parts);
      } else {
        this.line(statement);
      }
    }
  }

  private line(first: Opened): void {
    const { separator } = this.pass.dialect;
    let statement = first;
    this.statement(statement);
    while (!statement.cursor.atEnd) {
      const { head, cursor } = statement;
      const hasMore = (separator && cursor.take(separator)) || (head.label && !head.word);
      if (!hasMore) expectEnd(statement);
      statement = this.heads.open(cursor.line, cursor.index);
      this.statement(statement);
    }
  }

  private statement(statement: Opened): void {
    const { pass } = this;
    const { head, cursor } = statement;
    const { label, word, keyword = '', control, macroKey } = head;
    const assignment = pass.dialect.assignments.get(keyword);
    if (assignment && word) {
      pass.beginStatement(word);
      if (!label) throw errorAt(word, `${quote(word.text)} needs a name before it`);
      assignment(pass, cursor, label);
      return;
    }
    this.begin(statement);
    if (!word) return;

    const macro = macroKey !== undefined && this.heads.macros.get(macroKey);
    if (macro) this.use(macro, statement, word);
    else if (!control) (pass.dialect.statements.get(keyword) ?? this.failUnknown(word))(pass, cursor, word);
    else if (control === 'include') this.include(statement, word);
    else if (control === 'end') this.end(cursor);
    else if (opensBlock(control)) throw errorAt(word, `${word.text} must be first on its line`);
    else throw errorAt(word, `There is no block for this ${word.text}`);
  }

  private begin({ head, cursor }: Opened): void {
    const { pass } = this;
    pass.beginStatement(head.word ?? cursor.position);
    if (!head.label) return;
    if (pass.dialect.defineLabel) pass.dialect.defineLabel(pass, head.label);
    else pass.define(head.label, constant(pass.here), 'label');
  }

  private failUnknown(word: Excerpt): never {
    const { statements, controls } = this.pass.dialect;
    const known = [...this.heads.macros.keys(), ...statements.keys(), ...controls.keys()];
    const kind = /^[.!#]/.test(word.text) ? 'directive' : 'instruction or macro';
    throw errorAt(word, `Unknown ${kind} ${quote(word.text)}${suggestion(word.text, known)}`);
  }

  private block(opener: Opened, parts: readonly Part[]): void {
    const last = parts[parts.length - 1];
    const closer = this.heads.open(last.closer);
    expectEnd(closer);
    const { control } = opener.head;
    if (control === 'macro') {
      this.defineMacro(opener, this.bodyOf(last, closer));
      return;
    }
    this.begin(opener);
    if (control === 'repeat') {
      this.repeat(opener, this.bodyOf(last, closer));
      return;
    }
    if (control === 'repeateach') {
      this.repeatEach(opener, this.bodyOf(last, closer));
      return;
    }
    this.conditional(opener, parts);
    this.begin(closer);
  }

  /** A label on the closing line is the last thing inside the block. */
  private bodyOf({ body, closer }: Part, { head, cursor }: Opened): readonly Line[] {
    if (!head.label) return body;
    this.pass.budget.spend(body.length, cursor);
    return [...body, new Line(closer.text.slice(0, head.word?.index), closer, closer.caller)];
  }

  private defineMacro(opener: Opened, body: readonly Line[]): void {
    const { dialect, budget } = this.pass;
    const { cursor, head } = opener;
    const readName = (what: string): Excerpt => cursor.expect(dialect.expressions.name, what);
    budget.spend(COSTS.definition + COSTS.argument * cursor.line.text.length, cursor);
    const name = head.label ?? readName('a name for the macro');
    if (!head.label) cursor.take(',');
    const parameters = cursor.atEnd ? [] : cursor.list(() => readName('a name').text);
    expectEnd(opener);
    const key = dialect.keyOf(name.text);
    if (this.heads.macros.has(key)) throw errorAt(name, `The macro ${quote(name.text)} is already defined`);
    head.macro ??= new Macro(dialect, parameters, body);
    this.heads.addMacro(key, head.macro);
  }

  private use(macro: Macro, { head, cursor }: Opened, word: Excerpt): void {
    const { pass } = this;
    if (head.macro !== macro || !head.lines) {
      head.lines = macro.expand(pass, word, cursor.takeArguments());
      head.macro = macro;
    }
    cursor.skipRest();
    this.nested(head.lines, word, pass.symbols.openScope(pass.scope));
  }

  private repeat(opener: Opened, body: readonly Line[]): void {
    const { pass } = this;
    const { count, key, first, step } = readTurns(pass, opener.cursor);
    expectEnd(opener);
    const word = wordOf(opener);
    for (let turn = 0; turn < count; turn++) {
      const counter = key === undefined ? undefined : { key, value: constant(first + turn * step) };
      this.nested(body, word, pass.symbols.openScope(pass.scope, counter));
    }
  }

  private repeatEach(opener: Opened, body: readonly Line[]): void {
    const { pass } = this;
    const { cursor } = opener;
    const word = wordOf(opener);
    const macro = new Macro(
      pass.dialect,
      [cursor.expect(pass.dialect.expressions.name, 'a name').text],
      body,
    );
    cursor.expect(',');
    pass.budget.spend(COSTS.definition + COSTS.argument * cursor.line.text.length, cursor);
    for (const argument of cursor.takeArguments()) {
      this.nested(macro.expand(pass, word, [argument]), word, pass.symbols.openScope(pass.scope));
    }
  }

  private conditional(opener: Opened, parts: readonly Part[]): void {
    let test = opener;
    for (const { body, closer } of parts) {
      const holds = this.holds(test);
      expectEnd(test);
      if (holds) this.nested(body, wordOf(test), this.pass.scope);
      if (holds !== false) return;
      test = this.heads.open(closer);
    }
  }

  /** Undefined until a later pass knows the condition's symbols. */
  private holds({ head: { control }, cursor }: Opened): boolean | undefined {
    const { pass } = this;
    if (control === 'else') return true;
    if (control === 'ifdef' || control === 'ifndef') {
      return pass.isDefined(cursor.expect(pass.dialect.expressions.name, 'a name')) === (control === 'ifdef');
    }
    const { isKnown, number } = pass.value(cursor);
    return isKnown ? number !== 0 : undefined;
  }

  private include({ head, cursor }: Opened, word: Excerpt): void {
    const at = cursor.position;
    const text = cursor.takeString() ?? cursor.failExpecting('a file name in quotes');
    if (!head.lines) {
      const lines = this.load({ ...at, text });
      this.pass.budget.spend(COSTS.statement * lines.length, word);
      head.lines = lines.map((line) => new Line(line.text, line, word));
    }
    this.nested(head.lines, word, this.pass.scope);
    this.hasEnded = false;
  }

  private end(cursor: Cursor): void {
    cursor.skipRest();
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
