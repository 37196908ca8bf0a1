import type { Board } from '../machine.ts';
import { Driver } from './driver.ts';
import { SoundCard } from './hardware/sound-card.ts';
import type { Program } from './program.ts';

export const board: Board<Program> = {
  kind: '6502',
  create: (program, sampleRate) => new Driver(program, sampleRate, new SoundCard(sampleRate)),
};
