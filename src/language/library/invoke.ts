import { combineLeft } from '../../pattern/combine.ts';
import { placed } from '../../pattern/errors.ts';
import { merged } from '../datum.ts';
import type { Range } from '../diagnostic.ts';
import type { Evaluation } from '../evaluation.ts';
import type { Events } from '../part.ts';
import { SetError } from '../set-error.ts';
import type { Argument, Site, Value } from '../values.ts';
import { Call } from './call.ts';
import { awaitingPattern } from './callable.ts';
import type { LibraryFunction } from './library.ts';

/** Building a pattern takes as long as this many steps of the interpreter. */
const CALL_STEPS = 4;

/** A library function at one place in the text. */
export interface Use {
  readonly evaluation: Evaluation;
  readonly entry: LibraryFunction;
  readonly name: string;
  readonly range: Range;
  readonly site: Site;
}

function checkCount({ entry: { fewest, most, signature }, name, range }: Use, given: number): void {
  if (given >= fewest && given <= most) return;
  const bound = given < fewest ? fewest : most;
  const limit = fewest === most ? '' : given < fewest ? 'at least ' : 'at most ';
  const wanted = `${limit}${bound === 0 ? 'no' : bound} argument${bound === 1 ? '' : 's'}`;
  throw new SetError(`${name} takes ${wanted}, not ${given}. Write ${signature}.`, range);
}

function build(
  use: Use,
  values: readonly Argument[],
  subject: Argument | undefined,
  make: (call: Call) => Events,
): Value {
  const { evaluation, name, range, site } = use;
  evaluation.meter.spend(CALL_STEPS + values.length, range);
  const call = new Call(evaluation, name, values, range, site, subject && evaluation.partOf(subject, name));
  try {
    return { kind: 'pattern', part: call.finish(make(call)) };
  } catch (error) {
    throw placed(error, range);
  }
}

/** As in `subject.name(values)`. */
export function invokeMethod(use: Use, subject: Argument, values: readonly Argument[]): Value {
  const { definition, isValue } = use.entry;
  if (definition.form === 'declaration' || isValue) {
    const advice = isValue ? 'It is a pattern by itself.' : 'It stands on a line of its own.';
    throw new SetError(`${use.name} does not go after a dot. ${advice}`, use.range);
  }
  if (definition.form === 'maker') return invokeFunction(use, [subject, ...values]);
  if (definition.form === 'control' && values.length === 0)
    return build(use, values, subject, definition.make);
  checkCount(use, values.length);
  return build(use, values, subject, (call) =>
    definition.form === 'method'
      ? definition.change(call.subject.pattern, call)
      : combineLeft(call.subject.pattern, definition.make(call), merged),
  );
}

/** As in `name(values)`. A method takes its pattern last, or gives a function that waits for it. */
export function invokeFunction(use: Use, values: readonly Argument[]): Value {
  const { definition, most } = use.entry;
  if (definition.form === 'method' && values.length === most + 1)
    return invokeMethod(use, values[most], values.slice(0, most));
  checkCount(use, values.length);
  switch (definition.form) {
    case 'method':
      return awaitingPattern(use.name, (subject) => invokeMethod(use, subject, values));
    case 'declaration':
      return definition.declare(new Call(use.evaluation, use.name, values, use.range, use.site));
    default:
      return build(use, values, undefined, definition.make);
  }
}
