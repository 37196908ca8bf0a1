import { closest, distance } from 'fastest-levenshtein';
import type { Script } from '../../../bus/setup.ts';
import { Arguments } from './arguments.ts';
import { BASIC_STATEMENTS } from './basic-statements.ts';
import { quoted, Reader } from './reader.ts';
import { STAR_COMMANDS } from './star-commands.ts';
import type { Statement } from './statement.ts';

/** Room to fill every queue, and few enough to run within a block. */
export const MOST_STATEMENTS = 8192;
export const TOO_LONG = `The machine's scripts have more than ${MOST_STATEMENTS} statements, which is the limit.`;

const FORMS = new Map(
  Object.entries({ ...BASIC_STATEMENTS, ...STAR_COMMANDS }).map(([usage, read]) => {
    const [name] = usage.split(' ');
    return [name.toLowerCase(), { name, usage, read }];
  }),
);

function unknown(typed: string, name: string): string {
  const near = closest(name.slice(0, 32), [...FORMS.keys()]);
  const advice =
    distance(name.slice(0, 32), near) <= Math.min(2, name.length / 3)
      ? `Did you mean ${FORMS.get(near)?.name}?`
      : 'It has SOUND, ENVELOPE, WAIT, VDU 7 and star commands such as *rfx.';
  return `A script has no statement called ${quoted(typed)}. ${advice}`;
}

function readStatement(reader: Reader): Statement {
  const { place } = reader;
  // BASIC has to put the key somewhere, as in `K% = INKEY(50)`.
  reader.take(/\w+%?\s*=(?=\s*INKEY)/iy);
  // Stars after the name are Markdown's bold, pasted along with it.
  const typed = reader.take(/\*[\s*]*[a-z]+\**|[a-z]+/iy);
  if (!typed) reader.fail(`Expected a statement, but found ${reader.describeNext()}.`);
  const name = (typed.startsWith('*') ? `*${typed.replace(/[\s*]/g, '')}` : typed).toLowerCase();
  const form = FORMS.get(name) ?? reader.fail(unknown(typed, name), place);
  const given = new Arguments(reader, form.usage, place);
  const request = form.read(given);
  given.end();
  return { request, place, text: reader.textSince(place) };
}

/** Throws a `BuildError` at the first fault. */
export function parseScript(script: Script): Statement[] {
  const statements: Statement[] = [];
  for (const [index, line] of script.source.split('\n').entries()) {
    const reader = new Reader(script, index + 1, line);
    // A prompt and a line number, as in a listing.
    reader.take(/>?\s*\d*/y);
    while (!reader.isAtLineEnd && !reader.sees(/REM/iy)) {
      if (reader.take(/:/y)) continue;
      if (reader.sees(/END\b/iy)) return statements;
      if (statements.length === MOST_STATEMENTS) reader.fail(TOO_LONG);
      statements.push(readStatement(reader));
    }
  }
  return statements;
}
