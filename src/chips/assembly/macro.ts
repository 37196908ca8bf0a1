import type { Dialect } from './dialect.ts';
import { COSTS } from './limits.ts';
import type { Pass } from './pass.ts';
import { type Excerpt, errorAt, Line, QUOTED, type Splice } from './source.ts';

/** A macro's lines are rewritten as text, so an argument can be a register, an operand or a name. */
export class Macro {
  private readonly parameters: readonly string[];
  private readonly body: readonly Line[];
  private readonly candidates: RegExp;

  constructor(dialect: Dialect, parameters: readonly string[], body: readonly Line[]) {
    this.parameters = parameters;
    this.body = body;
    this.candidates = new RegExp(`${QUOTED.source}|(${dialect.parameter.source})`, 'g');
  }

  /** The lines that one use of the macro stands for. */
  expand(pass: Pass, use: Excerpt, given: readonly Excerpt[]): Line[] {
    const { dialect, budget, scope } = pass;
    const { parameters } = this;
    const takesAnyNumber = dialect.numbersParameters && parameters.length === 0;
    if (given.length !== parameters.length && !takesAnyNumber) {
      const wanted = parameters.join(', ') || 'no arguments';
      throw errorAt(use, `${use.text} takes ${wanted}, but is given ${count(given.length)}`);
    }
    return this.body.map((template) => {
      const splices: Splice[] = [];
      let shift = 0;
      budget.spend(COSTS.newStatement + template.text.length * (1 + (parameters.length >> 4)), use);
      const text = template.text.replace(this.candidates, (found, word, index) => {
        const argument = word && given[dialect.parameterIndex(word, parameters)];
        if (!argument) return found;
        budget.spend(COSTS.argument + argument.text.length, use);
        const start = index + shift;
        shift += argument.text.length - found.length;
        splices.push({ start, shift, argument, depth: scope.depth });
        return argument.text;
      });
      return new Line(text, { file: template.file, number: template.number, template, splices }, use);
    });
  }
}

function count(given: number): string {
  return given === 1 ? '1 argument' : `${given} arguments`;
}
