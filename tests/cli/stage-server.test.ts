import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { StageServer } from '../../src/cli/server/stage-server.ts';

const folder = mkdtempSync(join(tmpdir(), 'busker-'));
const server = new StageServer({ folder: join(folder, 'page') });

function ask(path, headers = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port: server.port, path, headers, agent: false })
      .on('response', async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
      .on('error', reject)
      .end();
  });
}

beforeAll(async () => {
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page', 'index.html'), '<head></head>');
  writeFileSync(join(folder, 'page', 'app.js'), 'code');
  writeFileSync(join(folder, 'private.txt'), 'private');
  server.facts.set('name', () => '"><script>$&');
  server.upgrades.set('/bus', (_request, socket) => socket.end('HTTP/1.1 204 No Content\r\n\r\n'));
  server.routes.set('GET /broken', () => Promise.reject(new Error('it broke')));
  await server.listen(0);
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

describe("the stage's server", () => {
  it('serves the page with its facts as text, whatever the view', async () => {
    const { body } = await ask('/?view=projector');
    const [, content] = /^<head><meta name="busker-name" content="([^"<>]*)"><\/head>$/.exec(body);
    expect(JSON.parse(decodeURIComponent(content))).toBe('"><script>$&');
    expect(await ask('/app.js')).toEqual({ status: 200, body: 'code' });
  });

  it.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/%', '/%00', '/missing'])(
    'has nothing at %s',
    async (path) => {
      expect((await ask(path)).status).toBe(404);
    },
  );

  it('refuses another Host or Origin, for requests and upgrades alike', async () => {
    const upgrade = { Connection: 'Upgrade', Upgrade: 'websocket' };
    for (const headers of [
      { Host: 'other.test' },
      { Host: 'localhost.other.test' },
      { Origin: 'http://other.test' },
      { Origin: 'http://127.0.0.1:1' },
      { Origin: 'null' },
    ]) {
      expect((await ask('/', headers)).status).toBe(403);
      expect((await ask('/bus', { ...upgrade, ...headers })).status).toBe(403);
    }
    expect((await ask('/bus', { ...upgrade, Origin: `http://127.0.0.1:${server.port}` })).status).toBe(204);
  });

  it('outlives a route that fails', async () => {
    expect(await ask('/broken')).toEqual({ status: 500, body: 'it broke' });
  });
});
