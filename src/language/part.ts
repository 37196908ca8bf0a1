import type { Pattern } from '../pattern/pattern.ts';
import type { Datum } from './datum.ts';
import type { Range } from './diagnostic.ts';
import { MAX_PATTERN_DEPTH } from './limits.ts';
import type { Meter } from './meter.ts';
import type { MiniWord } from './mini/mini.ts';
import { SetError } from './set-error.ts';

export type Events = Pattern<Datum>;

/** A pattern, and what is known of it without playing it. */
export interface Part {
  readonly pattern: Events;
  /** How many functions deep it is. */
  readonly depth: number;
  readonly readsInputs: boolean;
  /** The controls that it may set, each with a place in the text that sets it. */
  readonly controls: ReadonlyMap<string, Range>;
  /** Bare words that it plays, besides those of its origins. They let a typo in bar 9 be found at once. */
  readonly words: readonly MiniWord[];
  /** The parts whose bare values it passes on unchanged. */
  readonly origins: readonly Part[];
}

const NO_CONTROLS: Part['controls'] = new Map();

export function plainPart(pattern: Events, words: readonly MiniWord[] = []): Part {
  return { pattern, depth: 0, readsInputs: false, controls: NO_CONTROLS, words, origins: [] };
}

function controlsOfAll(parts: readonly Part[]): Part['controls'] {
  const setting = parts.filter(({ controls }) => controls.size > 0);
  if (setting.length < 2) return setting[0]?.controls ?? NO_CONTROLS;
  const all = new Map<string, Range>();
  for (const { controls } of new Set(setting)) for (const [name, range] of controls) all.set(name, range);
  return all;
}

/** The part for a pattern that was made from others. */
export function derivedPart(
  pattern: Events,
  used: readonly Part[],
  origins: readonly Part[],
  range: Range,
): Part {
  const depth = used.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1;
  if (depth > MAX_PATTERN_DEPTH) {
    throw new SetError(
      `This pattern goes through more than ${MAX_PATTERN_DEPTH} functions, which is the limit.`,
      range,
    );
  }
  const readsInputs = used.some((part) => part.readsInputs);
  return { pattern, depth, readsInputs, controls: controlsOfAll(used), words: [], origins };
}

/** The words that a part may play. A part that is shared, as by constants that double, is read once. */
export function wordsOf(part: Part, meter: Meter, range: Range): readonly MiniWord[] {
  const parts = new Set([part]);
  for (const { origins, words } of parts) {
    meter.spend((origins.length + words.length) / 4, range);
    for (const origin of origins) parts.add(origin);
  }
  return parts.size === 1 ? part.words : [...parts].flatMap(({ words }) => words);
}
