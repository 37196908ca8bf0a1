import { quote } from './error.ts';
import { type Excerpt, errorAt, type Line, type Position, QUOTED, STRING } from './source.ts';

const NEXT_THING = /\w+|\S/uy;
const ARGUMENT_PART = new RegExp(`${QUOTED.source}|[(),]`, 'g');
const NEXT_STRING = new RegExp(STRING, 'y');
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', 0: '\0' }));

/** Reads a line from left to right. It always stands on something other than a space, or at the end. */
export class Cursor {
  readonly line: Line;
  index = 0;

  constructor(line: Line, index = 0) {
    this.line = line;
    this.moveTo(index);
  }

  get position(): Position {
    return { line: this.line, index: this.index };
  }

  get atEnd(): boolean {
    return this.index >= this.line.text.length;
  }

  /** The next character, or an empty string at the end. */
  get next(): string {
    return this.atEnd ? '' : this.line.text[this.index];
  }

  /** Whether a space comes just before the next character, for syntaxes in which spaces divide fields. */
  get afterSpace(): boolean {
    return this.line.text[this.index - 1] === ' ';
  }

  moveTo(index: number): void {
    this.index = index;
    const { text } = this.line;
    while (this.index < text.length && text[this.index] === ' ') this.index++;
  }

  skipRest(): void {
    this.index = this.line.text.length;
  }

  /** Whether this comes next. A regular expression must be sticky. */
  sees(pattern: string | RegExp): boolean {
    if (typeof pattern === 'string')
      return this.next === pattern[0] && this.line.text.startsWith(pattern, this.index);
    pattern.lastIndex = this.index;
    return pattern.test(this.line.text);
  }

  /** Takes this if it comes next. A regular expression must be sticky. */
  take(pattern: string | RegExp): Excerpt | undefined {
    if (!this.sees(pattern)) return undefined;
    const { line, index } = this;
    const text = typeof pattern === 'string' ? pattern : line.text.slice(index, pattern.lastIndex);
    this.moveTo(index + text.length);
    return { line, index, text };
  }

  expect(pattern: string | RegExp, what: string = `"${pattern}"`): Excerpt {
    return this.take(pattern) ?? this.failExpecting(what);
  }

  /** Takes a string in double or single quotes, if one comes next, and gives what it holds. */
  takeString(): string | undefined {
    const found = this.take(NEXT_STRING);
    if (!found && this.sees('"')) this.fail('This string has no closing quote');
    return found?.text.slice(1, -1).replace(/\\(.)/g, (_, letter) => ESCAPES.get(letter) ?? letter);
  }

  /** Calls `readItem` for each item of a list with commas. */
  list<Item>(readItem: () => Item): Item[] {
    const items = [readItem()];
    while (this.take(',')) items.push(readItem());
    return items;
  }

  /** Takes the rest of the line as text, cut at the commas that are outside brackets and quotes. */
  takeArguments(): Excerpt[] {
    const found: Excerpt[] = [];
    if (this.atEnd) return found;
    const { line, index: first } = this;
    const cut = (end: number): void => {
      found.push({ line, index: this.index, text: line.text.slice(this.index, end).trimEnd() });
      this.moveTo(end + 1);
    };
    let depth = 0;
    for (const part of line.text.slice(first).matchAll(ARGUMENT_PART)) {
      if (part[0] === '(') depth++;
      else if (part[0] === ')') depth--;
      else if (part[0] === ',' && depth <= 0) cut(first + part.index);
    }
    cut(line.text.length);
    return found;
  }

  fail(message: string): never {
    throw errorAt(this.position, message);
  }

  failExpecting(what: string): never {
    const at = this.position;
    const found = this.take(NEXT_THING);
    throw errorAt(at, `Expected ${what}, but ${found ? `found ${quote(found.text)}` : 'the line ends'}`);
  }
}
