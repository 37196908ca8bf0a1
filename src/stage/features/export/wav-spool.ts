import type { Stereo } from '../../../rack/stereo.ts';
import { encodeFrames, FRAME_BYTES, MAX_FRAMES, wavHeader } from '../../../rack/wav.ts';
import type { Spool } from './spool.ts';

const BUFFER_FRAMES = 65_536;

/** Streams sound into a spool. Frames that are never written are silence. */
export class WavSpool {
  private readonly spool: Spool;
  private readonly buffer = new Uint8Array(BUFFER_FRAMES * FRAME_BYTES);
  private buffered = 0;
  private length = 0;

  constructor(spool: Spool) {
    this.spool = spool;
  }

  /** Blocks come in order. */
  write(sound: Stereo, frame: number, frames: number): void {
    if (frame + frames > MAX_FRAMES) throw new Error('A WAV file cannot hold more than 4 GB.');
    this.padTo(frame);
    if (this.buffered + frames > BUFFER_FRAMES) this.flush();
    encodeFrames(sound, frames, this.buffer, this.buffered * FRAME_BYTES);
    this.buffered += frames;
    this.length += frames;
  }

  async finish(frames: number, sampleRate: number): Promise<Blob> {
    this.padTo(frames);
    this.flush();
    return new Blob([wavHeader(frames, sampleRate), await this.spool.finish()]);
  }

  private padTo(frame: number): void {
    while (this.length < frame) {
      this.flush();
      this.buffered = Math.min(BUFFER_FRAMES, frame - this.length);
      this.buffer.fill(0, 0, this.buffered * FRAME_BYTES);
      this.length += this.buffered;
    }
  }

  private flush(): void {
    if (this.buffered > 0) this.spool.append(this.buffer.subarray(0, this.buffered * FRAME_BYTES));
    this.buffered = 0;
  }
}
