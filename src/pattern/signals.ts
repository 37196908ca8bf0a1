import type { QueryContext } from './context.ts';
import { Fraction } from './fraction.ts';
import { Pattern } from './pattern.ts';

/** A value at every instant, with no events of its own. It is read at the start of whatever asks for it. */
export function signal<T>(read: (time: Fraction, context: QueryContext) => T): Pattern<T> {
  return new Pattern((span, context) => [
    { whole: undefined, part: span, value: read(span.begin, context), sources: undefined },
  ]);
}

/** How far through its cycle a time is, from 0 to 1. */
export function phaseOf(time: Fraction): number {
  return time.sub(Fraction.of(time.floor())).toNumber();
}

function wave(shape: (phase: number) => number): Pattern<number> {
  return signal((time) => shape(phaseOf(time)));
}

export const sine = wave((phase) => (Math.sin(2 * Math.PI * phase) + 1) / 2);
export const cosine = wave((phase) => (Math.cos(2 * Math.PI * phase) + 1) / 2);
export const saw = wave((phase) => phase);
export const isaw = wave((phase) => 1 - phase);
export const tri = wave((phase) => 2 * Math.min(phase, 1 - phase));
export const square = wave((phase) => (phase < 0.5 ? 0 : 1));

/** Where the slider stands now, or `initial` if it has not been moved. */
export function sliderSignal(id: string, initial: number): Pattern<number> {
  return signal((_, { inputs }) => inputs.sliders.get(id) ?? initial);
}

/** A MIDI controller, from 0 to 1. */
export function controllerSignal(controller: number): Pattern<number> {
  return signal((_, { inputs }) => inputs.controllers.get(controller) ?? 0);
}
