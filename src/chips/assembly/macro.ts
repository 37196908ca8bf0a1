import type { Pass } from './pass.ts';
import { type Excerpt, errorAt, type Line, QUOTED } from './source.ts';

/** A macro's lines are rewritten as text, so an argument can be a register, an operand or a name. */
export class Macro {
  private readonly parameters: readonly string[];
  private readonly body: readonly Line[];

  constructor(parameters: readonly string[], body: readonly Line[]) {
    this.parameters = parameters;
    this.body = body;
  }

  /** The lines that one use of the macro stands for. */
  expand(pass: Pass, use: Excerpt, given: readonly Excerpt[]): Line[] {
    const { dialect, budget, scope } = pass;
    const { parameters } = this;
    if (parameters.length > 0 && given.length !== parameters.length) {
      throw errorAt(use, `${use.text} takes ${parameters.join(', ')}, but is given ${count(given.length)}`);
    }
    const candidate = new RegExp(`${QUOTED.source}|(${dialect.parameter.source})`, 'g');
    return this.body.map((template) => {
      const splices: NonNullable<Line['splices']>[number][] = [];
      let shift = 0;
      budget.spend(template.text.length * (1 + (parameters.length >> 4)), use);
      const text = template.text.replace(candidate, (found, word, index) => {
        const argument = word && given[dialect.parameterIndex(word, parameters)];
        if (!argument) return found;
        budget.spend(argument.text.length, use);
        splices.push({ start: index + shift, replacedLength: found.length, argument, scope });
        shift += argument.text.length - found.length;
        return argument.text;
      });
      return { text, file: template.file, number: template.number, caller: use, template, splices };
    });
  }
}

function count(given: number): string {
  return given === 1 ? '1 argument' : `${given} arguments`;
}
