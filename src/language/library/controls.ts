import { hzToPitch } from '../../machines/signal/pitch.ts';
import { isTrue } from '../../pattern/arguments.ts';
import { combineLeft } from '../../pattern/combine.ts';
import { pure } from '../../pattern/pattern.ts';
import { voiceChord } from '../chords.ts';
import { BARE, type Controls, type Datum, merged, numberOf, requirePitch, type Scalar } from '../datum.ts';
import type { Range } from '../diagnostic.ts';
import type { Draft } from '../draft.ts';
import type { MachineControl } from '../machine-controls.ts';
import { atomOf } from '../mini/value.ts';
import { listed, unknownName } from '../nearest.ts';
import type { Events } from '../part.ts';
import { checkLayout, checkSound } from '../routing.ts';
import { SetError } from '../set-error.ts';
import type { Call } from './call.ts';
import { type Definition, type Definitions, method } from './definition.ts';
import { plainText } from './plain-arguments.ts';

const MIDI_CHANNELS = 16;
const ENVELOPE = ['attack', 'decay', 'sustain', 'release'];

type Read = (value: Scalar, who: string, range: Range) => Controls;

/** Checks a word against the whole set, once it has been read. */
type Check = (draft: Draft, word: string, range: Range) => void;

/** With no argument, as in `"c4 e4".note()`, a control takes the bare values of the pattern before the dot. */
function control(name: string, read: Read, check?: Check): Definition {
  function convert(datum: Datum, who: string, range: Range): Controls {
    if (typeof datum !== 'object') return read(datum, who, range);
    const { [BARE]: bare, ...others } = datum;
    return bare === undefined ? datum : { ...others, ...read(bare, who, range) };
  }
  function make(call: Call): Events {
    const [argument] = call.values;
    const part = argument ? call.part(argument) : call.subject;
    call.sets(name);
    call.replacesValues();
    const controls = call.convert(part, argument?.range ?? call.range, convert);
    const { draft } = call.evaluation;
    for (const { value, range, position } of check ? call.words(part) : []) {
      if (position === 0) draft.checkLater(() => check?.(draft, String(value), range));
    }
    return controls;
  }
  return { form: 'control', make };
}

const numeric = (name: string): Definition =>
  control(name, (value, who, range) => ({ [name]: numberOf(value, who, range) }));

/** The name is kept as typed, for `busker events`. */
const pitched = (name: string): Definition =>
  control(name, (value, who, range) => {
    requirePitch(value, who, range);
    return { [name]: value };
  });

function readSound(value: Scalar, who: string, range: Range): Controls {
  if (typeof value === 'number') throw new SetError(`${who} needs the name of a sound, not ${value}.`, range);
  if (!value.includes(':')) return { s: value };
  const [s, variant, gain] = value.split(':');
  const controls = { s, variant: numberOf(atomOf(variant), "A sound's variant", range) };
  return gain === undefined
    ? controls
    : { ...controls, gain: numberOf(atomOf(gain), "A sound's gain", range) };
}

function readFrequency(value: Scalar, who: string, range: Range): Controls {
  const hertz = numberOf(value, who, range);
  if (hertz > 0) return { note: hzToPitch(hertz) };
  throw new SetError(`${who} needs a frequency above 0 Hz, not ${hertz}.`, range);
}

function readEnvelope(value: Scalar, who: string, range: Range): Controls {
  const parts = String(value).split(':', ENVELOPE.length);
  return Object.fromEntries(
    parts.map((part, index) => [ENVELOPE[index], numberOf(atomOf(part), who, range)]),
  );
}

function readChord(value: Scalar, _who: string, range: Range): Controls {
  voiceChord(String(value), range);
  return { chord: value };
}

function readChannel(value: Datum, who: string, range: Range): Controls {
  const midichan = numberOf(value, who, range);
  if (Number.isInteger(midichan) && midichan >= 1 && midichan <= MIDI_CHANNELS) return { midichan };
  throw new SetError(`A MIDI channel is a whole number from 1 to ${MIDI_CHANNELS}, not ${midichan}.`, range);
}

/** A port's name is never mini-notation, because real ones have spaces and brackets in them. */
function midi(pattern: Events, call: Call): Events {
  const [port, channel] = call.values;
  const midiport = port ? plainText(port, "A MIDI port's name").text : '';
  const channels = channel ? call.converted(1, readChannel) : pure({});
  return combineLeft(pattern, channels, (datum, more) => merged(datum, { ...more, midiport }));
}

export function machineControl({ name, words }: MachineControl): Definition {
  if (words.length === 0) return numeric(name);
  return control(name, (value, who, range) => {
    if (typeof value === 'number' || words.includes(value)) return { [name]: value };
    throw new SetError(unknownName(who, value, words, `Use ${listed(words, 'or')}.`), range);
  });
}

export const CONTROLS: Definitions = {
  s: control('s', readSound, (draft, word, range) => checkSound(draft, word.split(':')[0], range)),
  note: pitched('note'),
  n: pitched('n'),
  variant: numeric('variant'),
  freq: control('note', readFrequency),
  chord: control('chord', readChord),
  adsr: control('attack', readEnvelope),
  legato: numeric('legato'),
  velocity: numeric('velocity'),
  to: control(
    'to',
    (to) => ({ to }),
    (draft, word, range) => draft.machine(word, range),
  ),
  midi: method(midi),
  midichan: control('midichan', readChannel),
  ccn: numeric('ccn'),
  ccv: numeric('ccv'),
  view: control('view', (view) => ({ view }), checkLayout),
  code: control('code', (value) => ({ code: Number(isTrue(value)) })),
};
