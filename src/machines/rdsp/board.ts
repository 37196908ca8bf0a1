import type { Board } from '../machine.ts';
import { Driver } from './driver.ts';
import type { Program } from './program.ts';

export const board: Board<Program> = {
  kind: 'rdsp',
  create: (_, sampleRate) => new Driver(sampleRate),
};
