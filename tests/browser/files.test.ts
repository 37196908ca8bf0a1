import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { encodeFrames, FRAME_BYTES, wavHeader } from '../../src/rack/wav.ts';
import { folderOf } from '../support/folder.ts';
import { fundamental, peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { button, downloadOf, notice, reload, storedTexts } from './support/library.ts';
import { serve } from './support/serve.ts';

const rig = useBrowser();

function sineWav(hertz, frames = 44_100) {
  const left = Float32Array.from(
    { length: frames },
    (_, frame) => Math.sin((2 * Math.PI * hertz * frame) / 44_100) / 2,
  );
  const bytes = new Uint8Array(frames * FRAME_BYTES);
  encodeFrames({ left, right: left }, frames, bytes, 0);
  return Buffer.concat([wavHeader(frames, 44_100), bytes]);
}

async function served(...words) {
  const server = await serve(...words);
  onTestFinished(() => server.stop());
  return server;
}

const whenKept = (stage) => stage.waitFor(() => navigator.serviceWorker.controller !== null);

describe('busker play my.busk', () => {
  it('saves back, follows another editor, and keeps both sides of a conflict', async () => {
    const path = folderOf({ 'my.busk': '// one\r\n' });
    const onDisk = () => readFileSync(path('my.busk'), 'utf8');
    const stage = await rig.open({ url: (await served(path('my.busk'))).url, serviceWorkers: 'block' });
    await expect.poll(() => stage.text()).toBe('// one\n');
    await stage.write('// two\n');
    await expect.poll(onDisk).toBe('// two\r\n');

    writeFileSync(path('new'), '// three');
    renameSync(path('new'), path('my.busk'));
    await expect.poll(() => stage.text()).toBe('// three');

    await stage.page.context().setOffline(true);
    await stage.write('// mine');
    writeFileSync(path('my.busk'), '// theirs');
    await stage.page.context().setOffline(false);
    await button(stage, 'Keep this text').waitFor();
    await reload(stage);
    await expect.poll(() => stage.text()).toBe('// mine');
    expect(onDisk()).toBe('// theirs');
    await button(stage, 'Keep this text').click();
    await expect.poll(onDisk).toBe('// mine');
    expect(await storedTexts(stage)).toEqual(['// mine', '// theirs']);
    expect(readdirSync(path())).toEqual(['my.busk']);
  });

  it("is never given an earlier run's file by the browser's cache, and opens with its server gone", async () => {
    const path = folderOf({ 'a.busk': '// a', 'b.busk': '// b' });
    const first = await served(path('a.busk'));
    const stage = await rig.open({ url: first.url });
    await whenKept(stage);
    await first.stop();
    const second = await served(path('b.busk'), '--port', new URL(first.url).port);
    await stage.write('// a, edited');
    await notice(stage, 'a.busk is not being saved');
    await reload(stage);
    await expect.poll(() => stage.text()).toBe('// b');
    await second.stop();
    await reload(stage);
    expect(await stage.page.locator('meta[name^="busker-"]').count()).toBe(0);
    expect(await storedTexts(stage)).toEqual(['// a, edited', '// b']);
    expect(readFileSync(path('b.busk'), 'utf8')).toBe('// b');
  });
});

describe('samples', () => {
  const pitchOfFirstNote = async (stage) => fundamental(await stage.soundOfCycles(0.05, 0.2));

  it('are dropped on the stage and kept, and a recording is a download', async () => {
    const stage = await rig.open({ serviceWorkers: 'block' });
    await stage.write('');
    const dataTransfer = await stage.page.evaluateHandle((base64) => {
      const transfer = new DataTransfer();
      transfer.items.add(
        new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], 'my `tone.wav'),
      );
      return transfer;
    }, sineWav(500).toString('base64'));
    await stage.page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
    await button(stage, 'Use it').click();
    await stage.page.keyboard.insertText('script(rdsp, `*rlisten 10 : *rsave "../out"`)');
    await reload(stage);
    const saved = await downloadOf(stage, async () => expect((await stage.play()).diagnostics).toEqual([]));
    expect([saved.name, saved.bytes.length]).toEqual(['out.wav', 44 + 4410 * 4]);
    expect(await pitchOfFirstNote(stage)).toBeCloseTo(500, -1);
  });

  it('come from beside a served set, and never from outside its folder', async () => {
    const set = (file) => `script(rdsp, \`*rload 1 ${file}\n*rload 2 kit/b.wav\`)\ns("sample:1").to(rdsp)`;
    const tone = sineWav(700);
    const path = folderOf({
      'gig/my.busk': set('kit/a.wav'),
      'gig/kit/a.wav': tone,
      'gig/kit/b.wav': tone,
      'far.wav': tone,
    });
    const stage = await rig.open({ url: (await served(path('gig/my.busk'))).url, serviceWorkers: 'block' });
    await expect.poll(async () => (await stage.play()).diagnostics).toEqual([]);
    expect(await pitchOfFirstNote(stage)).toBeCloseTo(700, -1);
    const [response] = await Promise.all([
      stage.page.waitForResponse(/far\.wav/),
      stage.write(set('../far.wav')),
    ]);
    expect(response.status()).toBe(404);
    expect((await stage.play()).diagnostics[0].message).toContain("There is no file '../far.wav'");
  });
});

describe('the built page under a sub-path', () => {
  const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

  it('plays on when a new version is deployed, and then opens with no network', async () => {
    const path = folderOf({});
    cpSync('dist/stage', path('gigs'), { recursive: true });
    const host = createServer(({ url }, response) => {
      const file = path(new URL(url, 'http://localhost').pathname.replace(/\/$/, '/index.html'));
      if (!existsSync(file)) return response.writeHead(404).end();
      const headers = { 'Content-Type': TYPES[extname(file)] ?? 'text/plain', 'Cache-Control': 'no-store' };
      return response.writeHead(200, headers).end(readFileSync(file));
    });
    await once(host.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => host.close());
    const stage = await rig.open({ url: `http://127.0.0.1:${host.address().port}/gigs/` });
    await whenKept(stage);
    await stage.play('s("kick*4")');

    writeFileSync(path('gigs/sw.js'), '\n// A new version.', { flag: 'a' });
    await stage.page.evaluate(async () => {
      window.registration = await (await navigator.serviceWorker.ready).update();
    });
    await stage.waitFor(() => window.registration.waiting !== null);
    const now = await stage.now();
    expect(peak(await stage.sound(now, now + 1))).toBeGreaterThan(0.1);
    expect(await stage.events('started')).toHaveLength(1);

    host.close();
    host.closeAllConnections();
    await reload(stage);
    await expect.poll(() => stage.text()).toBe('s("kick*4")');
    await stage.play();
    expect(peak(await stage.soundOfCycles(0, 0.25))).toBeGreaterThan(0.1);
    await stage.page.keyboard.press('Control+Shift+o');
    await stage.page.getByRole('list', { name: 'Pieces' }).getByText('welcome', { exact: true }).waitFor();
  });
});
