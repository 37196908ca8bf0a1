import { describe, expect, it } from 'vitest';
import { useBrowser } from './support/browser.ts';
import { button, downloadOf, notice, pick, reload, stored, storedTexts } from './support/library.ts';

const rig = useBrowser();
const open = (options = {}) => rig.open({ serviceWorkers: 'block', ...options });

const SCENES =
  'desk(cbm1, { level: 0.8 })\nscene(\'a\', 99, { k: s("kick") })\nscene(\'b\', 99, { h: s("hat") })';

describe('the library', () => {
  it('makes, renames, duplicates, deletes and brings back sets, whose names stay text', async () => {
    const stage = await open();
    const { page } = stage;
    const name = '<b>../gig</b>';
    const names = () => page.getByRole('list', { name: 'Your sets' }).locator('.rows-name').allTextContents();
    await page.keyboard.press('Control+Shift+o');
    await button(stage, 'New').click();
    await stage.write('s("clap")');
    await page.getByLabel("The set's name").fill(name);
    await page.keyboard.press('Enter');
    await expect.poll(names).toEqual([name]);

    await page.getByLabel('Find a set').focus();
    for (const key of ['ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
    await expect.poll(names).toEqual([`${name} (2)`, name]);
    await button(stage, `Delete ${name}`).click();
    await expect.poll(names).toEqual([`${name} (2)`]);
    await button(stage, 'Undo').click();
    await expect.poll(async () => (await names()).length).toBe(2);

    const saved = await downloadOf(stage, () => page.keyboard.press('Control+s'));
    expect([saved.name, String(saved.bytes)]).toEqual(['_b____gig__b_.busk', 's("clap")']);
    await page.getByRole('list', { name: 'Pieces' }).getByText('welcome', { exact: true }).click();
    await expect.poll(() => stage.text()).toContain('Ctrl+Enter');
  });

  it('keeps every evaluation, and restores one without losing what was never played', async () => {
    const stage = await open();
    for (const source of ['s("kick")', 'oops(', 's("hat")']) await stage.play(source);
    await stage.write('// unplayed');
    await stage.page.keyboard.press('Control+h');
    const rows = stage.page.getByRole('list', { name: 'History' }).getByRole('listitem');
    await rows.nth(2).getByRole('button').first().focus();
    for (const key of ['Tab', 'Enter']) await stage.page.keyboard.press(key);
    expect(await stage.text()).toBe('s("kick")');
    await expect
      .poll(async () => (await stored(stage, 'history')).map(({ source, outcome }) => `${outcome} ${source}`))
      .toEqual(['played s("kick")', 'failed oops(', 'played s("hat")', 'replaced // unplayed']);
  });

  it('opens a file in any encoding, and moves everything to another browser', async () => {
    const stage = await open();
    await pick(stage, {
      'café.busk': Buffer.from('\ufeff// Café\r\ns("clap")', 'utf16le'),
      'x.png': '\x89PNG\0\0',
    });
    await notice(stage, "'x.png' could not be opened. It is not a set");
    expect(await stage.text()).toBe('// Café\ns("clap")');
    await stage.play();
    await stage.press('Control+.', 'stopped');
    await expect.poll(async () => (await stored(stage, 'takeParts')).at(-1)?.text).toContain('stop');
    await stage.page.keyboard.press('Control+Shift+o');
    const { name, bytes } = await downloadOf(stage, () => button(stage, 'Export all').click());

    const other = await open();
    await pick(other, { [name]: bytes });
    await notice(other, 'Imported 1 new set, 1 take and 0 samples.');
    for (const store of ['sets', 'history'])
      expect(await stored(other, store)).toEqual(await stored(stage, store));
  });

  it('shares a set by a link, which neither plays nor overwrites', async () => {
    const stage = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
    await stage.write('s("tom") // ü');
    await stage.page.keyboard.press('Control+Shift+s');
    await notice(stage, 'on the clipboard');
    const link = await stage.page.evaluate(() => navigator.clipboard.readText());
    await stage.write('s("zap")');
    await expect.poll(() => storedTexts(stage)).toEqual(['s("zap")']);

    const guest = await open({ path: link, context: stage.page.context() });
    await notice(guest, 'came from a link');
    expect(await guest.text()).toBe('s("tom") // ü');
    expect(await storedTexts(guest)).toEqual(['s("tom") // ü', 's("zap")']);
    expect(await guest.events('started')).toEqual([]);
    await guest.page.evaluate((link) => location.assign(link), link.replace(/.{6}&name/, '&name'));
    await notice(guest, 'cut short or damaged');
  });
});

describe('nothing typed is lost', () => {
  it('to a reload in the very moment of typing', async () => {
    const stage = await open();
    await stage.write('s("kick")');
    await expect.poll(() => storedTexts(stage)).toEqual(['s("kick")']);
    await stage.page.keyboard.type(' // more');
    await reload(stage);
    await expect.poll(() => stage.text()).toBe('s("kick") // more');
    expect(await storedTexts(stage)).toEqual(['s("kick") // more']);
  });

  it('to a crash, after which one key resumes the scene with the desk, and the take is whole', async () => {
    const stage = await open();
    await stage.play(`bpm(240)\n${SCENES}`);
    await stage.page.getByLabel('cbm1 level').fill('0.5');
    await stage.page.keyboard.press('Control+2');
    await expect
      .poll(async () => (await stored(stage, 'sets'))[0]?.place)
      .toMatchObject({ scene: 'b', desk: [{}] });
    await expect.poll(async () => (await stored(stage, 'takes'))[0].to).toBeGreaterThan(1.5);
    const played = await stage.events('acted');
    const { level } = played.find((action) => action.do === 'desk');
    const session = await stage.page.context().newCDPSession(stage.page);
    await Promise.all([stage.page.waitForEvent('crash'), void session.send('Page.crash').catch(() => {})]);

    const next = await open({ context: stage.page.context() });
    await expect.poll(() => next.page.getByLabel('cbm1 level').inputValue()).toBe('0.5');
    await reload(next);
    await next.page.keyboard.press('Control+Shift+j');
    const take = await downloadOf(next, () => button(next, 'Download').click());
    const lines = String(take.bytes)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.slice(1)).toEqual([...played, { do: 'stop', at: expect.toSatisfy((at) => at > 1.5) }]);
    expect((await next.play()).source).toContain(SCENES);
    await expect
      .poll(async () => (await next.events('sections')).at(-1)[0])
      .toMatchObject({ scene: { name: 'b' }, desk: [{ machine: 'cbm1', level }] });
  });

  it('when one set is edited in two tabs', async () => {
    const first = await open();
    await first.write('// both');
    await expect.poll(() => storedTexts(first)).toEqual(['// both']);
    const second = await open({ context: first.page.context() });
    await expect.poll(() => second.text()).toBe('// both');
    await first.write('// first');
    await expect.poll(() => storedTexts(first)).toEqual(['// first']);
    await second.write('// second');
    await notice(second, "Both are kept: this one is 'welcome (2)'");
    expect(await storedTexts(first)).toEqual(['// first', '// second']);
    for (const [stage, text] of [
      [first, '// first'],
      [second, '// second'],
    ]) {
      await reload(stage);
      await expect.poll(() => stage.text()).toBe(text);
    }
  });

  it('when storage is full', async () => {
    const stage = await open();
    await stage.write('// before');
    await expect.poll(() => storedTexts(stage)).toEqual(['// before']);
    await stage.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.isFull = true;
      IDBObjectStore.prototype.put = function (...parameters) {
        if (window.isFull) throw new DOMException('', 'QuotaExceededError');
        return put.apply(this, parameters);
      };
    });
    await stage.write('// after');
    await notice(stage, "not saved: the browser's storage is full");
    expect(await storedTexts(stage)).toEqual(['// before']);
    expect(String((await downloadOf(stage, () => button(stage, 'Save as a file').click())).bytes)).toBe(
      '// after',
    );
    await stage.page.evaluate('window.isFull = false');
    await expect.poll(() => storedTexts(stage)).toEqual(['// after']);
  });

  it('when the library cannot be loaded', async () => {
    const first = await open();
    const context = first.page.context();
    await first.write('// weeks of work');
    await expect.poll(() => storedTexts(first)).toEqual(['// weeks of work']);
    const before = () => {
      indexedDB.open = () => {
        throw new DOMException('The disk failed.', 'UnknownError');
      };
    };
    const broken = await open({ context, before });
    await notice(broken, 'The library could not be read: The disk failed. Nothing in it has been changed.');
    await broken.write('// typed meanwhile');
    await reload(broken);
    expect(await broken.text()).toBe('// typed meanwhile');
    const mended = await open({ context });
    await expect.poll(() => storedTexts(mended)).toEqual(['// typed meanwhile', '// weeks of work']);
  });
});

describe('a thousand evaluations', () => {
  it("are all in the history and the take, and leave the page's memory flat", async () => {
    const stage = await open();
    const session = await stage.page.context().newCDPSession(stage.page);
    await stage.play(`s("~") // ${'x '.repeat(2500)}`);
    async function heapAfter(evaluations) {
      await stage.page.evaluate(async (evaluations) => {
        for (let done = 0; done < evaluations; done += 50) {
          tap.events = [];
          for (let press = 0; press < 50; press++)
            dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', ctrlKey: true }));
          while (tap.events.filter(({ name }) => name === 'evaluated').length < 50)
            await new Promise(setTimeout);
        }
        tap.events = [];
      }, evaluations);
      await stage.page.locator('.library-state[data-state="saved"]').waitFor();
      const end = await stage.page.evaluate(() => tap.outputs[0].context.currentTime + 3.5);
      await stage.untilSeconds(end);
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    }
    const [early, late] = [await heapAfter(200), await heapAfter(800)];
    // The texts alone of those 800 evaluations are 4 MB.
    expect(late - early).toBeLessThan(2e6);
    expect(await stored(stage, 'history')).toHaveLength(1001);
    const lines = async () =>
      (await stored(stage, 'takeParts'))
        .map(({ text }) => text)
        .join('')
        .trim()
        .split('\n').length;
    await expect.poll(lines).toBe(1002);
  });
});
