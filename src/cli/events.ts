import { once } from 'node:events';
import type { Command } from 'commander';
import { secondsAt } from '../bus/timeline.ts';
import { Fraction } from '../pattern/fraction.ts';
import { naturalLength, Playback } from '../sequencer/playback.ts';
import type { PlacedOnset } from '../sequencer/track-reader.ts';
import { cycleCount } from './options.ts';
import { loadPerformance } from './performance-file.ts';

interface EventsOptions {
  readonly cycles?: number;
  readonly json?: boolean;
}

interface Listing {
  readonly track: string;
  readonly begin: string;
  readonly end: string;
  readonly time: number;
  readonly value: PlacedOnset['onset']['value'];
  readonly machine?: string;
}

function listingOf({ track, onset, shift }: PlacedOnset, seconds: number): Listing {
  const placed = (time: Fraction): string => time.add(Fraction.of(shift)).toString();
  // Nanoseconds keep all that is meant, and drop the noise of floating point.
  const time = Number(seconds.toFixed(9));
  return {
    track,
    begin: placed(onset.begin),
    end: placed(onset.end),
    time,
    value: onset.value,
    machine: onset.play?.machine,
  };
}

function plainLine({ track, begin, end, time, value, machine }: Listing): string {
  const controls =
    typeof value === 'object' ? Object.entries(value).map((entry) => entry.join('=')) : [value];
  const columns = [
    time.toFixed(3).padStart(9),
    `${begin} to ${end}`.padEnd(16),
    track.padEnd(10),
    (machine ?? '-').padEnd(6),
  ];
  return `${columns.join('  ')}  ${controls.join(' ')}`;
}

async function listEvents(path: string, options: EventsOptions): Promise<void> {
  const performance = loadPerformance(path);
  const cycles = options.cycles ?? naturalLength(performance);
  const playback = new Playback(performance, cycles);
  const format = options.json ? (listing: Listing): string => JSON.stringify(listing) : plainLine;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const onsets = playback.playBar(cycle);
    const lines = onsets.map(
      (placed) => `${format(listingOf(placed, secondsAt(playback.timeline, placed.begin)))}\n`,
    );
    if (!process.stdout.write(lines.join(''))) await once(process.stdout, 'drain');
  }
}

export function addEventsCommand(program: Command): void {
  program
    .command('events')
    .description('list the onsets in order')
    .argument('<set>', 'a .busk or .take file')
    .option('--cycles <n>', 'how many bars (default: the running order or the take, once)', cycleCount)
    .option('--json', 'print one object a line')
    .action(listEvents);
}
