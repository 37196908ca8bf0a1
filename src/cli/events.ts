import { once } from 'node:events';
import type { Command } from 'commander';
import { secondsAt, type Timeline } from '../bus/timeline.ts';
import type { FollowedRun } from '../midi/clock/follow-log.ts';
import { Fraction } from '../pattern/fraction.ts';
import { naturalLength, type Performance, Playback } from '../sequencer/playback.ts';
import { MAX_CYCLES } from '../sequencer/take.ts';
import type { PlacedOnset } from '../sequencer/track-reader.ts';
import { MIDI_IN_OPTION, readClockLog } from './midi-log-file.ts';
import { cycleCount } from './options.ts';
import { loadPerformance } from './performance-file.ts';

interface EventsOptions {
  readonly cycles?: number;
  readonly json?: boolean;
  readonly midiIn?: string;
}

interface Listing {
  readonly track: string;
  readonly begin: string;
  readonly end: string;
  readonly time: number;
  readonly value: PlacedOnset['onset']['value'];
  readonly machine?: string;
}

function listingOf({ track, onset, shift, begin }: PlacedOnset, timeline: Timeline): Listing {
  const placed = (time: Fraction): string => time.add(Fraction.of(shift)).toString();
  // Fourteen digits keep all that is meant, and drop the noise of floating point.
  const time = Number(secondsAt(timeline, begin).toPrecision(14));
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

function* listBars(performance: Performance, cycles: number, run?: FollowedRun): Generator<Listing[]> {
  const end = Math.min(cycles, run?.to ?? cycles);
  const playback = new Playback(performance, end, undefined, run);
  for (let cycle = Math.floor(run?.from ?? 0); cycle < end; cycle++) {
    yield playback.playBar(cycle).map((placed) => listingOf(placed, playback.timeline));
  }
}

async function listEvents(path: string, options: EventsOptions): Promise<void> {
  const performance = loadPerformance(path, { followsClock: options.midiIn !== undefined });
  const runs = options.midiIn === undefined ? undefined : readClockLog(options.midiIn);
  const cycles = options.cycles ?? (runs ? MAX_CYCLES : naturalLength(performance));
  const format = options.json ? (listing: Listing): string => JSON.stringify(listing) : plainLine;
  for (const run of runs ?? [undefined]) {
    for (const bar of listBars(performance, cycles, run)) {
      const lines = bar.map((listing) => `${format(listing)}\n`);
      if (!process.stdout.write(lines.join(''))) await once(process.stdout, 'drain');
    }
  }
}

export function addEventsCommand(program: Command): void {
  program
    .command('events')
    .description('list the onsets in order')
    .argument('<set>', 'a .busk or .take file')
    .option('--cycles <n>', 'how many bars (default: the running order or the take, once)', cycleCount)
    .option('--json', 'print one object a line')
    .option(...MIDI_IN_OPTION)
    .action(listEvents);
}
