import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Tape } from '../../src/cli/host/tape.ts';
import { WavFile } from '../../src/cli/wav-file.ts';
import { BLOCK_FRAMES } from '../../src/machines/machine.ts';
import { FRAME_BYTES, HEADER_BYTES } from '../../src/rack/wav.ts';

test('a recording that can take no more is kept, and the host stays for its time', () => {
  const folder = mkdtempSync(join(tmpdir(), 'busker-tape-'));
  onTestFinished(() => {
    vi.restoreAllMocks();
    rmSync(folder, { recursive: true });
  });
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
  const path = join(folder, 'show.wav');
  const tape = new Tape(48_000, path, (4 * BLOCK_FRAMES) / 48_000);
  const mix = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  tape.startAt(0);
  tape.write(0, mix);
  vi.spyOn(WavFile.prototype, 'write').mockImplementation(() => {
    throw new Error('show.wav: a WAV file cannot hold more than 4 GB');
  });
  for (const block of [1, 2, 3]) tape.write(block * BLOCK_FRAMES, mix);
  tape.close();
  expect(tape.isFull).toBe(true);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/4 GB.*plays on/)]]);
  expect(statSync(path).size).toBe(HEADER_BYTES + BLOCK_FRAMES * FRAME_BYTES);
});
