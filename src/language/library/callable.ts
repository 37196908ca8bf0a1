import { combineLeft } from '../../pattern/combine.ts';
import { merged } from '../datum.ts';
import type { Evaluation } from '../evaluation.ts';
import { derivedPart, type Part } from '../part.ts';
import { SetError } from '../set-error.ts';
import { type Argument, type Callable, described, type Value } from '../values.ts';

/** A function that waits for one pattern, such as `fast(2)`. */
export function awaitingPattern(name: string | undefined, apply: (subject: Argument) => Value): Callable {
  return {
    kind: 'function',
    name,
    apply(values, range): Value {
      if (values.length === 1) return apply(values[0]);
      throw new SetError(`This function takes one pattern, and is given ${values.length}.`, range);
    },
  };
}

function setter(evaluation: Evaluation, controls: Part): Callable {
  return awaitingPattern(undefined, (argument) => {
    const subject = evaluation.partOf(argument, 'This function');
    const pattern = combineLeft(subject.pattern, controls.pattern, merged);
    return { kind: 'pattern', part: derivedPart(pattern, [subject, controls], [], argument.range) };
  });
}

/** Takes a value as a function. A pattern of controls sets them, as in `sometimes(gain(0.5))`. */
export function callableOf(evaluation: Evaluation, { value, range }: Argument, who: string): Callable {
  if (value.kind === 'function') return value;
  if (value.kind === 'pattern' && value.part.controls.size > 0) return setter(evaluation, value.part);
  throw new SetError(
    `${who} needs a function such as rev, fast(2) or x => x.fast(2), not ${described(value)}.`,
    range,
  );
}
