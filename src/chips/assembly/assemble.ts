import type { Dialect } from './dialect.ts';
import { AssemblyError, quote, type Warning } from './error.ts';
import { Vocabulary } from './heads.ts';
import type { Segment } from './image.ts';
import { Budget, LIMITS } from './limits.ts';
import { isNameable, Pass } from './pass.ts';
import { type LoadLines, Reader } from './reader.ts';
import { errorAt, type Line, type Source, splitLines } from './source.ts';
import { Symbols } from './symbols.ts';
import { constant } from './value.ts';

export interface AssemblyOptions {
  /** What errors call the source. */
  readonly file?: string;
  /** Where code goes until the source says otherwise. */
  readonly origin?: number;
  /** Symbols that the source may use, or define for itself. */
  readonly symbols?: ReadonlyMap<string, number>;
  /** Finds the file that `fromFile` includes. Without it, a source can reach no file. */
  include?(path: string, fromFile: string): Source | undefined;
}

export interface Assembly {
  /** By space, and in order of address. They do not overlap. */
  readonly segments: readonly Segment[];
  /** The labels, constants and variables that the source defines, other than local and private ones. */
  readonly symbols: ReadonlyMap<string, number>;
  /** The memory space of each of those labels. */
  readonly labelSpaces: ReadonlyMap<string, string>;
  readonly warnings: readonly Warning[];
}

/** Reads the source again and again until no symbol changes. Bad source throws an `AssemblyError`. */
export function assembleWith(dialect: Dialect, text: string, options: AssemblyOptions = {}): Assembly {
  const lines = linesOf({ file: options.file ?? 'source', text }, dialect);
  const predefined = new Map(
    [...(dialect.symbols ?? []), ...(options.symbols ?? [])].map(([name, value]) => [
      dialect.keyOf(name),
      constant(value, !Number.isInteger(value)),
    ]),
  );
  const budget = new Budget();
  const load = includer(dialect, options, budget);
  const vocabulary = new Vocabulary();
  let symbols: Symbols | undefined;
  for (let passes = 1; ; passes++) {
    symbols = new Symbols(symbols);
    const pass = new Pass(dialect, symbols, predefined, budget);
    pass.section.address = options.origin ?? 0;
    new Reader(pass, load, vocabulary).read(lines);

    const changed = symbols.firstChange();
    if (!changed) return finish(pass);
    if (passes === LIMITS.passes) {
      throw errorAt(changed.at, `The value of this symbol has not settled after ${LIMITS.passes} passes`);
    }
  }
}

function linesOf(source: Source, dialect: Dialect): Line[] {
  if (source.text.length > LIMITS.sourceLength) {
    throw new AssemblyError('The source is longer than 1 MB', { file: source.file, line: 1, column: 1 }, []);
  }
  return splitLines(source, dialect.comment);
}

/** Asks for each file once, however many passes include it. */
function includer(dialect: Dialect, options: AssemblyOptions, budget: Budget): LoadLines {
  const loaded = new Map<string, Line[]>();
  return (path) => {
    const key = `${path.line.file}\n${path.text}`;
    let lines = loaded.get(key);
    if (!lines) {
      const source = options.include?.(path.text, path.line.file);
      if (!source) throw errorAt(path, `Cannot find ${quote(path.text)} to include`);
      lines = linesOf(source, dialect);
      budget.spend(source.text.length, path);
      loaded.set(key, lines);
    }
    return lines;
  };
}

function finish(pass: Pass): Assembly {
  const complaint = pass.firstComplaint();
  if (complaint) throw complaint;
  const globals = [...pass.symbols.globals].filter(([key]) => isNameable(key));
  return {
    segments: pass.sections.flatMap((section) => section.segments()),
    symbols: new Map(globals.map(([key, { value }]) => [key, value.number])),
    labelSpaces: new Map(globals.flatMap(([key, { space }]) => (space ? [[key, space]] : []))),
    warnings: pass.warnings,
  };
}
