import type { Script } from '../../../bus/setup.ts';
import { BuildError, type SetupPlace } from '../../builder.ts';

const SHOWN_LETTERS = 24;

/** Control characters are named, since they cannot be seen and a terminal would obey them. */
export function quoted(text: string): string {
  const shown = text
    .slice(0, SHOWN_LETTERS)
    .replace(/\p{Cc}/gu, (letter) => `<control ${letter.charCodeAt(0)}>`);
  return `'${shown}${text.length > SHOWN_LETTERS ? '…' : ''}'`;
}

/** A cursor on one line of a script. It skips spaces before all that it reads. */
export class Reader {
  private readonly script: Script;
  private readonly line: number;
  private readonly text: string;
  private index = 0;

  constructor(script: Script, line: number, text: string) {
    this.script = script;
    this.line = line;
    this.text = text;
  }

  /** Where the next thing begins. */
  get place(): SetupPlace {
    this.skipSpaces();
    return { part: this.script, line: this.line, column: this.index + 1 };
  }

  get isAtLineEnd(): boolean {
    return this.sees(/$|\/\/|REM(?!\S)|\*+\s*\|/iy);
  }

  get isAtStatementEnd(): boolean {
    return this.isAtLineEnd || this.sees(/:/y);
  }

  /** The pattern must be sticky. */
  take(pattern: RegExp): string | undefined {
    const found = this.match(pattern);
    this.index += found?.length ?? 0;
    return found;
  }

  sees(pattern: RegExp): boolean {
    return this.match(pattern) !== undefined;
  }

  textSince({ column }: SetupPlace): string {
    return this.text.slice(column - 1, this.index).trim();
  }

  /** What comes next, for a message. */
  describeNext(): string {
    return this.isAtStatementEnd ? 'the end of the statement' : quoted(this.match(/[^\s,:]+|\S/y) ?? '');
  }

  fail(message: string, place = this.place): never {
    throw new BuildError(message, place);
  }

  private match(pattern: RegExp): string | undefined {
    this.skipSpaces();
    pattern.lastIndex = this.index;
    return pattern.exec(this.text)?.[0];
  }

  private skipSpaces(): void {
    while (/[\s\u200b]/.test(this.text.charAt(this.index))) this.index++;
  }
}
