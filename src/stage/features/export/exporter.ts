import { Zip, ZipPassThrough } from 'fflate';
import { secondsAt } from '../../../bus/timeline.ts';
import { compile } from '../../../language/compile.ts';
import type { Compilation } from '../../../language/score.ts';
import { specs } from '../../../machines/catalogue.ts';
import { render } from '../../../rack/render.ts';
import { naturalLength, type Performance, Playback } from '../../../sequencer/playback.ts';
import { SetFiles } from '../../engine/set-files.ts';
import { fileName } from '../../shell/download.ts';
import type { Job, Output, Result } from './job.ts';
import { MidiScore } from './midi.ts';
import type { OpenSpool } from './spool.ts';
import { WavSpool } from './wav-spool.ts';

/** A ZIP file counts its bytes in 32 bits. Stems that are more come one by one. */
const MOST_ZIP_BYTES = 4e9;
const ZIP_SLICE_BYTES = 2 ** 22;

async function zipped(stems: readonly Output[], open: OpenSpool): Promise<Blob> {
  const spool = await open();
  let failure: Error | undefined;
  const zip = new Zip((error, bytes) => {
    if (error) failure ??= error;
    else spool.append(bytes as Uint8Array<ArrayBuffer>);
  });
  for (const { part = '', extension, content } of stems) {
    const entry = new ZipPassThrough(fileName(part, extension));
    zip.add(entry);
    for (let at = 0; at < content.size; at += ZIP_SLICE_BYTES) {
      const bytes = await content.slice(at, at + ZIP_SLICE_BYTES).arrayBuffer();
      entry.push(new Uint8Array(bytes), at + ZIP_SLICE_BYTES >= content.size);
    }
  }
  zip.end();
  if (failure) throw failure;
  return spool.finish();
}

/** Makes one export, with the same rack and sequencer as `busker render`. */
export class Exporter {
  private readonly job: Job;
  private readonly open: OpenSpool;
  private readonly onProgress: (share: number) => void;
  private readonly files = new SetFiles();
  private readonly warnings = new Set<string>();
  private readonly drawingMachines = new Set<string>();
  private readonly performance: Performance;

  constructor(job: Job, open: OpenSpool, onProgress: (share: number) => void = () => {}) {
    this.job = job;
    this.open = open;
    this.onProgress = onProgress;
    this.files.replace(job.files);
    this.performance = {
      actions: job.actions,
      compile: (source, index) => this.compile(source, index),
      failed: ({ track, cycle, diagnostic }) =>
        this.warnings.add(`'${track}' is silent from bar ${cycle + 1}. ${diagnostic.message}`),
    };
  }

  async run(): Promise<Result> {
    const { make, cycles = naturalLength(this.performance) } = this.job;
    const made = make === 'mix' || make === 'stems' ? await this.sound(cycles) : this.notes(cycles);
    return { ...made, cycles, warnings: [...this.warnings] };
  }

  /** A take's failed evaluations are part of it. One that is all there is leaves nothing to export. */
  private compile(source: string, index: number): Compilation {
    const compilation = compile(source, { readFile: (path) => this.files.read(path) });
    const error = compilation.diagnostics.find(({ severity }) => severity === 'error');
    const words = error && `Line ${error.line}: ${error.message}`;
    if (words && this.job.actions.length === 1) throw new Error(words);
    if (words)
      this.warnings.add(
        `The evaluation in bar ${Math.floor(this.job.actions[index].at) + 1} failed. ${words}`,
      );
    for (const { name, kind } of compilation.score?.machines ?? []) {
      if (specs.get(kind)?.silent) this.drawingMachines.add(name);
      else this.drawingMachines.delete(name);
    }
    return compilation;
  }

  private notes(cycles: number): Pick<Result, 'seconds' | 'outputs'> {
    const playback = new Playback(this.performance, cycles);
    const score = this.job.make === 'midi' ? new MidiScore(cycles) : undefined;
    const first = this.job.actions[0].at;
    let began = 0;
    for (let bar = 0; bar < cycles; bar++) {
      for (const placed of playback.playBar(bar)) {
        score?.addOnset(placed, !this.drawingMachines.has(placed.onset.play?.machine ?? ''));
      }
      for (const anchor of playback.timeline.anchors)
        if (Math.floor(anchor.cycle) === bar) score?.addTempo(anchor);
      if (bar === Math.floor(first)) began = secondsAt(playback.timeline, first);
      this.onProgress(bar / cycles);
    }
    score?.addKeyboard(this.job.actions);
    return {
      seconds: secondsAt(playback.timeline, cycles) - began,
      outputs: score ? [{ extension: 'mid', content: new Blob([score.toBytes()]) }] : [],
    };
  }

  private async sound(cycles: number): Promise<Pick<Result, 'seconds' | 'outputs'>> {
    const { make, sampleRate = 48_000, tailSeconds = 0 } = this.job;
    const wavs = new Map<string | undefined, WavSpool>();
    const begin = async (part?: string): Promise<WavSpool> => {
      const wav = new WavSpool(await this.open());
      wavs.set(part, wav);
      return wav;
    };
    const mix = make === 'mix' ? await begin() : undefined;
    let length = 0;
    for (const { rack, frame, frames, progress } of render(this.performance, {
      cycles,
      sampleRate,
      tailSeconds,
    })) {
      mix?.write(rack.mixer.output, frame, frames);
      for (const { slot, stem } of rack.mixer.channels) {
        if (slot.fault) this.warnings.add(`${slot.name}: ${slot.fault}`);
        if (mix || specs.get(slot.kind)?.silent) continue;
        (wavs.get(slot.name) ?? (await begin(slot.name))).write(stem, frame, frames);
      }
      length = frame + frames;
      this.onProgress(progress);
    }
    const outputs: Output[] = [];
    for (const [part, wav] of wavs)
      outputs.push({ part, extension: 'wav', content: await wav.finish(length, sampleRate) });
    return { seconds: length / sampleRate, outputs: mix ? outputs : await this.bundled(outputs) };
  }

  private async bundled(stems: Output[]): Promise<Output[]> {
    if (stems.length === 0) throw new Error('No machine plays, so there are no stems.');
    if (stems.reduce((sum, { content }) => sum + content.size, 0) > MOST_ZIP_BYTES) return stems;
    return [{ part: 'stems', extension: 'zip', content: await zipped(stems, this.open) }];
  }
}
