import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { openDB } from 'idb';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { OpenSet } from '../../../src/stage/features/library/open-set.ts';
import { formatArchive, parseArchive } from '../../../src/stage/features/library/store/archive.ts';
import { exportLibrary, importLibrary } from '../../../src/stage/features/library/store/backup.ts';
import { Library, storageCause } from '../../../src/stage/features/library/store/library.ts';
import { findRescues } from '../../../src/stage/features/library/store/rescue.ts';
import { emptyBin, listSets } from '../../../src/stage/features/library/store/sets.ts';
import { TakeLog } from '../../../src/stage/features/takes/take-log.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const EXPORTED = fixture('export-version-1.jsonl');
const STORED = JSON.parse(fixture('database-version-1.json'));

const texts = async (library) => (await listSets(library)).map(({ source }) => source).sort();

function freshLibrary() {
  vi.stubGlobal('indexedDB', new IDBFactory());
  return new Library();
}

async function libraryOfVersion1() {
  const library = freshLibrary();
  const old = await openDB(STORED.name, STORED.version, {
    upgrade(database) {
      for (const [name, { keyPath, records }] of Object.entries(STORED.stores)) {
        const store = database.createObjectStore(name, { keyPath });
        for (const record of records)
          store.put(record.bytes ? { ...record, bytes: Uint8Array.from(record.bytes) } : record);
      }
    },
  });
  old.close();
  return library;
}

const refuseWrites = () =>
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe('what version 1 stored', () => {
  it('opens whole, and exports as it did', async () => {
    const archive = await exportLibrary(await libraryOfVersion1());
    expect(parseArchive(await formatArchive(archive).text())).toEqual(parseArchive(EXPORTED));
    expect(archive.samples[0].bytes).toHaveLength(48);
  });

  it('imports whole, and once only', async () => {
    const library = freshLibrary();
    expect(await importLibrary(library, parseArchive(EXPORTED))).toEqual({
      sets: 2,
      takes: 1,
      samples: 1,
      renamed: [],
    });
    expect(await importLibrary(library, parseArchive(EXPORTED))).toEqual({
      sets: 0,
      takes: 0,
      samples: 0,
      renamed: [],
    });
    expect(await exportLibrary(library)).toEqual(parseArchive(EXPORTED));
  });

  it('takes in the text that a closing page left', async () => {
    const library = await libraryOfVersion1();
    const [[name, text]] = Object.entries(STORED.localStorage);
    vi.stubGlobal('localStorage', { length: 1, key: () => name, getItem: () => text, removeItem: vi.fn() });
    const [{ key, draft }] = findRescues();
    await new OpenSet(library, draft, key).store();
    expect(await texts(library)).toEqual(['// newer', 's("hat")']);
    expect(localStorage.removeItem).toHaveBeenCalledWith(name);
  });
});

describe('an import', () => {
  it('keeps a set or a sample that differs beside the one that is there', async () => {
    const library = await libraryOfVersion1();
    const other = parseArchive(EXPORTED.replace("scene('a', 4", "scene('a', 8").replace('fwGA', 'fwGB'));
    expect(await importLibrary(library, other)).toEqual({
      sets: 1,
      takes: 0,
      samples: 1,
      renamed: ['tick (2).wav'],
    });
    expect(await importLibrary(library, other)).toMatchObject({ sets: 0, samples: 0 });
    expect((await listSets(library)).map(({ name }) => name).sort()).toEqual([
      'Café <night>',
      'Café <night> (2)',
      'old',
    ]);
  });

  it('stores nothing if a part of it cannot be stored', async () => {
    const library = freshLibrary();
    const archive = { ...parseArchive(EXPORTED), samples: [{ path: 'x', bytes: () => {} }] };
    await expect(importLibrary(library, archive)).rejects.toThrow();
    expect(await texts(library)).toEqual([]);
  });

  it.each([
    [EXPORTED.replace('"version":1}', '"version":2}'), 'It is version 2, and this Busker reads version 1.'],
    [EXPORTED.slice(0, 300), 'Line 3 is cut off, or is not JSON.'],
    [EXPORTED.replace('{"is":"end"}', ''), 'It is cut short'],
    [EXPORTED.replace('"name":"old"', '"name":7'), 'In line 3, "name" must be text.'],
    [EXPORTED.replace('UklG', 'U!lG'), 'In line 6, "bytes" must be base64.'],
  ])('names the fault in a damaged file: %#', (text, message) => {
    expect(() => parseArchive(text)).toThrow(message);
  });
});

describe('saving', () => {
  it('begins within a second of a keystroke, however steady the typing', async () => {
    const library = freshLibrary();
    const write = vi.spyOn(library, 'write');
    const set = new OpenSet(library, { id: 'a', name: 'a', source: '' });
    for (let key = 0; key < 5; key++) {
      set.change({ source: `${set.source}x` });
      await vi.advanceTimersByTimeAsync(100);
    }
    expect(write).toHaveBeenCalledOnce();
  });

  it("keeps each tab's last text, in whatever order three tabs edit and play", async () => {
    const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom('edit', 'play', 'save')), { maxLength: 12 });
    const property = fc.asyncProperty(steps, async (moves) => {
      const library = freshLibrary();
      const tabs = [0, 1, 2].map(() => new OpenSet(library, { id: 'a', name: 'a', source: '' }));
      await tabs[0].store();
      for (const [index, [tab, move]] of moves.entries()) {
        if (move === 'edit') tabs[tab].change({ source: `edit ${index}` });
        else if (move === 'play') tabs[tab].remember(tabs[tab].source, 'played');
        else await tabs[tab].store();
      }
      await Promise.all(tabs.map((tab) => tab.store()));
      const edits = tabs.map(({ source }) => source).filter(Boolean);
      expect(await texts(library)).toEqual(edits.length > 0 ? edits.sort() : ['']);
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('keeps the text that a closing page rescued while an older one was being stored', async () => {
    const kept = new Map();
    vi.stubGlobal('localStorage', {
      setItem: (name, text) => kept.set(name, text),
      removeItem: (name) => kept.delete(name),
    });
    const library = freshLibrary();
    const set = new OpenSet(library, { id: 'a', name: 'a', source: 'older' });
    const storing = set.store();
    await Promise.resolve();
    set.change({ source: 'newer' });
    set.rescue();
    await storing;
    expect(await texts(library)).toEqual(['older']);
    expect([...kept.values()].map((text) => JSON.parse(text).source)).toEqual(['newer']);
    await set.saving.flush();
    expect(await texts(library)).toEqual(['newer']);
    expect(kept.size).toBe(0);
  });

  it('leaves a library of a newer Busker alone, and says why', async () => {
    const library = freshLibrary();
    (await openDB(STORED.name, 99)).close();
    const set = new OpenSet(library, { id: 'a', name: 'a', source: 'x' });
    await set.store();
    expect(storageCause(set.saving.failure.value)).toBe('a newer Busker has written the library');
  });

  it('holds a take through a full storage, and stores it when there is room', async () => {
    const library = freshLibrary();
    const log = new TakeLog(library, 'gig', 0);
    log.keep();
    log.add({ at: 0, do: 'evaluate', source: 'x' });
    await log.saving.flush();
    const refusal = refuseWrites();
    log.add({ at: 1, do: 'panic' });
    const text = await log.text();
    expect(text.split('\n').slice(1)).toEqual([
      '{"at":0,"do":"evaluate","source":"x"}',
      '{"at":1,"do":"panic"}',
      '',
    ]);
    expect(storageCause(log.saving.failure.value)).toBe("the browser's storage is full");
    refusal.mockRestore();
    await log.saving.flush();
    expect((await exportLibrary(library)).takes).toMatchObject([{ text, to: 1 }]);
  });

  it('empties the bin and nothing else', async () => {
    const library = await libraryOfVersion1();
    await emptyBin(library);
    expect(await exportLibrary(library)).toMatchObject({ sets: [{ id: 's1' }], history: [{}, {}] });
  });
});
