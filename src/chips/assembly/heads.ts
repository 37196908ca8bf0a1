import { Cursor } from './cursor.ts';
import type { Control, Head } from './dialect.ts';
import { COSTS } from './limits.ts';
import type { Macro } from './macro.ts';
import type { Pass } from './pass.ts';
import type { Line } from './source.ts';

/**
 * Stands for the names of the macros defined so far, on which the meaning of a word depends.
 * Passes that define the same names in the same order meet the same objects.
 */
export class Vocabulary {
  private readonly longer = new Map<string, Vocabulary>();

  with(key: string): Vocabulary {
    const longer = this.longer.get(key) ?? new Vocabulary();
    this.longer.set(key, longer);
    return longer;
  }
}

/** The lines between two directives of a block, and the line of the directive that ends them. */
export interface Part {
  readonly body: readonly Line[];
  readonly closer: Line;
}

/** What has been worked out about a statement. It holds for as long as the vocabulary does. */
export interface Memo extends Head {
  readonly vocabulary: Vocabulary;
  /** Where the operands start. */
  readonly end: number;
  /** Of each further reading. */
  readonly cost: number;
  readonly control?: Control;
  /** Set if the word names a macro. */
  readonly macroKey?: string;
  /** Of the block that the statement opens. */
  parts?: readonly Part[];
  /** The macro that it defines, or that it used last. */
  macro?: Macro;
  /** The lines that it stands for, as the use of a macro or as an include. */
  lines?: readonly Line[];
}

/** A statement whose head has been read. The cursor stands at its operands. */
export interface Opened {
  readonly head: Memo;
  readonly cursor: Cursor;
}

function costOf({ text }: Line): number {
  return COSTS.statement + (/["']/.test(text) ? COSTS.quoted * text.length : text.length >> 2);
}

/** The macros that one pass has defined so far. They decide how the head of a statement is read. */
export class Heads {
  readonly macros = new Map<string, Macro>();
  private readonly pass: Pass;
  private vocabulary: Vocabulary;

  constructor(pass: Pass, vocabulary: Vocabulary) {
    this.pass = pass;
    this.vocabulary = vocabulary;
  }

  addMacro(key: string, macro: Macro): void {
    this.macros.set(key, macro);
    this.vocabulary = this.vocabulary.with(key);
  }

  private readonly isMacro = (name: string): boolean => this.macros.has(this.pass.dialect.keyOf(name));

  /** Only the first statement of a line is remembered. */
  open(line: Line, index = 0): Opened {
    const { memo } = line;
    if (index === 0 && memo?.vocabulary === this.vocabulary) {
      const cursor = new Cursor(line, memo.end);
      this.pass.budget.spend(memo.cost, cursor);
      return { head: memo, cursor };
    }
    const cursor = new Cursor(line, index);
    this.pass.budget.spend(COSTS.newStatement + (index === 0 ? line.text.length : 0), cursor);
    const head = this.read(cursor, index === 0 ? costOf(line) : 0);
    if (index === 0) line.memo = head;
    return { head, cursor };
  }

  private read(cursor: Cursor, cost: number): Memo {
    const { dialect } = this.pass;
    const { label, word, keyword } = dialect.readHead(cursor, this.isMacro);
    const macroKey = word && this.isMacro(word.text) ? dialect.keyOf(word.text) : undefined;
    const isKeyword = word && keyword !== undefined && macroKey === undefined;
    return {
      label,
      word,
      keyword,
      vocabulary: this.vocabulary,
      end: cursor.index,
      cost,
      control: isKeyword ? dialect.controls.get(keyword) : undefined,
      macroKey,
      // Present from the start, so that every memo has one shape.
      parts: undefined,
      macro: undefined,
      lines: undefined,
    };
  }
}
