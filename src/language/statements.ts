import { readLabel } from './draft.ts';
import type { Evaluation } from './evaluation.ts';
import { Interpreter } from './interpreter.ts';
import { Names } from './names.ts';
import { SetError } from './set-error.ts';
import type { Expression, Statement } from './syntax.ts';
import type { Site } from './values.ts';

const UNNAMED = '$';

/** So much of an unnamed track's text seeds its random choices. */
const SEED_LENGTH = 40;

/** The name in `scene('name', ...)`, which its sliders are called after. */
function sceneName(node: Expression): string | undefined {
  if (node.type !== 'chain' || node.head.type !== 'name' || node.head.name !== 'scene') return undefined;
  const title = node.links[0].values?.[0];
  return title && 'text' in title ? title.text : undefined;
}

const siteOf = (owner: string): Site => ({ owner, seedText: owner });

/** Carries out a set's statements in order, and so fills the draft. */
export class StatementRunner {
  private readonly evaluation: Evaluation;
  private readonly names: Names;
  private readonly interpreter: Interpreter;
  private unnamedTracks = 0;

  constructor(evaluation: Evaluation, statements: readonly Statement[]) {
    this.evaluation = evaluation;
    this.names = new Names(evaluation.draft, statements);
    this.interpreter = new Interpreter(evaluation, this.names);
  }

  run(statement: Statement): void {
    if (statement.type === 'constant') this.constant(statement);
    else this.track(statement);
  }

  private constant({ name, value: expression, to }: Statement & { type: 'constant' }): void {
    this.names.define(name, to, () => {
      const { value, range } = this.interpreter.argument(expression, undefined, {
        ...siteOf(name.name),
        constant: name,
      });
      if (value.kind !== 'setting') return value;
      throw new SetError(`${value.name}() stands on a line of its own, without const.`, range);
    });
  }

  private track({ label, value: expression, from, to }: Statement & { type: 'track' }): void {
    const { draft, source } = this.evaluation;
    const written = readLabel(label?.name ?? UNNAMED);
    const isUnnamed = written.name === UNNAMED || written.name === '';
    const name = isUnnamed ? `${UNNAMED}${this.unnamedTracks + 1}` : written.name;
    // An unnamed track's number changes when one is added above it, but its random choices must not.
    const seedText = isUnnamed
      ? source
          .slice(expression)
          .replace(/\P{L}+/gu, '')
          .slice(0, SEED_LENGTH)
      : name;
    const argument = this.interpreter.argument(expression, undefined, {
      owner: sceneName(expression) ?? name,
      seedText,
    });
    if (argument.value.kind === 'setting') {
      if (!written.muted) argument.value.run();
      return;
    }
    const part = this.evaluation.partOf(argument, 'A track');
    if (isUnnamed) this.unnamedTracks++;
    const range = { from, to };
    draft.addTrack(draft.tracks, { name, muted: written.muted, part, range, label: label ?? range });
  }
}
