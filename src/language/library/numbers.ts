import { clamp } from '../../machines/signal/clamp.ts';
import { combineLeft, mapValues, range } from '../../pattern/combine.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import {
  controllerSignal,
  cosine,
  isaw,
  saw,
  sine,
  sliderSignal,
  square,
  tri,
} from '../../pattern/signals.ts';
import { changeNumber, OPERATIONS, type Operation, operate } from '../arithmetic.ts';
import { finite, merged, numberOf, requirePitch } from '../datum.ts';
import type { Events } from '../part.ts';
import { SetError } from '../set-error.ts';
import type { Call } from './call.ts';
import { type Definition, type Definitions, maker, method } from './definition.ts';
import { plainNumber } from './plain-arguments.ts';

const HIGHEST_CONTROLLER = 127;

function binary(operation: Operation): Definition {
  return method((pattern, call) => {
    call.replacesValues();
    const right = call.converted(0, (datum, who, where) =>
      typeof datum === 'object' ? datum : requirePitch(datum, who, where),
    );
    return combineLeft(pattern, right, (left, operand) =>
      operate(operation, left, operand, call.name, call.range),
    );
  });
}

function unary(change: (number: number) => number): Definition {
  return method((pattern, call) => {
    call.replacesValues();
    return mapValues(pattern, (datum) => changeNumber(datum, change, call.name, call.range));
  });
}

/** Scales between the two arguments, evenly in terms of `warp`. */
function scaling(warp: (bound: number, call: Call) => number, unwarp: (value: number) => number): Definition {
  return method((_, call) => {
    call.replacesValues();
    const bound = (index: number): Pattern<number> =>
      call.converted(index, (datum, who, where) => warp(requirePitch(datum, who, where), call));
    const scaled = range(call.convert(call.subject, call.range, numberOf), bound(0), bound(1));
    return mapValues(scaled, (value) => finite(unwarp(value), call.range));
  });
}

function logarithm(bound: number, call: Call): number {
  if (bound > 0) return Math.log(bound);
  throw new SetError(`${call.name} needs bounds above 0, not ${bound}.`, call.range);
}

function slider(call: Call): Events {
  const { draft, meter, source } = call.evaluation;
  const [written, min = 0, max = 1, step = 0] = call.values.map((bound) =>
    plainNumber(bound, 'Each part of a slider'),
  );
  const { range: place } = call.values[0];
  const typed = source.slice(place);
  meter.read(typed, place);
  if (Number(typed) !== written) {
    throw new SetError("A slider's value must be typed as a number, because dragging rewrites it.", place);
  }
  if (min >= max)
    throw new SetError(`A slider's maximum must be above its minimum, which is ${min}.`, call.range);
  const value = clamp(written, min, max);
  if (value !== written)
    draft.warn(`This slider goes from ${min} to ${max}, so it starts at ${value}.`, place);
  const { owner } = call.site;
  const id = `${owner}.${call.evaluation.ordinal(`slider ${owner}`, place)}`;
  if (!draft.sliders.has(place.from))
    draft.sliders.set(place.from, {
      id,
      value,
      min,
      max,
      ...(step > 0 && { step }),
      range: source.typed(place),
    });
  call.readsInputs();
  const stepped = (at: number): number => (step > 0 ? min + Math.round((at - min) / step) * step : at);
  return mapValues(sliderSignal(id, value), (at) => finite(clamp(stepped(at), min, max), call.range));
}

function controller(call: Call): Events {
  call.readsInputs();
  return call.lifted(1, (number) => {
    if (Number.isInteger(number) && number >= 0 && number <= HIGHEST_CONTROLLER)
      return controllerSignal(number);
    throw new SetError(
      `A MIDI controller is a whole number from 0 to ${HIGHEST_CONTROLLER}, not ${number}.`,
      call.range,
    );
  });
}

const same = (number: number): number => number;

export const NUMBERS: Definitions = {
  add: binary(OPERATIONS['+']),
  sub: binary(OPERATIONS['-']),
  mul: binary(OPERATIONS['*']),
  div: binary(OPERATIONS['/']),
  mod: binary(OPERATIONS['%']),
  pow: binary(Math.pow),
  round: unary(Math.round),
  floor: unary(Math.floor),
  ceil: unary(Math.ceil),
  range: scaling(same, same),
  rangex: scaling(logarithm, Math.exp),
  set: method((pattern, call) => {
    call.replacesValues();
    return combineLeft(pattern, call.members()[0], (left, right) =>
      typeof left === 'object' || typeof right === 'object' ? merged(left, right) : right,
    );
  }),
  sine: maker(() => sine),
  cosine: maker(() => cosine),
  saw: maker(() => saw),
  isaw: maker(() => isaw),
  tri: maker(() => tri),
  square: maker(() => square),
  slider: maker(slider),
  cc: maker(controller),
};
