import { MAX_LEVEL, moveStrip, type StripSettings } from '../../bus/desk.ts';
import { bpmToCps, MAX_BPM, MIN_BPM } from '../../bus/timeline.ts';
import { type DraftTrack, readLabel } from '../draft.ts';
import { MAX_BARS, MAX_SCENES } from '../limits.ts';
import { quoted } from '../nearest.ts';
import { SetError, SetTooLarge } from '../set-error.ts';
import type { Argument, Entry, Value } from '../values.ts';
import type { Call } from './call.ts';
import { type Definition, type Definitions, setting } from './definition.ts';
import {
  countUpTo,
  entriesOf,
  numberWithin,
  plainMachine,
  plainNumber,
  plainText,
  unknownSetting,
} from './plain-arguments.ts';

const FINEST_GRID = 1 / 64;
const COARSEST_GRID = 256;

/** How many of each unit make one cycle a second. */
const TEMPO_UNITS = new Map([
  ['bpm', 240],
  ['cpm', 60],
  ['cps', 1],
]);

function cpsOf(argument: Argument, unitsInCps: number): number {
  const cps = plainNumber(argument, 'The tempo') / unitsInCps;
  if (cps >= bpmToCps(MIN_BPM) && cps <= bpmToCps(MAX_BPM)) return cps;
  const bpm = Number((cps / bpmToCps(1)).toPrecision(6));
  throw new SetError(
    `The tempo must be from ${MIN_BPM} to ${MAX_BPM} BPM, and this is ${bpm}.`,
    argument.range,
  );
}

function tempo(unit: string): Definition {
  return setting(({ evaluation: { draft }, values, range }) => {
    const cps = cpsOf(values[0], TEMPO_UNITS.get(unit) ?? 1);
    if (draft.tempo) draft.warn('A later tempo replaces this one.', draft.tempo.range);
    draft.tempo = { cps, range };
  });
}

function sceneTempo(options: Argument): number | undefined {
  const tempos = entriesOf(options, "A scene's settings", '{ bpm: 140 }').map((entry) => {
    const unit = TEMPO_UNITS.get(entry.key.name);
    if (!unit) throw unknownSetting(entry, [...TEMPO_UNITS.keys()]);
    return cpsOf(entry, unit);
  });
  return tempos.at(-1);
}

function scene({ evaluation, values, range }: Call): void {
  const { draft } = evaluation;
  const [title, length, members, options] = values;
  const name = plainText(title, "A scene's name").text;
  if (name.trim() === '') throw new SetError('A scene needs a name.', title.range);
  if (draft.scenes.some((other) => other.name === name)) {
    throw new SetError(
      `There is a scene called ${quoted(name)} already. Give this one another name.`,
      title.range,
    );
  }
  if (draft.scenes.length >= MAX_SCENES) {
    throw new SetTooLarge(`The set has more than ${MAX_SCENES} scenes, which is the limit.`, title.range);
  }
  const bars = countUpTo(length, "A scene's number of bars", MAX_BARS);
  const tracks: DraftTrack[] = [];
  for (const entry of entriesOf(members, "A scene's tracks", '{ kick: s("kick*4") }')) {
    const part = evaluation.partOf(entry, 'A track');
    const { key } = entry;
    draft.addTrack(tracks, {
      ...readLabel(key.name),
      part,
      label: key,
      range: { from: key.from, to: entry.range.to },
    });
  }
  draft.scenes.push({ name, bars, cps: options && sceneTempo(options), tracks, range });
}

function stripSetting(entry: Entry): Omit<StripSettings, 'machine'> {
  const { name } = entry.key;
  const what = `The desk's ${name}`;
  if (name === 'level') return { level: numberWithin(entry, what, 0, MAX_LEVEL) };
  if (name === 'pan' || name === 'delay' || name === 'reverb')
    return { [name]: numberWithin(entry, what, 0, 1) };
  if (name === 'mute' || name === 'solo') return { [name]: plainNumber(entry, what) !== 0 };
  throw unknownSetting(entry, ['level', 'pan', 'delay', 'reverb', 'mute', 'solo']);
}

function desk(call: Call): void {
  const { draft, meter } = call.evaluation;
  const machine = plainMachine(call, call.values[0]).name;
  const entries = entriesOf(call.values[1], "The desk's settings", '{ level: 0.8, reverb: 0.3 }');
  meter.spend(entries.length, call.range);
  const move = entries.reduce<StripSettings>((strip, entry) => Object.assign(strip, stripSetting(entry)), {
    machine,
  });
  draft.desk = moveStrip(draft.desk, move);
}

function machine({ evaluation, values, range, site }: Call): Value {
  const kind =
    values[0].value.kind === 'number'
      ? String(values[0].value.number)
      : plainText(values[0], 'The kind of machine').text;
  if (!site.constant)
    throw new SetError(`A new machine needs a name, as in const pet = machine('6502').`, range);
  return {
    kind: 'machine',
    name: evaluation.draft.addMachine(site.constant.name, kind, values[0].range).name,
  };
}

export const SETTINGS: Definitions = {
  bpm: tempo('bpm'),
  setcpm: tempo('cpm'),
  setcps: tempo('cps'),
  quantize: setting(({ evaluation, values }) => {
    evaluation.draft.quantize = numberWithin(values[0], 'The grid, in bars,', FINEST_GRID, COARSEST_GRID);
  }),
  scene: setting(scene),
  desk: setting(desk),
  machine: { form: 'declaration', declare: machine },
};
