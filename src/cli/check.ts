import type { Command } from 'commander';
import { clamp } from '../machines/signal/clamp.ts';
import { naturalLength, Playback } from '../sequencer/playback.ts';
import { loadPerformance } from './performance-file.ts';

const FEWEST_CYCLES = 16;
const MOST_CYCLES = 512;

function check(path: string): void {
  const performance = loadPerformance(path, { lateFailure: 'error' });
  const cycles = clamp(Math.ceil(naturalLength(performance)), FEWEST_CYCLES, MOST_CYCLES);
  const playback = new Playback(performance, cycles);
  const machines = new Set<string>();
  let events = 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const { onset } of playback.playBar(cycle)) {
      events++;
      if (onset.play) machines.add(onset.play.machine);
    }
  }
  const where = machines.size > 0 ? ` on ${[...machines].join(', ')}` : '';
  console.log(`${path}: ok, ${events} events in ${cycles} cycles${where}`);
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('compile a set and try its first cycles')
    .argument('<set>', 'a .busk or .take file')
    .action(check);
}
