import type { Stereo } from './stereo.ts';

// WAV libraries want the whole sound in memory. A render is streamed, so its header is written here.

const CHANNELS = 2;
const SAMPLE_BYTES = 3;
const FULL_SCALE = 2 ** 23 - 1;
export const FRAME_BYTES = CHANNELS * SAMPLE_BYTES;
export const HEADER_BYTES = 44;
/** The format counts its bytes in 32 bits. */
export const MAX_FRAMES = Math.floor((2 ** 32 - HEADER_BYTES) / FRAME_BYTES);

/** The header of a stereo file of 24-bit PCM. */
export function wavHeader(frames: number, sampleRate: number): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  const ascii = new TextEncoder();
  header.set(ascii.encode('RIFF'), 0);
  view.setUint32(4, HEADER_BYTES - 8 + frames * FRAME_BYTES, true);
  header.set(ascii.encode('WAVEfmt '), 8);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, CHANNELS, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * FRAME_BYTES, true);
  view.setUint16(32, FRAME_BYTES, true);
  view.setUint16(34, SAMPLE_BYTES * 8, true);
  header.set(ascii.encode('data'), 36);
  view.setUint32(40, frames * FRAME_BYTES, true);
  return header;
}

function putSample(sample: number, bytes: Uint8Array, offset: number): void {
  const value = Math.round(Math.max(-1, Math.min(1, sample)) * FULL_SCALE);
  bytes[offset] = value;
  bytes[offset + 1] = value >> 8;
  bytes[offset + 2] = value >> 16;
}

/** Writes the first `frames` of a block into `bytes`. */
export function encodeFrames(
  { left, right }: Stereo,
  frames: number,
  bytes: Uint8Array,
  offset: number,
): void {
  for (let frame = 0; frame < frames; frame++) {
    putSample(left[frame], bytes, offset + frame * FRAME_BYTES);
    putSample(right[frame], bytes, offset + frame * FRAME_BYTES + SAMPLE_BYTES);
  }
}
