import { EMPTY_SETUP, type Script, type SetFile, type Setup } from '../bus/setup.ts';
import { BuildError, type SetupPlace } from '../machines/builder.ts';
import { builders } from '../machines/builders.ts';
import { buildProgram } from '../machines/programs.ts';
import { clamp } from '../machines/signal/clamp.ts';
import type { Range } from './diagnostic.ts';
import type { Addition, DraftMachine } from './draft.ts';
import { quoted } from './nearest.ts';
import type { CompileOptions } from './score.ts';
import { messageOf, SetError, sentence } from './set-error.ts';

/** From a place in a routine or a script to the word there in the set. */
function rangeOf({ part, line, column }: SetupPlace, additions: readonly Addition[]): Range {
  const addition =
    additions.find((candidate) => candidate.part === part) ??
    additions.find((candidate) => JSON.stringify(candidate.part) === JSON.stringify(part)) ??
    additions[0];
  if (addition.kind === 'tune') return addition.range;
  const lines = addition.part.source.split('\n').slice(0, Math.max(1, line));
  const text = lines.pop() ?? '';
  const start = clamp(column - 1, 0, text.length);
  const from = addition.range.from + lines.reduce((sum, before) => sum + before.length + 1, start);
  const length = /^\S*/.exec(text.slice(start))?.[0].length ?? 0;
  return { from: Math.min(from, addition.range.to), to: Math.min(from + length, addition.range.to) };
}

function readFiles(kind: string, scripts: readonly Script[], { readFile }: CompileOptions): SetFile[] {
  const files = new Map<string, SetFile>();
  for (const { path, place } of scripts.flatMap(
    (script) => builders.get(kind)?.filesWanted?.(script) ?? [],
  )) {
    if (files.has(path)) continue;
    if (!readFile) throw new BuildError(`There is no file called ${quoted(path)} beside this set.`, place);
    try {
      files.set(path, { path, bytes: readFile(path) });
    } catch (error) {
      throw new BuildError(messageOf(error), place);
    }
  }
  return [...files.values()];
}

/** Gathers what the set adds to a machine, and builds it once so that its faults show in the set. */
export function buildSetup({ spec, additions }: DraftMachine, options: CompileOptions): Setup {
  if (additions.length === 0) return EMPTY_SETUP;
  options.beforeBuild?.();
  const routines = additions.filter((added) => added.kind === 'routine').map(({ part }) => part);
  const tunes = additions.filter((added) => added.kind === 'tune').map(({ part }) => part);
  const scripts = additions.filter((added) => added.kind === 'script').map(({ part }) => part);
  try {
    const setup = { routines, tunes, scripts, files: readFiles(spec.kind, scripts, options) };
    buildProgram(spec.kind, setup);
    return setup;
  } catch (error) {
    const range = error instanceof BuildError ? rangeOf(error.place, additions) : additions[0].range;
    throw new SetError(sentence(messageOf(error)), range);
  }
}
