import { hex } from '../hex.ts';
import type { Segment, Space } from './image.ts';

const RECORD_BYTES = 16;
const RECORD_TYPES = { data: 0, end: 1, upperAddress: 4 } as const;

function bytesOf(words: Uint32Array, { bytesPerWord, bigEndian }: Space): Uint8Array {
  const bytes = new Uint8Array(words.length * bytesPerWord);
  for (let index = 0; index < bytes.length; index++) {
    const byte = index % bytesPerWord;
    bytes[index] =
      words[(index - byte) / bytesPerWord] >>> (8 * (bigEndian ? bytesPerWord - 1 - byte : byte));
  }
  return bytes;
}

/** One space from its first word to its last, with zeros in the gaps. */
export function rawBytes(segments: readonly Segment[], space: Space): Uint8Array {
  const own = segments.filter((segment) => segment.space === space.name);
  const last = own.at(-1);
  if (!last) return new Uint8Array();
  const bytes = new Uint8Array((last.start + last.words.length - own[0].start) * space.bytesPerWord);
  for (const { start, words } of own)
    bytes.set(bytesOf(words, space), (start - own[0].start) * space.bytesPerWord);
  return bytes;
}

function record(type: number, address: number, data: Iterable<number>): string {
  const fields = [address >> 8, address & 0xff, type, ...data];
  fields.unshift(fields.length - 3);
  fields.push(-fields.reduce((sum, byte) => sum + byte) & 0xff);
  return `:${fields.map((byte) => hex(byte, 2)).join('')}\n`;
}

/** Intel HEX, whose addresses count bytes. It holds the spaces that have a `hexAddress`. */
export function intelHex(segments: readonly Segment[], spaces: readonly Space[]): string {
  let text = '';
  let upper = 0;
  for (const segment of segments) {
    const space = spaces.find(({ name }) => name === segment.space);
    if (space?.hexAddress === undefined) continue;
    const bytes = bytesOf(segment.words, space);
    for (let offset = 0; offset < bytes.length; ) {
      const address = space.hexAddress + segment.start * space.bytesPerWord + offset;
      if (address >>> 16 !== upper) {
        upper = address >>> 16;
        text += record(RECORD_TYPES.upperAddress, 0, [upper >> 8, upper & 0xff]);
      }
      const lower = address & 0xffff;
      const data = bytes.subarray(offset, offset + Math.min(RECORD_BYTES, 0x10000 - lower));
      text += record(RECORD_TYPES.data, lower, data);
      offset += data.length;
    }
  }
  return text + record(RECORD_TYPES.end, 0, []);
}
