import { expect, test } from 'vitest';
import { intelHex, rawBytes } from '../../../src/chips/assembly/output.ts';

const segment = (space, start, ...words) => ({ space, start, words: Uint32Array.from(words) });

test("raw bytes hold one space, in its words' byte order", () => {
  const segments = [segment('p', 4, 0x123456), segment('p', 6, 0xabcdef), segment('x', 0, 1)];
  const bytes = rawBytes(segments, { name: 'p', size: 8, bytesPerWord: 3, bigEndian: true });
  expect(Buffer.from(bytes).toString('hex')).toBe('123456000000abcdef');
});

test('Intel HEX counts bytes, and starts a new record at each 64 KB', () => {
  const spaces = [
    { name: 'code', size: 0x10000, bytesPerWord: 2, hexAddress: 0 },
    { name: 'data', size: 0x100, bytesPerWord: 1 },
  ];
  expect(intelHex([segment('code', 0x7fff, 0x1234, 0x5678), segment('data', 0, 1)], spaces)).toBe(
    ':02FFFE003412BB\n:020000040001F9\n:02000000785630\n:00000001FF\n',
  );
});
