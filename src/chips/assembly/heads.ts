import { Cursor } from './cursor.ts';
import type { Control, Head } from './dialect.ts';
import { COSTS } from './limits.ts';
import type { Macro } from './macro.ts';
import type { Pass } from './pass.ts';
import type { Line } from './source.ts';

/** A statement whose head has been read. The cursor stands at its operands. */
export interface Opened extends Head {
  readonly cursor: Cursor;
  readonly control?: Control;
  readonly macro?: Macro;
}

/** What a line remembers of its first statement. A new macro may change what a word means. */
export interface ReadHead {
  readonly opened: Opened;
  readonly end: number;
  readonly macros: ReadonlyMap<string, Macro>;
  readonly macroCount: number;
}

/** Reads the head of the statement at `index`, where `macros` are those defined so far, by key. */
export function openStatement(
  { dialect, budget }: Pass,
  macros: ReadonlyMap<string, Macro>,
  line: Line,
  index: number,
): Opened {
  const known = index === 0 ? line.head : undefined;
  const cursor = new Cursor(line, known?.end ?? index);
  if (known?.macros === macros && known.macroCount === macros.size) {
    budget.spend(COSTS.statement + (line.text.length >> 2), cursor);
    const { label, word, keyword, control, macro } = known.opened;
    return { label, word, keyword, cursor, control, macro };
  }

  cursor.moveTo(index);
  budget.spend(COSTS.newStatement + (index === 0 ? line.text.length : 0), cursor);
  const { label, word, keyword } = dialect.readHead(cursor, (name) => macros.has(dialect.keyOf(name)));
  const macro = word && macros.get(dialect.keyOf(word.text));
  const control = word && keyword !== undefined && !macro ? dialect.controls.get(keyword) : undefined;
  const opened = { label, word, keyword, cursor, control, macro };
  if (index === 0) line.head = { opened, end: cursor.index, macros, macroCount: macros.size };
  return opened;
}
