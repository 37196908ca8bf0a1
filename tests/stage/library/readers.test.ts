import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SetFiles } from '../../../src/stage/engine/set-files.ts';
import { readIncoming } from '../../../src/stage/features/library/incoming.ts';
import { fragmentOf, readFragment } from '../../../src/stage/features/library/link.ts';
import { fileName } from '../../../src/stage/shell/download.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

describe('a share link', () => {
  const LINK = fixture('link-version-1.txt').trim();

  it('of version 1 opens', async () => {
    expect(await readFragment(LINK)).toEqual({ name: 'my gig', source: '// Café\ns("kick*4")' });
  });

  it('carries any text', async () => {
    const property = fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (source) => {
      const set = { name: 'a&b=#c', source };
      expect(await readFragment(await fragmentOf(set))).toEqual(set);
    });
    await fc.assert(property, { seed: 6, numRuns: 30 });
  });

  it('is refused if it is damaged, newer, or unpacks to more than a set may be', async () => {
    for (const link of [LINK.slice(0, 20), LINK.replace(/(?<=1\..{9})./, '0'), '#set=1.%%', '#set=']) {
      await expect(readFragment(link)).rejects.toThrow('cut short or damaged');
    }
    await expect(readFragment(LINK.replace('=1.', '=2.'))).rejects.toThrow('newer');
    await expect(readFragment(await fragmentOf({ name: '', source: ' '.repeat(3e6) }))).rejects.toThrow(
      '1 MB',
    );
  });
});

describe('a file that is opened', () => {
  const read = (name, content) => readIncoming(new File([content], name));
  const SAMPLES = {
    set: '// Café\ns("kick")\n',
    take: '{"busker":"take","version":1}\n{"at":0,"do":"evaluate","source":"// Café"}\n',
    library: fixture('export-version-1.jsonl'),
  };

  it.each(Object.entries(SAMPLES))('is known for a %s, however it was saved', async (is, text) => {
    const clean = await read('file.txt', text);
    expect(clean.is).toBe(is);
    for (const bytes of [
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      Buffer.from(text, 'latin1'),
      Buffer.from(text, 'utf16le'),
    ]) {
      expect(await read('file.txt', bytes)).toEqual(clean);
    }
  });

  it('is refused with the cause', async () => {
    await expect(read('a.jsonl', `# notes\n${SAMPLES.library}`)).rejects.toThrow('begins with the line');
    await expect(read('a.wav', 'ID3')).rejects.toThrow('does not begin as a WAV file');
    await expect(read('a.busk', ' '.repeat(2 ** 20 + 1))).rejects.toThrow('larger than 1 MB');
  });
});

describe('names', () => {
  it('never become paths', () => {
    expect(fileName(`${'a'.repeat(100)} cbm1`, 'wav')).toBe(`${'a'.repeat(75)} cbm1.wav`);
    expect(['../../x', 'C:\\a', '', 'né.BUSK'].map((name) => fileName(name, 'busk'))).toEqual([
      '______x.busk',
      'C__a.busk',
      'untitled.busk',
      'né.busk',
    ]);
  });

  it("find a dropped sample whatever its folder and case, but not another folder's", () => {
    const files = new SetFiles();
    files.replace([
      { path: 'Kick.WAV', bytes: Uint8Array.of(1) },
      { path: 'a/hat.wav', bytes: Uint8Array.of(2) },
    ]);
    expect([...files.read('kit\\kick.wav'), ...files.read('a/hat.wav')]).toEqual([1, 2]);
    expect(() => files.read('b/hat.wav')).toThrow("There is no file 'b/hat.wav'");
  });
});
