import { compile } from '../language/compile.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import type { Compilation } from '../language/score.ts';
import { actionsOfSet, type Performance } from '../sequencer/playback.ts';
import { looksLikeTake, parseTake } from '../sequencer/take.ts';
import { UserError } from './errors.ts';
import { readerBeside, readText } from './files.ts';

type Problem = Pick<Diagnostic, 'severity' | 'line' | 'column' | 'message'>;

interface Use {
  /** How to treat a set's track that fails after its first bar. A warning, unless said. */
  readonly lateFailure?: Problem['severity'];
  readonly followsClock?: boolean;
}

export function located(path: string, { severity, line, column, message }: Problem): string {
  return `${path}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

/** Prints the warnings, or throws with the errors. */
function report(path: string, problems: readonly Problem[]): void {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new UserError(errors.map((error) => located(path, error)).join('\n'));
  for (const warning of problems) console.error(located(path, warning));
}

function loadSet(path: string, source: string, { lateFailure = 'warning', followsClock }: Use): Performance {
  const compilation = compile(source, { readFile: readerBeside(path) });
  report(path, compilation.diagnostics);
  const tempo = compilation.score?.tempo;
  if (tempo && followsClock) {
    const lines = source.slice(0, tempo.range.from).split(/\r\n?|\n/);
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
    report(path, [
      { ...place, severity: 'warning', message: 'This tempo is ignored while following MIDI clock.' },
    ]);
  }
  return {
    actions: actionsOfSet(source),
    compile: () => compilation,
    failed({ track, cycle, diagnostic }): void {
      const message = `${diagnostic.message} Track '${track}' is silent from cycle ${cycle}.`;
      report(path, [{ ...diagnostic, severity: lateFailure, message }]);
    },
  };
}

/** What went wrong in a take's evaluations is part of the performance, so it is only ever a warning. */
function loadTake(path: string, text: string): Performance {
  const { actions, lines, problems } = parseTake(text);
  report(path, problems);
  const readFile = readerBeside(path);
  const said = new Set<string>();
  const warn = (index: number, preface: string, { line, column, message }: Diagnostic): void => {
    const words = `${preface} At ${line}:${column} of its text: ${message}`;
    if (!said.has(words))
      report(path, [{ severity: 'warning', line: lines[index], column: 1, message: words }]);
    said.add(words);
  };
  return {
    actions,
    compile(source, index): Compilation {
      const compilation = compile(source, { readFile });
      const preface = compilation.score
        ? 'This evaluation plays.'
        : 'This evaluation failed and changes nothing.';
      for (const diagnostic of compilation.diagnostics) warn(index, preface, diagnostic);
      return compilation;
    },
    failed: ({ track, revision, cycle, diagnostic }) =>
      warn(revision - 1, `Track '${track}' is silent from cycle ${cycle}.`, diagnostic),
  };
}

/** Reads a set or a take. */
export function loadPerformance(path: string, use: Use = {}): Performance {
  const text = readText(path);
  return looksLikeTake(text) || /\.take$/i.test(path) ? loadTake(path, text) : loadSet(path, text, use);
}
