import type { SetupPlace } from '../../builder.ts';
import { readExpression, readHex, readLiteral } from './numbers.ts';
import type { Reader } from './reader.ts';

const LONGEST_PATH = 255;

/** The arguments of one statement. BASIC puts commas between expressions, and a star command spaces between numbers. */
export class Arguments {
  /** Where the last one that was read begins. */
  place: SetupPlace;
  private readonly reader: Reader;
  private readonly usage: string;
  private readonly isBasic: boolean;
  private count = 0;

  constructor(reader: Reader, usage: string, statement: SetupPlace) {
    this.reader = reader;
    this.usage = usage;
    this.isBasic = !usage.startsWith('*');
    this.place = statement;
  }

  get hasMore(): boolean {
    return !this.reader.isAtStatementEnd;
  }

  number(what: string, lowest: number, highest: number): number {
    this.begin(what);
    const value = Math.trunc((this.isBasic ? readExpression : readLiteral)(this.reader, what)) + 0;
    if (value >= lowest && value <= highest) return value;
    return this.fail(`${capital(what)} goes from ${lowest} to ${highest}, not ${value}.`);
  }

  byte(what: string): number {
    return this.number(what, 0, 255);
  }

  /** Several bytes packed into one hex number, the highest first. */
  hexBytes(what: string, count: number): number[] {
    this.begin(what);
    const value = readHex(this.reader, what);
    if (value >= 256 ** count) this.fail(`${capital(what)} can have at most ${2 * count} hex digits.`);
    return Array.from({ length: count }, (_, index) => (value >>> (8 * (count - 1 - index))) & 255);
  }

  word(what: string): string {
    this.begin(what);
    return this.quotedText() ?? this.reader.take(/[^\s:,]+/y) ?? this.fail(`Expected ${what}.`);
  }

  /** In quotes, or else all the rest of the statement. */
  path(): string {
    this.begin("the file's name");
    const path = this.quotedText() ?? this.reader.take(/(?:[^:\s]|:(?=[\\/:])|\s+(?![\s:]|\/\/|$))+/y) ?? '';
    if (path.trim() === '') this.fail("The file's name is empty.");
    if (path.length > LONGEST_PATH) this.fail(`A file's name can have at most ${LONGEST_PATH} letters.`);
    return path;
  }

  end(): void {
    if (this.hasMore) this.reader.fail(`Did not expect ${this.reader.describeNext()}. Write ${this.usage}`);
  }

  /** Blames the last argument that was read. */
  fail(message: string): never {
    return this.reader.fail(message, this.place);
  }

  private quotedText(): string | undefined {
    const text = this.reader.take(/["“][^"”]*["”]|['‘][^'’]*['’]/y);
    if (!text && this.reader.sees(/["“]/y)) this.fail('This quote is never closed.');
    return text?.slice(1, -1);
  }

  private begin(what: string): void {
    const { reader } = this;
    const isParted = this.count++ === 0 || reader.take(/,/y) !== undefined || !this.isBasic;
    // With nothing there to underline, the argument before takes the blame.
    if (!this.hasMore) this.fail(`${capital(what)} is missing. Write ${this.usage}`);
    if (!isParted) reader.fail(`Expected a comma before ${what}, but found ${reader.describeNext()}.`);
    this.place = reader.place;
  }
}

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
