import { makeRoomForPrograms } from '../machines/programs.ts';
import type { Diagnostic, Range } from './diagnostic.ts';
import type { DraftTrack } from './draft.ts';
import { Evaluation } from './evaluation.ts';
import { MAX_DIAGNOSTICS, MAX_SET_BYTES } from './limits.ts';
import { parseSet } from './parse-set.ts';
import { Router } from './routing.ts';
import type { Compilation, CompileOptions, Score } from './score.ts';
import { faultOf, KnockOnError, SetTooLarge } from './set-error.ts';
import { buildSetup } from './setups.ts';
import { SourceText } from './source-text.ts';
import { StatementRunner } from './statements.ts';
import { CompiledTrack } from './track.ts';
import { Trial } from './trial.ts';

const START: Range = { from: 0, to: 0 };

const TOO_LONG: Diagnostic = {
  severity: 'error',
  message: 'The set is larger than 1 MB, which is the limit.',
  ...START,
  line: 1,
  column: 1,
};

function isTooLong(text: string): boolean {
  // A code unit is from one to three bytes of UTF-8.
  if (text.length > MAX_SET_BYTES) return true;
  return text.length > MAX_SET_BYTES / 3 && new TextEncoder().encode(text).length > MAX_SET_BYTES;
}

/** Runs the stages of one compilation. Each goes on after a fault, so that all of its faults show at once. */
class Compiler {
  private readonly evaluation: Evaluation;
  private readonly errors: Diagnostic[] = [];
  private hasGivenUp = false;

  constructor(text: string) {
    this.evaluation = new Evaluation(new SourceText(text));
  }

  compile(options: CompileOptions): Compilation {
    this.attempt(START, () => this.read());
    const score = this.errors.length === 0 ? this.attempt(START, () => this.assemble(options)) : undefined;
    const { draft, source } = this.evaluation;
    const warnings = [...draft.warnings.values()].map((fault) => source.diagnostic('warning', fault));
    // Two tracks that use one constant meet the same fault.
    const distinct = new Map(
      [...this.errors, ...warnings].map((found) => [`${found.from} ${found.message}`, found]),
    );
    const diagnostics = [...distinct.values()]
      .slice(0, MAX_DIAGNOSTICS)
      .sort((first, second) => first.from - second.from);
    return this.errors.length === 0 ? { score, diagnostics } : { diagnostics };
  }

  private attempt<Result>(around: Range, work: () => Result): Result | undefined {
    if (this.hasGivenUp) return undefined;
    try {
      return work();
    } catch (error) {
      if (error instanceof KnockOnError) return undefined;
      this.errors.push(this.evaluation.source.diagnostic('error', faultOf(error, around)));
      this.hasGivenUp = error instanceof SetTooLarge || this.errors.length >= MAX_DIAGNOSTICS;
      return undefined;
    }
  }

  private read(): void {
    const statements = parseSet(this.evaluation.source.clean);
    const runner = new StatementRunner(this.evaluation, statements);
    for (const statement of statements) this.attempt(statement, () => runner.run(statement));
    for (const check of this.evaluation.draft.takeChecks()) this.attempt(START, check);
  }

  private assemble(options: CompileOptions): Score {
    const { draft, source } = this.evaluation;
    const router = new Router(draft);
    const compiled = (written: readonly DraftTrack[]): CompiledTrack[] =>
      written.map((track) => new CompiledTrack(track, this.evaluation, router));
    const tracks = compiled(draft.tracks);
    const scenes = draft.scenes.map((scene) => ({
      ...scene,
      tracks: compiled(scene.tracks),
      range: source.typed(scene.range),
    }));

    const trial = new Trial(draft);
    const throughout = trial.hear(tracks);
    trial.findClashes(throughout);
    for (const scene of scenes) {
      const own = trial.hear(scene.tracks, scene.bars);
      if (own.length > 0 && !trial.isSpent) trial.findClashes([...throughout, ...own]);
    }
    this.errors.push(...trial.failures);

    makeRoomForPrograms(draft.machines.size);
    const machines = [...draft.machines.values()].map((machine) => ({
      name: machine.name,
      kind: machine.spec.kind,
      setup: buildSetup(machine, options),
    }));
    const sliders = [...draft.sliders.values()].sort((first, second) => first.range.from - second.range.from);
    const tempo = draft.tempo && { cps: draft.tempo.cps, range: source.typed(draft.tempo.range) };
    return { tracks, scenes, machines, sliders, desk: draft.desk, tempo, quantize: draft.quantize };
  }
}

/** Turns the text of a set into a score. It never throws, and its time and memory are bounded. */
export function compile(source: string, options: CompileOptions = {}): Compilation {
  return isTooLong(source) ? { diagnostics: [TOO_LONG] } : new Compiler(source).compile(options);
}
