import { ARP_ORDERS, arp } from '../../pattern/arp.ts';
import { combineLeft, convertValues } from '../../pattern/combine.ts';
import { Pattern } from '../../pattern/pattern.ts';
import { changeNumber } from '../arithmetic.ts';
import { voiceChord } from '../chords.ts';
import {
  BARE,
  controlsOf,
  type Datum,
  finite,
  merged,
  numberOf,
  pitchOf,
  requirePitch,
  type Scalar,
  shown,
} from '../datum.ts';
import type { Range } from '../diagnostic.ts';
import { firstSource } from '../first-source.ts';
import { listed } from '../nearest.ts';
import type { Events } from '../part.ts';
import {
  checkScaleWord,
  degreeOfPitch,
  pitchOfDegree,
  readScale,
  type Scale,
  semitonesOfInterval,
} from '../scales.ts';
import { SetError } from '../set-error.ts';
import type { Call } from './call.ts';
import { type Definitions, method } from './definition.ts';

/** A number is a degree, and a note's name moves to the nearest note of the scale. */
function pitchInScale(scale: Scale, step: Scalar, isPitch: boolean, range: Range): number {
  const number = requirePitch(step, 'scale', range);
  return finite(
    pitchOfDegree(scale, isPitch || typeof step === 'string' ? degreeOfPitch(scale, number) : number),
    range,
  );
}

/** The event keeps its scale's name, for `scaleTranspose` and for an `n` that is set later. */
function inScale(datum: Datum, name: string, scale: Scale, range: Range): Datum {
  if (typeof datum !== 'object') return pitchInScale(scale, datum, false, range);
  const { n, [BARE]: bare, ...others } = datum;
  const step = n ?? datum.note ?? pitchOf(bare);
  if (step === undefined) return { ...datum, scale: name };
  const isPitch =
    n === undefined && (datum.scale !== undefined || (datum.note === undefined && typeof bare === 'string'));
  return merged(others, { note: pitchInScale(scale, step, isPitch, range), scale: name });
}

function scale(pattern: Events, call: Call): Events {
  const [argument] = call.values;
  const part = call.part(argument);
  for (const { value, range } of call.words(part))
    if (typeof value === 'string') checkScaleWord(value, range);
  const scales = convertValues(part.pattern, (datum, sources) => {
    const range = firstSource(sources) ?? argument.range;
    if (typeof datum !== 'string')
      throw new SetError(`scale needs a name such as "C4:minor", not ${shown(datum)}.`, range);
    return { name: datum, scale: readScale(datum, range) };
  });
  call.replacesValues();
  return combineLeft(pattern, scales, (datum, { name, scale }) => inScale(datum, name, scale, call.range));
}

function transpose(pattern: Events, call: Call): Events {
  const shifts = call.converted(
    0,
    (datum, who, range) =>
      (typeof datum === 'string' ? semitonesOfInterval(datum) : undefined) ?? numberOf(datum, who, range),
  );
  call.replacesValues();
  return combineLeft(pattern, shifts, (datum, shift) =>
    changeNumber(datum, (pitch) => pitch + shift, call.name, call.range),
  );
}

function scaleTranspose(pattern: Events, call: Call): Events {
  return combineLeft(pattern, call.numbers(0), (datum, degrees) => {
    const controls = controlsOf(datum);
    const pitch = pitchOf(controls.note);
    if (controls.scale === undefined) {
      throw new SetError(
        'scaleTranspose needs a scale before it, as in n("0 2").scale("C4:minor").',
        call.range,
      );
    }
    if (pitch === undefined) return datum;
    const scale = readScale(String(controls.scale), call.range);
    return {
      ...controls,
      note: finite(pitchOfDegree(scale, degreeOfPitch(scale, pitch) + degrees), call.range),
    };
  });
}

function heightOf(datum: Datum): number {
  const { note, n, [BARE]: bare } = controlsOf(datum);
  return pitchOf(note ?? n ?? bare) ?? 0;
}

function arpStep(datum: Datum, who: string, range: Range): Scalar {
  if (typeof datum === 'number' || (typeof datum === 'string' && ARP_ORDERS.includes(datum))) return datum;
  throw new SetError(`${who} needs numbers or ${listed(ARP_ORDERS, 'or')}, not ${shown(datum)}.`, range);
}

/** With an `n`, a chord gives that one of its notes, and runs on through the octaves. */
function voiced(datum: Datum, range: Range): Datum[] {
  const { chord, n, [BARE]: bare, ...others } = controlsOf(datum);
  const symbol = chord ?? bare;
  if (symbol === undefined) return [datum];
  const steps = voiceChord(String(symbol), range);
  const degree = pitchOf(n);
  const pitches = degree === undefined ? steps : [finite(pitchOfDegree({ root: 0, steps }, degree), range)];
  return pitches.map((note) => ({ ...others, note }));
}

function voicing(pattern: Events, call: Call): Events {
  call.replacesValues();
  return new Pattern((span, context) =>
    pattern
      .query(span, context)
      .flatMap((hap) =>
        voiced(hap.value, firstSource(hap.sources) ?? call.range).map((value) => ({ ...hap, value })),
      ),
  );
}

export const NOTES: Definitions = {
  scale: method(scale),
  transpose: method(transpose),
  scaleTranspose: method(scaleTranspose),
  arp: method((pattern, call) => arp(pattern, call.converted(0, arpStep), heightOf)),
  voicing: method(voicing),
};
