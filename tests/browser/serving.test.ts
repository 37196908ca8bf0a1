import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { serve } from './support/serve.ts';

const rig = useBrowser();

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

describe('busker play', () => {
  it('opens the set that it is given', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'busker-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'mine.busk'), '\ufeff// Café\r\ns("clap*2")');
    const server = await serve(join(folder, 'mine.busk'));
    onTestFinished(() => server.stop());
    expect(await (await rig.open({ url: server.url })).text()).toBe('// Café\ns("clap*2")');
  });

  it('says when its port is busy', async () => {
    const { port } = new URL(rig.server.url);
    await expect(serve('--port', port)).rejects.toThrow(
      /status 1: busker: cannot serve on port \d+: it is in use.*--port/,
    );
  });

  it('names the views when asked for one that it lacks', async () => {
    const { page } = await rig.open({ path: '?view=<i>nope', ready: '.cannot-open' });
    expect(await page.locator('.cannot-open').textContent()).toContain(
      "There is no view '<i>nope'. The views are: stage",
    );
    expect(page.workers()).toEqual([]);
  });
});

describe('the built page', () => {
  it('plays from a static host under a sub-path, having loaded less than 500 KB compressed', async () => {
    const served = new Map();
    const host = createServer(({ url }, response) => {
      const name = /^\/gigs\/([\w./-]*)/.exec(url)?.[1];
      const path = join('dist/stage', name || 'index.html');
      if (name === undefined || !existsSync(path)) return response.writeHead(404).end();
      served.set(path, gzipSync(readFileSync(path)).length);
      return response
        .writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'text/plain' })
        .end(readFileSync(path));
    });
    await once(host.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => host.close());
    const stage = await rig.open({
      url: `http://127.0.0.1:${host.address().port}/gigs/`,
      serviceWorkers: 'block',
    });
    await stage.play();
    expect(peak(await stage.soundOfCycles(0, 0.5))).toBeGreaterThan(0.1);
    expect([...served.keys()].join()).toContain('worklet');
    expect([...served.values()].reduce((sum, bytes) => sum + bytes)).toBeLessThan(500_000);
  });
});
