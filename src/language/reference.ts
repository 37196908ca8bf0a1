import { CHANCE, NUMBERS, SIGNALS } from './reference/numbers.ts';
import { COMBINING, RHYTHM, TIME, VARIATION } from './reference/patterns.ts';
import type { Row } from './reference/row.ts';
import { OUTPUTS, SET, SOUND } from './reference/sound.ts';

/** A function of the language, for completion, help and the manual. The machines declare their own controls. */
export interface ReferenceEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  /** The interpreter checks calls against it. `?` marks what may be left out, and `...` any number. */
  readonly signature: string;
  readonly description: string;
  /** A whole set that plays. The tests compile every one. */
  readonly example: string;
  readonly group: string;
  /** A `method` goes after a dot, a `value` takes no brackets, and a `function` can start a line. */
  readonly form: 'method' | 'function' | 'value';
}

const GROUPS: Readonly<Record<string, readonly Row[]>> = {
  'Sounds and notes': SOUND,
  Time: TIME,
  Rhythm: RHYTHM,
  Combining: COMBINING,
  Variation: VARIATION,
  Chance: CHANCE,
  Signals: SIGNALS,
  Arithmetic: NUMBERS,
  'MIDI and the projector': OUTPUTS,
  'The set': SET,
};

function entryOf([written, description, example, ...aliases]: Row, group: string): ReferenceEntry {
  const signature = written.replace(/^\./, '');
  const [name] = signature.split('(');
  const form = written.startsWith('.') ? 'method' : name === signature ? 'value' : 'function';
  return { name, aliases, signature, description, example, group, form };
}

/** It imports nothing but text, so the page can load it without the compiler. */
export const REFERENCE: readonly ReferenceEntry[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map((row) => entryOf(row, group)),
);
