import type { Segment } from '../../chips/assembly/image.ts';
import type { Program as ChipProgram } from '../../chips/dsp56300/program.ts';

export interface LinkedSound {
  readonly name: string;
  readonly variants: number;
  /** Its code in P memory. */
  readonly start: number;
  readonly end: number;
}

/** The kernel's symbols that the host looks at: words of a voice, and one of X memory. */
export const LANDMARKS = ['STAGE', 'LOUDNESS', 'STEP', 'TUNED', 'FAULT_ADDRESS'] as const;

export interface Program {
  readonly chip: ChipProgram;
  /** By slot, the built-in ones first. A later one hides an earlier one of the same name. */
  readonly sounds: readonly LinkedSound[];
  readonly builtInSounds: number;
  /** The code and tables that nothing should ever write to. */
  readonly constants: readonly Segment[];
  readonly landmarks: Readonly<Record<(typeof LANDMARKS)[number], number>>;
}
