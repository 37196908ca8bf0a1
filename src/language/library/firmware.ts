import type { Tune } from '../../bus/setup.ts';
import { QueryContext } from '../../pattern/context.ts';
import { Fraction } from '../../pattern/fraction.ts';
import { onsets } from '../../pattern/onsets.ts';
import { controlsOf } from '../datum.ts';
import type { Range } from '../diagnostic.ts';
import type { Addition, DraftMachine } from '../draft.ts';
import { MAX_ADDITIONS, MAX_TUNE_CYCLES } from '../limits.ts';
import { listed, quoted } from '../nearest.ts';
import { heldFor, writtenPitch } from '../played.ts';
import { SetError, SetTooLarge } from '../set-error.ts';
import type { Argument } from '../values.ts';
import type { Call } from './call.ts';
import { type Definitions, setting } from './definition.ts';
import { numberWithin, plainMachine, plainText } from './plain-arguments.ts';

const SOUND_NAME = /^\p{L}[\p{L}\p{N}_-]{0,31}$/u;

/** A unit of a query's work is about this much of an interpreter's step. */
const STEPS_IN_WORK = 1 / 4;

function soundName(argument: Argument): string {
  const { text } = plainText(argument, "A sound's name");
  if (SOUND_NAME.test(text)) return text;
  throw new SetError(
    "A sound's name is one word of up to 32 letters and digits that begins with a letter.",
    argument.range,
  );
}

function sourceOf(argument: Argument, what: string): { source: string; range: Range } {
  const { text, from, to } = plainText(argument, what);
  return { source: text, range: { from: from + 1, to: to - 1 } };
}

const machinesOf = (call: Call): DraftMachine[] => [...call.evaluation.draft.machines.values()];

const accepting = (call: Call, kind: Addition['kind']): DraftMachine[] =>
  machinesOf(call).filter(({ spec }) => spec.accepts.includes(kind));

function add(call: Call, machine: DraftMachine, addition: Addition): void {
  const { kind } = addition;
  if (!machine.spec.accepts.includes(kind)) {
    const others = accepting(call, kind).map(({ name }) => name);
    const advice = others.length > 0 ? ` Use ${listed(others, 'or')}.` : '';
    throw new SetError(`${machine.name} takes no ${kind}.${advice}`, call.range);
  }
  if (machinesOf(call).reduce((sum, { additions }) => sum + additions.length, 0) >= MAX_ADDITIONS) {
    throw new SetTooLarge(
      `The set has more than ${MAX_ADDITIONS} routines, scripts and tunes, which is the limit.`,
      call.range,
    );
  }
  if (kind !== 'script') addSound(call, machine, addition.part.name);
  machine.additions.push(addition);
}

function addSound(call: Call, { name: home, spec, sounds, additions }: DraftMachine, name: string): void {
  if (additions.some((added) => added.kind !== 'script' && added.part.name === name)) {
    throw new SetError(`The set gives ${home} a sound called ${quoted(name)} already.`, call.values[0].range);
  }
  const pitched = sounds.get(name)?.pitched ?? spec.sounds.every((sound) => sound.pitched);
  sounds.set(name, { name, pitched, home });
}

function routine(call: Call): void {
  const [title, machine, assembly] = call.values;
  const { source, range } = sourceOf(assembly, "A routine's assembly");
  add(call, plainMachine(call, machine), {
    kind: 'routine',
    part: { name: soundName(title), source },
    range,
  });
}

function script(call: Call): void {
  const { source, range } = sourceOf(call.values[1], 'A script');
  add(call, plainMachine(call, call.values[0]), { kind: 'script', part: { source }, range });
}

function notesOf(call: Call, melody: Argument, cycles: number): Tune['notes'] {
  const { pattern, readsInputs } = call.part(melody);
  if (readsInputs)
    throw new SetError(
      'A tune is stored in the chip, so it cannot read a slider or a controller.',
      melody.range,
    );
  const context = new QueryContext();
  try {
    return onsets(pattern, { begin: Fraction.ZERO, end: Fraction.of(cycles) }, context).map((event) => {
      const controls = controlsOf(event.value);
      const pitch = writtenPitch(controls, true);
      if (pitch === undefined)
        throw new SetError('A tune is made of notes, and this is not one.', event.ranges[0] ?? melody.range);
      const begin = event.begin.toNumber();
      return {
        begin,
        end: controls.legato === undefined ? event.end.toNumber() : begin + heldFor(event, controls),
        pitch,
      };
    });
  } finally {
    call.evaluation.meter.spend(context.used * STEPS_IN_WORK, melody.range);
  }
}

function tune(call: Call): void {
  const [title, melody, length] = call.values;
  const name = soundName(title);
  const cycles = length ? numberWithin(length, "A tune's length in bars", 1 / 8, MAX_TUNE_CYCLES) : 1;
  const part = { name, cycles, notes: notesOf(call, melody, cycles) };
  const machines = accepting(call, 'tune');
  if (machines.length === 0) throw new SetError('No machine in the rack can store a tune.', call.range);
  for (const machine of machines) add(call, machine, { kind: 'tune', part, range: melody.range });
}

export const FIRMWARE: Definitions = {
  routine: setting(routine),
  script: setting(script),
  tune: setting(tune),
};
