import { clamp } from '../../../machines/signal/clamp.ts';
import type { Outline, Section } from '../../../sequencer/outlook.ts';

/** A scene and where it lies in the running order, in bars from 0 and in seconds. */
export interface Entry {
  readonly name: string;
  readonly bars: number;
  readonly cps: number;
  readonly firstBar: number;
  readonly startSeconds: number;
}

export interface Order {
  readonly entries: readonly Entry[];
  readonly bars: number;
  readonly seconds: number;
}

/** At the written tempos, times the practice rate. */
export function orderOf(scenes: Outline['scenes'], rate: number): Order {
  const entries: Entry[] = [];
  let [bars, seconds] = [0, 0];
  for (const scene of scenes) {
    const cps = scene.cps * rate;
    entries.push({ name: scene.name, bars: scene.bars, cps, firstBar: bars, startSeconds: seconds });
    bars += scene.bars;
    seconds += scene.bars / cps;
  }
  return { entries, bars, seconds };
}

export const entryAtBar = ({ entries, bars }: Order, bar: number): Entry | undefined =>
  entries.findLast(({ firstBar }) => firstBar <= bar % bars);

export interface Position {
  readonly entry: Entry;
  /** Bars into the scene, with their fraction. */
  readonly into: number;
  /** With the bar that plays. */
  readonly barsLeft: number;
  readonly seconds: number;
}

export function positionIn({ entries }: Order, { scene }: Section, cycle: number): Position | undefined {
  const entry = entries.find(({ name }) => name === scene?.name);
  if (!scene || !entry) return undefined;
  const into = clamp(cycle - scene.start, 0, entry.bars);
  const barsLeft = Math.max(1, entry.bars - Math.floor(into));
  return { entry, into, barsLeft, seconds: entry.startSeconds + into / entry.cps };
}

/** The scene that begins, or is jumped into, at the next bar line. */
export function sceneDue(sections: readonly Section[], now: Section, cycle: number): string | undefined {
  const { scene } = sections.findLast(({ from }) => from <= Math.floor(cycle) + 1) ?? now;
  return scene?.name === now.scene?.name && scene?.start === now.scene?.start ? undefined : scene?.name;
}
