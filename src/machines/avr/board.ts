import { warmUp } from '../../chips/avr/warm-up.ts';
import type { Board } from '../machine.ts';
import { Driver } from './driver.ts';
import type { Program } from './program.ts';

// The audio thread loads this before it plays, and may not meet its first AVR note until the middle of a show.
warmUp();

export const board: Board<Program> = {
  kind: 'avr',
  create: (program, sampleRate) => new Driver(program, sampleRate),
};
