import type { Cursor } from './cursor.ts';
import type { ExpressionSyntax } from './expression.ts';
import type { Space } from './image.ts';
import type { Pass } from './pass.ts';
import type { Excerpt } from './source.ts';

/** The start of a statement. Either part may be missing. */
export interface Head {
  readonly label?: Excerpt;
  /** The mnemonic, directive or macro, as typed. */
  readonly word?: Excerpt;
  /** What the word goes by in the dialect's tables: usually in lower case. */
  readonly keyword?: string;
}

/** The directives that decide which lines are assembled. The toolkit carries them out. */
export type Control =
  | 'if'
  | 'ifdef'
  | 'ifndef'
  | 'elseif'
  | 'else'
  | 'endif'
  | 'macro'
  | 'endmacro'
  | 'repeat'
  /** Repeats once for each of a list of arguments, as a macro of one parameter. */
  | 'repeateach'
  | 'endrepeat'
  /** Closes a macro or a repeat, whichever is open. */
  | 'endblock'
  | 'include'
  /** Ends the file. */
  | 'end';

/** Assembles a directive or an instruction. The cursor stands at its operands, and is left after them. */
export type Statement = (pass: Pass, cursor: Cursor, word: Excerpt) => void;

/** Defines the name to its left, as `equ` does. Such a name is not a label. */
export type Assignment = (pass: Pass, cursor: Cursor, name: Excerpt) => void;

/** All that one assembler adds to the toolkit. */
export interface Dialect {
  /** Assembly starts in the first. */
  readonly spaces: readonly Space[];
  readonly expressions: ExpressionSyntax;
  /** Matches a whole comment. */
  readonly comment: RegExp;
  /** What may stand between two statements on one line. */
  readonly separator?: string;

  /** Also used to skip lines, so it must not fail or change anything. */
  readHead(cursor: Cursor, isMacro: (name: string) => boolean): Head;
  readonly controls: ReadonlyMap<string, Control>;
  readonly assignments: ReadonlyMap<string, Assignment>;
  readonly statements: ReadonlyMap<string, Statement>;

  /** Brings the spellings of a symbol or a macro's name to one, such as lower case. */
  keyOf(name: string): string;
  /** A local name holds only from one ordinary label to the next. */
  isLocal(key: string): boolean;
  /** Whether a label or constant defined in a macro or repeat belongs to that one expansion. */
  isPrivate(key: string, kind: 'label' | 'constant'): boolean;
  /** Symbols that every source starts with, by key. */
  readonly symbols?: ReadonlyMap<string, number>;

  /** Matches each word of a macro's body that could be a parameter. It has no capturing groups. */
  readonly parameter: RegExp;
  /** Which argument such a word stands for, counted from 0, or -1. `names` are the declared parameters. */
  parameterIndex(word: string, names: readonly string[]): number;
  /** A macro that declares no parameters may still take arguments, as Atmel's `@0` does. */
  readonly numbersParameters?: boolean;

  /** For a dialect in which a label does more than name the current address. */
  defineLabel?(pass: Pass, label: Excerpt): void;
}
