import { BLOCK_FRAMES } from '../../machine.ts';
import { RateConverter } from '../../signal/rate-converter.ts';
import { clamp, ONE } from '../chip/fixed-point.ts';
import type { Sample } from '../chip/sampler.ts';
import { CHIP_RATE } from '../chip/units.ts';
import { decodeWav, type Recording } from './wav.ts';

/** A file as the chip plays it, and what it was before, since loop points count its own frames. */
export interface LoadedFile {
  readonly frames: Int16Array;
  readonly fileFrames: number;
  readonly fileRate: number;
  /** Tells a file that has changed from one that has not. */
  readonly checksum: number;
}

function atChipRate({ samples, rate }: Recording): Int16Array {
  let next = 0;
  const converter = new RateConverter(rate, CHIP_RATE, (left, _, start, end) => {
    for (let at = start; at < end; at++, next++) left[at] = next < samples.length ? samples[next] : 0;
  });
  const frames = new Int16Array(Math.ceil((samples.length * CHIP_RATE) / rate));
  const [block, unused] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  for (let frame = 0; frame < frames.length; frame++) {
    if (frame % BLOCK_FRAMES === 0) converter.render(block, unused);
    frames[frame] = clamp(Math.round(block[frame % BLOCK_FRAMES] * 32_768), -32_768, 32_767);
  }
  return frames;
}

/** So that editing a script does not decode its files again. */
const loaded = new WeakMap<Uint8Array, LoadedFile>();

/** Throws a `WavError`. */
export function loadFile(bytes: Uint8Array, mostSeconds: number): LoadedFile {
  const known = loaded.get(bytes);
  if (known && known.fileFrames / known.fileRate <= mostSeconds) return known;
  const recording = decodeWav(bytes, mostSeconds);
  const frames = atChipRate(recording);
  const checksum = frames.reduce((sum, frame) => Math.imul(sum ^ frame, 0x01000193), frames.length);
  const file = { frames, fileFrames: recording.samples.length, fileRate: recording.rate, checksum };
  loaded.set(bytes, file);
  return file;
}

export const oneShot = ({ frames }: LoadedFile): Sample => ({
  frames,
  end: frames.length,
  loopFrames: 0,
  loopFraction: 0,
});

/** Jumps back from one of the file's frames to an earlier one. */
export function looped({ frames, fileRate }: LoadedFile, from: number, to: number): Sample {
  const length = Math.max(1, ((from - to) * CHIP_RATE) / fileRate);
  const loopFrames = Math.floor(length);
  return {
    frames,
    end: Math.min(frames.length, Math.ceil((from * CHIP_RATE) / fileRate)),
    loopFrames,
    loopFraction: Math.floor((length - loopFrames) * ONE),
  };
}
