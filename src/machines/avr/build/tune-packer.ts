import type { Tune } from '../../../bus/setup.ts';
import { BuildError } from '../../builder.ts';
import { END_OF_TRACK, TIE, VOICES } from '../hardware/memory-map.ts';
import { stepOf } from '../tuning.ts';

/** In units, by the top three bits of a note. */
export const LENGTHS: readonly number[] = [1, 2, 3, 4, 6, 8, 12, 16];
const LONGEST = 16;
const PITCH_BITS = 5;
const TABLE_SIZE = 1 << PITCH_BITS;
const FINEST_GRID = 192;
const REST = 0;
/** Times arrive as floats. */
const SLACK = 1e-6;

/** An entry of the pitch table, for so many units. */
interface Stretch {
  readonly step: number;
  readonly units: number;
}

export interface PackedTune {
  readonly unitsPerCycle: number;
  /** A step for each pitch that the notes name. */
  readonly table: readonly number[];
  readonly tracks: readonly (readonly number[])[];
}

export const refusal = (tune: Tune, reason: string): BuildError =>
  new BuildError(`The tune '${tune.name}' does not fit the AVR: ${reason}`, {
    part: tune,
    line: 1,
    column: 1,
  });

const barOf = (time: number): string => `bar ${Math.floor(time + SLACK) + 1}`;

/** The fewest units to a bar on which every note begins and ends. */
function gridOf(tune: Tune, notes: Tune['notes']): number {
  let grids = Array.from({ length: FINEST_GRID }, (_, index) => index + 1);
  for (const time of new Set(notes.flatMap(({ begin, end }) => [begin, end]))) {
    grids = grids.filter((grid) => Math.abs(time * grid - Math.round(time * grid)) < SLACK);
    if (grids.length > 0) continue;
    throw refusal(
      tune,
      `its notes must begin and end on one grid of at most ${FINEST_GRID} steps a bar, and by ${barOf(time)} they need a finer one`,
    );
  }
  return grids[0];
}

/** The lengths that add up to so many units, the longest first. */
function split(units: number, longest: number): number[] {
  const parts: number[] = [];
  for (let left = units; left > 0; left -= parts[parts.length - 1]) {
    parts.push(LENGTHS.findLast((length) => length <= Math.min(left, longest)) ?? 1);
  }
  return parts;
}

/** Deals the notes out to tracks. A length that no byte can hold is made up with ties. */
function deal(tune: Tune, notes: Tune['notes'], grid: number): Stretch[][] {
  const tracks = Array.from({ length: VOICES }, () => ({ stretches: [] as Stretch[], filled: 0 }));
  for (const { begin, end, pitch } of notes) {
    const [first, last] = [Math.round(begin * grid), Math.round(end * grid)];
    const track = tracks.find(({ filled }) => filled <= first);
    if (!track)
      throw refusal(
        tune,
        `it has more than ${VOICES} notes at once in ${barOf(begin)}, and the chip has ${VOICES} voices`,
      );
    const [units] = split(last - first, LONGEST);
    track.stretches.push({ step: REST, units: first - track.filled });
    track.stretches.push({ step: stepOf(pitch), units }, { step: TIE, units: last - first - units });
    track.filled = last;
  }
  return tracks.map(({ stretches }) => stretches.filter(({ units }) => units > 0));
}

/** The last entry with the longest length would spell the end of a track, so a rest or a tie takes that place. */
function tableOf(tune: Tune, stretches: readonly Stretch[]): number[] {
  const steps = new Set(stretches.map(({ step }) => step));
  const hasTies = steps.delete(TIE);
  steps.delete(REST);
  const room = TABLE_SIZE - (hasTies ? 2 : 1);
  if (steps.size > room) {
    const reason = hasTies
      ? ' beside the rest and the tie that its long or odd lengths need'
      : ' beside the rest';
    throw refusal(tune, `it has ${steps.size} different pitches, and five bits can name ${room}${reason}`);
  }
  return [...[...steps].sort((low, high) => low - high), ...(hasTies ? [TIE] : []), REST];
}

/** Throws a `BuildError` that says why, if the tune cannot be played as written. */
export function packTune(tune: Tune): PackedTune {
  const notes = tune.notes
    .map((note) => ({ ...note, end: Math.min(note.end, tune.cycles) }))
    .filter(({ begin, end }) => end - begin > SLACK)
    .sort((first, second) => first.begin - second.begin);
  if (notes.length === 0) throw refusal(tune, 'it has no notes');
  const unitsPerCycle = gridOf(tune, notes);
  const dealt = deal(tune, notes, unitsPerCycle);
  const table = tableOf(tune, dealt.flat());
  const bytesOf = ({ step, units }: Stretch): number[] => {
    const pitch = table.indexOf(step);
    const longest = pitch === TABLE_SIZE - 1 ? LONGEST - 1 : LONGEST;
    return split(units, longest).map((length) => (LENGTHS.indexOf(length) << PITCH_BITS) | pitch);
  };
  return { unitsPerCycle, table, tracks: dealt.map((track) => [...track.flatMap(bytesOf), END_OF_TRACK]) };
}

/** The tune as it lies in flash from a byte address. */
export function tuneWords({ table, tracks }: PackedTune, address: number): number[] {
  const first = address + 2 * (VOICES + table.length);
  const places = tracks.map((_, track) => first + tracks.slice(0, track).flat().length);
  const bytes = tracks.flat();
  const pairs = Array.from(
    { length: Math.ceil(bytes.length / 2) },
    (_, pair) => bytes[2 * pair] | ((bytes[2 * pair + 1] ?? END_OF_TRACK) << 8),
  );
  return [...places, ...table, ...pairs];
}
