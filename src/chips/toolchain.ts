import type { Assembly, AssemblyOptions } from './assembly/assemble.ts';
import type { Space } from './assembly/image.ts';

export interface Watch {
  readonly space: string;
  readonly address: number;
  /** `cycle` counts the cycles run by the end of the write. */
  onWrite(cycle: number, value: number): void;
}

/** What a chip's `disassemble` makes of one instruction. */
export interface Disassembly {
  /** Source that assembles to the same instruction at the same address. */
  readonly text: string;
  /** In the chip's own words. */
  readonly length: number;
}

/** A chip with flat memory and nothing attached. */
export interface BareChip {
  readonly cycles: number;
  /** Why the chip has stopped, if it has. */
  readonly halt: string | undefined;
  /** Runs until `cycles` reaches that number or the chip halts. It may overshoot. */
  run(untilCycle: number): void;
}

/** What a chip's folder exports from `toolchain.ts`, for `busker asm` and `busker trace`. */
export interface Toolchain {
  /** As `--chip` spells it. */
  readonly chip: string;
  /** The first holds the program. */
  readonly spaces: readonly Space[];
  /** Where a watched address is when it names no space. */
  readonly dataSpace: string;
  /** Bad source throws an `AssemblyError`. */
  assemble(source: string, options?: AssemblyOptions): Assembly;
  /** Loads a program into a fresh chip, ready to run from `start`. */
  boot(program: Assembly, start: number, watch: Watch): BareChip;
}
