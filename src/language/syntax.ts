import type { Range } from './diagnostic.ts';

/** The tree that grammar/set.peggy builds. Ranges are offsets into the cleaned text. */
interface Node<Type extends string> extends Range {
  readonly type: Type;
}

export interface Name extends Node<'name'> {
  readonly name: string;
}

/** `mini` is in double quotes, `text` in single quotes and `lines` in backticks. */
export interface StringLiteral extends Node<'mini' | 'text' | 'lines'> {
  readonly text: string;
}

export interface Arrow extends Node<'arrow'> {
  readonly parameters: readonly Name[];
  readonly body: Expression;
}

export type Operator = '+' | '-' | '*' | '/' | '%';

export interface Arithmetic extends Node<'arithmetic'> {
  readonly first: Expression;
  readonly rest: readonly (readonly [Operator, Expression])[];
}

export interface Method extends Node<'method'> {
  readonly name: Name;
  /** Absent when the name has no brackets after it. */
  readonly values?: readonly Expression[];
}

export interface Chain extends Node<'chain'> {
  readonly head: Expression;
  readonly links: readonly (Method | (Node<'call'> & { readonly values: readonly Expression[] }))[];
}

export type Expression =
  | Name
  | StringLiteral
  | Arrow
  | Arithmetic
  | Chain
  | (Node<'number'> & { readonly value: number })
  | (Node<'negation'> & { readonly value: Expression })
  | (Node<'list'> & { readonly items: readonly Expression[] })
  | (Node<'record'> & { readonly entries: readonly { readonly key: Name; readonly value: Expression }[] });

export type Statement =
  | (Node<'constant'> & { readonly name: Name; readonly value: Expression })
  | (Node<'track'> & { readonly label?: Name; readonly value: Expression });
