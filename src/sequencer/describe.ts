import { DEFAULT_CPS } from '../bus/timeline.ts';
import type { Track } from '../language/score.ts';
import type { Outline, Section, Step } from './outlook.ts';
import { firstBarOf } from './running-order.ts';
import { cpsOf, type Revision, type Situation, sceneOf } from './situation.ts';
import type { PlacedOnset } from './track-reader.ts';

export function stepOf({ track, revision, onset, shift, begin }: PlacedOnset): Step {
  const { length, value, ranges, play, midi, view } = onset;
  return {
    track,
    revision,
    begin,
    end: onset.end.toNumber() + shift,
    length,
    value,
    ranges,
    play,
    midi,
    view,
  };
}

export function outlineOf({ number, source, score }: Revision): Outline {
  const listed = (tracks: readonly Track[], scene?: string): Outline['tracks'] =>
    tracks.map(({ name, muted, range }) => ({ name, scene, muted, ...range }));
  const setCps = score.tempo?.cps ?? DEFAULT_CPS;
  return {
    revision: number,
    source,
    tracks: [...listed(score.tracks), ...score.scenes.flatMap(({ name, tracks }) => listed(tracks, name))],
    scenes: score.scenes.map(({ name, bars, cps, range }) => ({ name, bars, cps: cps ?? setCps, ...range })),
    machines: score.machines.map(({ name, kind, setup }) => ({
      name,
      kind,
      sounds: [...setup.routines, ...setup.tunes].map((sound) => sound.name),
    })),
    sliders: score.sliders,
    namesTempo: score.tempo !== undefined || score.scenes.some(({ cps }) => cps !== undefined),
  };
}

export function sectionOf({ from, situation }: { from: number; situation: Situation }): Section {
  const { revision, scene, offset, hold, loop, rate, muted, soloed, desk } = situation;
  const written = sceneOf(situation);
  return {
    from,
    revision: revision?.number ?? 0,
    cps: cpsOf(situation),
    scene: revision &&
      scene &&
      written && {
        name: written.name,
        start: scene.start,
        bars: written.bars,
        firstBar: firstBarOf(revision.score.scenes, scene.index),
      },
    rate,
    offset,
    hold,
    loop,
    muted,
    soloed,
    desk,
  };
}
