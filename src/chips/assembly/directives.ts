import type { Cursor } from './cursor.ts';
import type { Assignment, Statement } from './dialect.ts';
import type { Pass } from './pass.ts';
import type { Definition } from './symbols.ts';

// The directives that mean the same in every dialect, for each to list under its own spellings.

/** Builds a dialect's table from entries whose spellings are separated by spaces. */
export function spellings<Meaning>(entries: Readonly<Record<string, Meaning>>): Map<string, Meaning> {
  return new Map(
    Object.entries(entries).flatMap(([words, meaning]) =>
      words.split(' ').map((word) => [word, meaning] as const),
    ),
  );
}

/** `name equ value` */
export function assign(kind: Definition['kind']): Assignment {
  return (pass, cursor, name) => pass.define(name, pass.value(cursor), kind);
}

/** `.equ name = value`, or with a comma for the sign. */
export function declare(kind: Definition['kind']): Statement {
  return (pass, cursor) => {
    const name = cursor.expect(pass.dialect.expressions.name, 'a name');
    cursor.expect(/[=,]/y, '"="');
    pass.define(name, pass.value(cursor), kind);
  };
}

export function setOrigin(pass: Pass, cursor: Cursor): void {
  pass.section.address = pass.integer(cursor, 0, pass.section.space.size - 1, 'an address');
}

export function readCount(pass: Pass, cursor: Cursor): number {
  return pass.integer(cursor, 0, pass.section.space.size, 'a count');
}

/** A value that fits in so many bytes, signed or not. */
export function readSized(pass: Pass, cursor: Cursor, bytes: number, what: string): number {
  const values = 2 ** (8 * bytes);
  return pass.integer(cursor, -values / 2, values - 1, what);
}

/** Moves on by `count` words, and fills them if a comma and a value follow. */
export function pad(pass: Pass, cursor: Cursor, count: number): void {
  if (!cursor.take(',')) {
    pass.reserve(count);
    return;
  }
  const filler = readSized(pass, cursor, pass.section.space.bytesPerWord, 'a filler');
  for (let index = 0; index < count; index++) pass.emit(filler);
}

/** `count`, or `count, filler` */
export const reserve: Statement = (pass, cursor) => pad(pass, cursor, readCount(pass, cursor));

/** `boundary`, or `boundary, filler` */
export const align: Statement = (pass, cursor) => {
  const boundary = pass.integer(cursor, 1, pass.section.space.size, 'an alignment');
  pad(pass, cursor, (boundary - (pass.here % boundary)) % boundary);
};

/** `condition`, or `condition, "message"` */
export const assertion: Statement = (pass, cursor, word) => {
  const { isKnown, number } = pass.value(cursor);
  const reason = cursor.take(',') ? `: ${readMessage(cursor)}` : '';
  if (isKnown && number === 0) pass.complain(word, `Assertion failed${reason}`);
};

export const raiseError: Statement = (pass, cursor, word) => pass.complain(word, readMessage(cursor));

export const raiseWarning: Statement = (pass, cursor, word) => pass.warn(word, readMessage(cursor));

/** For the directives of listings, which change no word. */
export const ignore: Statement = (_, cursor) => cursor.skipRest();

function readMessage(cursor: Cursor): string {
  return cursor.takeString() ?? cursor.failExpecting('a message in quotes');
}
