import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { specs } from '../machines/catalogue.ts';
import type { Channel } from '../rack/channel.ts';
import { type RenderedBlock, render } from '../rack/render.ts';
import { MAX_FRAMES } from '../rack/wav.ts';
import { naturalLength, shortestSeconds } from '../sequencer/playback.ts';
import { MAX_CYCLES } from '../sequencer/take.ts';
import { UserError } from './errors.ts';
import { attempt } from './files.ts';
import { MIDI_IN_OPTION, readClockLog } from './midi-log-file.ts';
import { cycleCount, numberBetween } from './options.ts';
import { loadPerformance } from './performance-file.ts';
import { collectFrom } from './saved-files.ts';
import { WavFile } from './wav-file.ts';

interface RenderFlags {
  readonly output: string;
  readonly cycles?: number;
  readonly rate: number;
  readonly tail: number;
  readonly stems?: string;
  readonly midiIn?: string;
}

function writeBlocks(path: string, blocks: Iterable<RenderedBlock>, flags: RenderFlags): void {
  const { output, rate, stems: folder } = flags;
  if (folder) attempt('write', folder, () => mkdirSync(folder, { recursive: true }));
  const mix = new WavFile(output, rate);
  const stems = new Map<string, WavFile>();
  const faults = new Set<string>();
  // It draws only on a terminal.
  const bar = new SingleBar({ format: '{bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  let length = 0;
  let channels: readonly Channel[] = [];

  bar.start(100, 0);
  try {
    for (const { rack, frame, frames, progress } of blocks) {
      mix.write(rack.mixer.output, frame, frames);
      channels = rack.mixer.channels;
      for (const { slot, stem } of channels) {
        if (folder && !specs.get(slot.kind)?.silent) {
          const file = stems.get(slot.name) ?? new WavFile(join(folder, `${slot.name}.wav`), rate);
          stems.set(slot.name, file);
          file.write(stem, frame, frames);
        }
        const fault = slot.fault && `${slot.name}: ${slot.fault}`;
        if (fault && !faults.has(fault))
          console.error(`${path}: warning: at ${(frame / rate).toFixed(2)} s, ${fault}`);
        if (fault) faults.add(fault);
        collectFrom(slot, output);
      }
      length = frame + frames;
      if (bar.isActive) bar.update(Math.floor(progress * 100));
    }
  } finally {
    bar.stop();
  }
  for (const file of [mix, ...stems.values()]) file.close(length);
  for (const { slot } of channels) {
    // This ends a recording that has outlasted the music.
    slot.silence();
    collectFrom(slot, output);
  }
}

function refuseTooLong(seconds: number, { output, rate }: RenderFlags): void {
  if (seconds * rate <= MAX_FRAMES) return;
  const minutes = (length: number): string => `${Math.floor(length / 60)} minutes`;
  throw new UserError(
    `${output}: a WAV file cannot hold more than 4 GB, which is ${minutes(MAX_FRAMES / rate)} at this rate, ` +
      `and this render would last at least ${minutes(seconds)}. Ask for fewer --cycles or a lower --rate.`,
  );
}

function renderFile(path: string, flags: RenderFlags): void {
  if (resolve(path) === resolve(flags.output))
    throw new UserError(`${path}: the output would overwrite the set`);
  const performance = loadPerformance(path, { followsClock: flags.midiIn !== undefined });
  const runs = flags.midiIn === undefined ? undefined : readClockLog(flags.midiIn);
  const cycles = flags.cycles ?? (runs ? MAX_CYCLES : naturalLength(performance));
  if (!runs) refuseTooLong(shortestSeconds(performance, cycles) + flags.tail, flags);
  writeBlocks(
    path,
    render(performance, { cycles, runs, sampleRate: flags.rate, tailSeconds: flags.tail }),
    flags,
  );
}

export function addRenderCommand(program: Command): void {
  program
    .command('render')
    .description('play a set into a WAV file')
    .argument('<set>', 'a .busk or .take file')
    .requiredOption('-o, --output <file>', 'the WAV file to write')
    .option('--cycles <n>', 'how many bars (default: the running order or the take, once)', cycleCount)
    .option('--rate <hz>', 'the sample rate', numberBetween(8000, 192_000, 'whole'), 48_000)
    .option('--tail <seconds>', 'time after the last bar for notes to ring out', numberBetween(0, 3600), 0)
    .option('--stems <folder>', 'also write each machine, before the desk, as <folder>/<machine>.wav')
    .option(...MIDI_IN_OPTION)
    .action(renderFile);
}
