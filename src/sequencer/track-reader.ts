import type { Diagnostic } from '../language/diagnostic.ts';
import type { Bar, Inputs, Onset, Track } from '../language/score.ts';
import { type Situation, sceneOf } from './situation.ts';

/** An onset at its place in the performance. */
export interface PlacedOnset {
  readonly track: string;
  readonly revision: number;
  readonly onset: Onset;
  /** Whole cycles to add to the onset's own times. */
  readonly shift: number;
  readonly begin: number;
}

export interface TrackFailure {
  readonly track: string;
  readonly revision: number;
  readonly cycle: number;
  readonly diagnostic: Diagnostic;
}

/** The bar in hand and the ones ahead of it. */
const KEPT_BARS = 4;

/** The tracks that are heard, each with the cycle of the performance that is its cycle 0. */
function heardTracks(situation: Situation): { track: Track; shift: number }[] {
  const { revision, offset, scene, muted, soloed } = situation;
  const all = [
    ...(revision?.score.tracks ?? []).map((track) => ({ track, shift: offset })),
    ...(sceneOf(situation)?.tracks ?? []).map((track) => ({ track, shift: scene?.start ?? 0 })),
  ].filter(({ track }) => !track.muted && !muted.includes(track.name));
  const solos = all.filter(({ track }) => soloed.includes(track.name));
  return solos.length > 0 ? solos : all;
}

/** Queries tracks a bar at a time and keeps the answers, since every gesture reads the same bars again. */
export class TrackReader {
  private readonly bars = new WeakMap<Track, Map<number, { inputs: Inputs; bar: Bar }>>();
  /** A track that fails stays silent until the next evaluation, so that it cannot eat the sequencer's time. */
  private readonly silentFrom = new WeakMap<Track, number>();
  private readonly onFailure: (failure: TrackFailure) => void;

  constructor(onFailure: (failure: TrackFailure) => void) {
    this.onFailure = onFailure;
  }

  /** The onsets of a span within one cycle, by time and then in the order of the text. */
  read(situation: Situation, from: number, to: number): PlacedOnset[] {
    const cycle = Math.floor(from);
    const revision = situation.revision?.number ?? 0;
    const placed: PlacedOnset[] = [];
    for (const { track, shift } of heardTracks(situation)) {
      if (cycle >= (this.silentFrom.get(track) ?? Number.POSITIVE_INFINITY)) continue;
      const bar = this.barOf(track, cycle - shift, situation.inputs);
      if ('failure' in bar) {
        this.silentFrom.set(track, cycle);
        this.onFailure({ track: track.name, revision, cycle, diagnostic: bar.failure });
        continue;
      }
      for (const onset of bar.onsets) {
        const begin = (onset.begin.n + shift * onset.begin.d) / onset.begin.d;
        if (begin >= from && begin < to) placed.push({ track: track.name, revision, onset, shift, begin });
      }
    }
    return placed.sort((a, b) => a.begin - b.begin);
  }

  private barOf(track: Track, cycle: number, inputs: Inputs): Bar {
    const bars = this.bars.get(track) ?? new Map();
    this.bars.set(track, bars);
    const kept = bars.get(cycle);
    if (kept && (kept.inputs === inputs || !track.readsInputs)) return kept.bar;
    const bar = track.bar(cycle, inputs);
    bars.set(cycle, { inputs, bar });
    const [oldest] = bars.keys();
    if (bars.size > KEPT_BARS) bars.delete(oldest);
    return bar;
  }
}
