import type { Board } from '../machine.ts';
import { Driver } from './driver.ts';
import type { Program } from './program.ts';

export const board: Board<Program> = {
  kind: 'dsp56k',
  create: (program, sampleRate) => new Driver(program, sampleRate),
};
