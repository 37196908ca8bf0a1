import type { Segment } from '../assembly/image.ts';

/** What the translator makes. It survives `postMessage`. */
export interface Translation {
  readonly module: WebAssembly.Module;
  /** The first address of each unit, and the one after its last. Unit 1 is first. */
  readonly bounds: Int32Array;
  /** For each vector, counted in pairs of words: the unit that runs it as a fast interrupt, or 0. */
  readonly interruptUnits: Int32Array;
  /** The last addresses of loops, which are all that translated code checks LA against. */
  readonly loopEnds: Int32Array;
  /** What the code takes for granted: bits of SR that are clear, and a bit for each Mn that is linear. */
  readonly clearModes: number;
  readonly linearPointers: number;
}

export interface Program {
  /** Later ones overlay earlier ones. */
  readonly segments: readonly Segment[];
  readonly translation?: Translation;
}

/** A program for the plain interpreter. */
export function untranslated(...parts: readonly { readonly segments: readonly Segment[] }[]): Program {
  return { segments: parts.flatMap(({ segments }) => segments) };
}

/** What translated code needs of the chip. Each access says how much of the budget is left after it. */
export interface Imports {
  readonly memory: WebAssembly.Memory;
  /** Reads a peripheral, and gives a signed word. */
  read(address: number, budget: number): number;
  /** The space is by its place in `SPACE_NAMES`. */
  write(space: number, address: number, word: number, budget: number): void;
}

/** Runs units until the budget is spent, after the unit of a fast interrupt unless that is 0. */
export type RunUnits = (interruptUnit: number) => void;

export function instantiate(module: WebAssembly.Module, imports: Imports): RunUnits {
  return new WebAssembly.Instance(module, { chip: { ...imports } }).exports.run as RunUnits;
}
