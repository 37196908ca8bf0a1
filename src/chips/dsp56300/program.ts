import type { Segment } from '../assembly/image.ts';

/** What the translator makes. It survives `postMessage`. */
export interface Translation {
  readonly module: WebAssembly.Module;
  /** The first address of each unit, and the one after its last. Unit 1 is first. */
  readonly bounds: Int32Array;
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
