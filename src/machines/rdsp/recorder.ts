import type { SetFile } from '../../bus/setup.ts';
import { CHIP_RATE } from './chip/units.ts';

const HEADER_BYTES = 44;
const FRAME_BYTES = 4;

/** Four letters as a little-endian word. The audio thread has no `TextEncoder`. */
const tag = (name: string): number =>
  [...name].reduceRight((word, letter) => (word << 8) | letter.charCodeAt(0), 0);
const pair = (first: number, second: number): number => first | (second << 16);

/** For 16-bit stereo PCM. */
function headerOf(frames: number): Uint8Array {
  const size = frames * FRAME_BYTES;
  const riff = [tag('RIFF'), HEADER_BYTES - 8 + size, tag('WAVE')];
  const format = [tag('fmt '), 16, pair(1, 2), CHIP_RATE, CHIP_RATE * FRAME_BYTES, pair(FRAME_BYTES, 16)];
  return new Uint8Array(Uint32Array.of(...riff, ...format, tag('data'), size).buffer);
}

/** `*rlisten` and `*rsave`. It records straight into a WAV file's bytes, so that saving copies nothing. */
export class Recorder {
  /** Frames recorded, and frames asked for. */
  recorded = 0;
  wanted = 0;
  private samples = new Int16Array(0);
  private readonly waitingPaths: string[] = [];
  private readonly saved: SetFile[] = [];
  private readonly complain: (message: string) => void;

  constructor(complain: (message: string) => void) {
    this.complain = complain;
  }

  get isListening(): boolean {
    return this.recorded < this.wanted;
  }

  listen(frames: number): void {
    this.stop();
    this.recorded = 0;
    this.wanted = 0;
    try {
      this.samples = new Int16Array(new ArrayBuffer(HEADER_BYTES + frames * FRAME_BYTES), HEADER_BYTES);
      this.wanted = frames;
    } catch {
      this.complain('There is not enough memory for so long a recording.');
    }
  }

  /** Ends the recording here, and keeps what there is. */
  stop(): void {
    this.wanted = this.recorded;
    while (this.waitingPaths.length > 0) this.save(this.waitingPaths.shift() ?? '');
  }

  /** A recording that is still going is saved when it ends. */
  save(path: string): void {
    if (this.isListening) this.waitingPaths.push(path);
    // A buffer that was handed to another thread is left empty.
    else if (this.recorded === 0 || this.samples.length === 0) {
      this.complain(`Nothing is recorded, so *rsave cannot save '${path}'. Record with *rlisten first.`);
    } else {
      const bytes = new Uint8Array(this.samples.buffer, 0, HEADER_BYTES + this.recorded * FRAME_BYTES);
      bytes.set(headerOf(this.recorded));
      this.saved.push({ path, bytes });
    }
  }

  take(): SetFile | undefined {
    const file = this.saved.shift();
    // Two saves of one recording share a buffer, which may have left with the first.
    if (file?.bytes.length !== 0) return file;
    this.complain(`The stage saves a recording only once, so *rsave did not save '${file.path}'.`);
    return undefined;
  }

  hear(left: Int16Array, right: Int16Array, frames: number): void {
    if (!this.isListening) return;
    const { samples } = this;
    const count = Math.min(frames, this.wanted - this.recorded);
    for (let at = 0, to = 2 * this.recorded; at < count; at++) {
      samples[to++] = left[at];
      samples[to++] = right[at];
    }
    this.recorded += count;
    if (!this.isListening) this.stop();
  }
}
