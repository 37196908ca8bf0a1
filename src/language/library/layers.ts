import { clamp } from '../../machines/signal/clamp.ts';
import { arrange, cat, run, seq, stack, type Weighted, weightedSeq } from '../../pattern/arrange.ts';
import { combineLeft, mapValues } from '../../pattern/combine.ts';
import { Fraction } from '../../pattern/fraction.ts';
import { lift } from '../../pattern/lift.ts';
import { type Pattern, pure, silence, type Transform } from '../../pattern/pattern.ts';
import { wrap } from '../../pattern/span.ts';
import { inside, outside } from '../../pattern/time.ts';
import { chunk, chunkBack, echoWith, firstOf, lastOf, off, when } from '../../pattern/variation.ts';
import { type Controls, controlsOf, type Datum, shown } from '../datum.ts';
import { unknownName } from '../nearest.ts';
import type { Events } from '../part.ts';
import { SetError } from '../set-error.ts';
import { described } from '../values.ts';
import type { Call } from './call.ts';
import { type Definition, type Definitions, maker, method } from './definition.ts';
import { plainNumber } from './plain-arguments.ts';

/** Making the most copies that an echo may have. */
const ECHO_STEPS = 256;

function withCount(
  change: (pattern: Events, count: number, transform: Transform<Datum>) => Events,
): Definition {
  return method((pattern, call) => {
    const transform = call.transform(1);
    return call.lifted(1, (count) => change(pattern, count, transform));
  });
}

const withTime = (
  change: (pattern: Events, time: Fraction, transform: Transform<Datum>) => Events,
): Definition => withCount((pattern, time, transform) => change(pattern, Fraction.of(time), transform));

const layersOf = (pattern: Events, call: Call): Events[] =>
  call.values.map((_, index) => call.transform(index)(pattern));

function changed(datum: Datum, control: string, usual: number, change: (value: number) => number): Controls {
  const controls = controlsOf(datum);
  return { ...controls, [control]: change(Number(controls[control] ?? usual)) };
}

function jux(pattern: Events, width: Pattern<number>, transform: Transform<Datum>): Events {
  const side = (sign: number): Events =>
    combineLeft(pattern, width, (datum, by) =>
      changed(datum, 'pan', 0.5, (pan) => clamp(pan + (sign * by) / 2, 0, 1)),
    );
  return stack([side(-1), transform(side(1))]);
}

function echo(pattern: Events, call: Call): Events {
  call.evaluation.meter.spend(ECHO_STEPS, call.range);
  return call.lifted(3, (count, gap, feedback) =>
    echoWith(pattern, count, Fraction.of(gap), (copy, index) =>
      mapValues(copy, (datum) => changed(datum, 'gain', 1, (gain) => gain * clamp(feedback, 0, 1) ** index)),
    ),
  );
}

function sections(call: Call): Weighted<Datum>[] {
  return call.values.map(({ value, range }) => {
    if (value.kind !== 'list' || value.items.length !== 2) {
      throw new SetError(`${call.name} takes pairs of a length and a pattern, as in [2, "a b"].`, range);
    }
    const [length, member] = value.items;
    return { weight: Fraction.of(plainNumber(length, 'A length')), pattern: call.members([member])[0] };
  });
}

function pick(_: Events, call: Call): Events {
  const [{ value, range }] = call.values;
  if (value.kind !== 'list' && value.kind !== 'record') {
    throw new SetError(
      `pick needs a list such as [a, b], or names such as { a, b }, not ${described(value)}.`,
      range,
    );
  }
  const choices = value.kind === 'list' ? value.items : value.entries;
  call.evaluation.meter.spend(choices.length, range);
  call.replacesValues();
  const options = call.members(choices);
  const named = new Map(
    value.kind === 'record' ? value.entries.map(({ key }, index) => [key.name, options[index]]) : [],
  );
  const chosen = call.convert(call.subject, call.range, (key, _who, where) => {
    if (typeof key === 'number') return options[wrap(Math.floor(key), options.length)] ?? silence;
    if (typeof key === 'object')
      throw new SetError(`pick goes after numbers or names, not ${shown(key)}.`, where);
    const option = named.get(key);
    if (option) return option;
    throw new SetError(unknownName('choice', key, named.keys()), where);
  });
  return lift(chosen, (option) => option);
}

export const LAYERS: Definitions = {
  stack: maker((call) => stack(call.members())),
  cat: maker((call) => cat(call.members())),
  seq: maker((call) => seq(call.members())),
  arrange: maker((call) => arrange(sections(call))),
  stepcat: maker((call) => weightedSeq(sections(call))),
  pick: method(pick),
  run: maker((call) => call.lifted(1, run)),
  silence: maker(() => silence),

  every: withCount(firstOf),
  lastOf: withCount(lastOf),
  chunk: withCount(chunk),
  chunkBack: withCount(chunkBack),
  inside: withTime(inside),
  outside: withTime(outside),
  off: withTime(off),
  when: method((pattern, call) => when(pattern, call.pattern(0), call.transform(1))),
  apply: method((pattern, call) => call.transform(0)(pattern)),
  superimpose: method((pattern, call) => stack([pattern, ...layersOf(pattern, call)])),
  layer: method((pattern, call) => stack(layersOf(pattern, call))),
  echo: method(echo),
  jux: method((pattern, call) => jux(pattern, pure(1), call.transform(0))),
  juxBy: method((pattern, call) => jux(pattern, call.numbers(0), call.transform(1))),
};
