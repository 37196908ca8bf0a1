import type { Scene } from '../language/score.ts';
import { changed, type Situation, sceneOf } from './situation.ts';

export const totalBars = (scenes: readonly Scene[]): number =>
  scenes.reduce((sum, { bars }) => sum + bars, 0);

export const firstBarOf = (scenes: readonly Scene[], index: number): number =>
  totalBars(scenes.slice(0, index));

const scenesOf = ({ revision }: Situation): readonly Scene[] => revision?.score.scenes ?? [];

/** The scene that holds a bar of the running order, placed so that this bar plays at `cycle`. */
export function sceneAtBar(scenes: readonly Scene[], bar: number, cycle: number): Situation['scene'] {
  let into = bar % totalBars(scenes);
  for (const [index, { bars }] of scenes.entries()) {
    if (into < bars) return { index, start: cycle - into };
    into -= bars;
  }
  return undefined;
}

/** Jumps so that everything sounds as it would at that bar of a run from the top. */
export function seek(situation: Situation, bar: number, cycle: number): Situation {
  const { loop } = situation;
  return changed(situation, {
    offset: cycle - bar,
    scene: sceneAtBar(scenesOf(situation), bar, cycle),
    loop: loop && bar >= loop.from && bar < loop.to ? loop : undefined,
  });
}

/** Top-level tracks play on undisturbed. */
export function cue(situation: Situation, name: string, cycle: number): Situation {
  const index = scenesOf(situation).findIndex((scene) => scene.name === name);
  return index < 0 ? situation : changed(situation, { scene: { index, start: cycle }, loop: undefined });
}

/** Keeps the place in the running order through an edit: by the scene's name, or by its place if renamed. */
export function sceneAfterEdit(
  situation: Situation,
  scenes: readonly Scene[],
  cycle: number,
): Situation['scene'] {
  if (scenes.length === 0) return undefined;
  const { scene } = situation;
  if (!scene) return { index: 0, start: Math.floor(cycle) };
  const index = scenes.findIndex(({ name }) => name === sceneOf(situation)?.name);
  return { index: index >= 0 ? index : Math.min(scene.index, scenes.length - 1), start: scene.start };
}

function keepInLoop(situation: Situation, cycle: number): Situation {
  const { loop, scene, offset } = situation;
  if (!loop) return situation;
  const bar = scene ? firstBarOf(scenesOf(situation), scene.index) + cycle - scene.start : cycle - offset;
  return bar >= loop.from && bar < loop.to ? situation : seek(situation, loop.from, cycle);
}

function endScene(situation: Situation, cycle: number): Situation {
  const { scene, hold } = situation;
  const scenes = scenesOf(situation);
  if (!scene || cycle < scene.start + scenes[scene.index].bars) return situation;
  const index = hold ? scene.index : (scene.index + 1) % scenes.length;
  return keepInLoop(changed(situation, { scene: { index, start: cycle } }), cycle);
}

/** What a bar line brings by itself. A held scene repeats, and the last scene leads back to the first. */
export function crossBarLine(situation: Situation, cycle: number): Situation {
  return endScene(keepInLoop(situation, cycle), cycle);
}
