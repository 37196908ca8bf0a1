import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import type { Stereo } from '../rack/stereo.ts';
import { encodeFrames, FRAME_BYTES, HEADER_BYTES, MAX_FRAMES, wavHeader } from '../rack/wav.ts';
import { UserError } from './errors.ts';
import { attempt } from './files.ts';

const BUFFER_FRAMES = 16_384;

/** Streams sound to disk. Frames that are never written are silence. */
export class WavFile {
  private readonly path: string;
  private readonly sampleRate: number;
  private readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_FRAMES * FRAME_BYTES);
  private bufferStart = 0;
  private buffered = 0;

  constructor(path: string, sampleRate: number) {
    this.path = path;
    this.sampleRate = sampleRate;
    this.descriptor = attempt('write', path, () => openSync(path, 'w'));
  }

  /** Blocks come in order. */
  write(sound: Stereo, frame: number, frames: number): void {
    if (frame + frames > MAX_FRAMES)
      throw new UserError(`${this.path}: a WAV file cannot hold more than 4 GB`);
    if (frame !== this.bufferStart + this.buffered || this.buffered + frames > BUFFER_FRAMES) {
      this.flush();
      this.bufferStart = frame;
    }
    encodeFrames(sound, frames, this.buffer, this.buffered * FRAME_BYTES);
    this.buffered += frames;
  }

  close(frames: number): void {
    this.flush();
    if (this.bufferStart < frames) {
      attempt('write', this.path, () => ftruncateSync(this.descriptor, HEADER_BYTES + frames * FRAME_BYTES));
    }
    this.put(wavHeader(frames, this.sampleRate), 0);
    closeSync(this.descriptor);
  }

  /** The header is kept true as the file grows, so what an interrupted recording leaves is playable. */
  private flush(): void {
    this.put(
      this.buffer.subarray(0, this.buffered * FRAME_BYTES),
      HEADER_BYTES + this.bufferStart * FRAME_BYTES,
    );
    this.bufferStart += this.buffered;
    this.buffered = 0;
    this.put(wavHeader(this.bufferStart, this.sampleRate), 0);
  }

  private put(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length; ) {
      done += attempt('write', this.path, () =>
        writeSync(this.descriptor, bytes, done, bytes.length - done, position + done),
      );
    }
  }
}
