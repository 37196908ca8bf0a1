import type { Flash } from '../../chips/avr/decoder.ts';

/** A routine in flash. Addresses count words. */
export interface LinkedSound {
  readonly name: string;
  /** What a voice calls: the start itself, or for a set's own routine a slot that jumps there. */
  readonly entry: number;
  readonly start: number;
  readonly end: number;
}

export interface LinkedTune {
  readonly name: string;
  /** In bytes, as `lpm` counts. */
  readonly address: number;
  readonly cycles: number;
  readonly unitsPerCycle: number;
  /** Equal for the same bytes at the same address, which a playing tune needs if it is to outlive an edit. */
  readonly signature: string;
}

export interface Program {
  readonly flash: Flash;
  /** The built-in sounds, then the set's own. A later one hides an earlier one of the same name. */
  readonly sounds: readonly LinkedSound[];
  readonly tunes: readonly LinkedTune[];
}

export const isOwn = ({ entry, start }: LinkedSound): boolean => entry !== start;
