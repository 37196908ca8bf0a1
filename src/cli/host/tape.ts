import { BLOCK_FRAMES } from '../../machines/machine.ts';
import { Stereo } from '../../rack/stereo.ts';
import { WavFile } from '../wav-file.ts';

/** The stretch of the rack's clock for which a host stays, and the file that it goes into, if any. */
export class Tape {
  private file: WavFile | undefined;
  private readonly length: number;
  private readonly block = new Stereo();
  private start = Number.POSITIVE_INFINITY;
  private written = 0;

  constructor(sampleRate: number, path?: string, seconds = Number.POSITIVE_INFINITY) {
    this.file = path === undefined ? undefined : new WavFile(path, sampleRate);
    this.length = Math.round(seconds * sampleRate);
  }

  get hasStart(): boolean {
    return this.start !== Number.POSITIVE_INFINITY;
  }

  get isFull(): boolean {
    return this.written >= this.length;
  }

  startAt(frame: number): void {
    this.start = frame;
  }

  /** Takes the block that begins at a frame of the rack's clock. */
  write(frame: number, [left, right]: readonly Float32Array[]): void {
    const skipped = Math.max(0, this.start - frame);
    const frames = Math.min(BLOCK_FRAMES - skipped, this.length - this.written);
    if (frames <= 0) return;
    this.block.left.set(left.subarray(skipped));
    this.block.right.set(right.subarray(skipped));
    this.record(frames);
    this.written += frames;
  }

  close(): void {
    const { file } = this;
    this.file = undefined;
    file?.close(this.written);
  }

  /** A full file or a full disk ends the recording, and never the music. */
  private record(frames: number): void {
    try {
      this.file?.write(this.block, this.written, frames);
    } catch (error) {
      console.error(
        `busker: warning: ${(error as Error).message}. The recording ends, and the host plays on.`,
      );
      try {
        this.close();
      } catch {
        // The file is playable up to its last good write.
      }
    }
  }
}
