import { Driver } from '../cbm8032/driver.ts';
import type { Program } from '../cbm8032/program.ts';
import type { Board } from '../machine.ts';

/** A sound computer without its sound card. */
export const board: Board<Program> = {
  kind: 'video',
  create: (program, sampleRate) => new Driver(program, sampleRate),
};
