import { chmodSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serveSet } from '../../src/cli/server/set-file.ts';
import { StageServer } from '../../src/cli/server/stage-server.ts';
import { folderWith } from './run-cli.ts';

async function serving(files, name = 'gig/my.busk', prepare = (_path) => {}) {
  const { path } = folderWith({ 'page/index.html': '<head></head>', ...files });
  prepare(path);
  const server = new StageServer({ folder: path('page') });
  serveSet(server, path(name));
  await server.listen(0);
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.port}/`;
  const { id } = JSON.parse(decodeURIComponent(/content="(.*?)"/.exec(await (await fetch(url)).text())[1]));
  const ask = (route, query = {}, request = {}) =>
    fetch(`${url}api/${route}?${new URLSearchParams({ id, ...query })}`, request);
  const save = (body, query = {}, headers = {}) =>
    ask('set', query, { method: 'PUT', body: JSON.stringify(body), headers });
  return { path, ask, save, onDisk: () => readFileSync(path(name), 'utf8') };
}

describe('the served set', () => {
  it('is replaced whole, through a link, with its mode and line ends', async () => {
    const { path, save } = await serving(
      { 'gig/real.busk': Buffer.from('\ufeffé\r\n', 'utf16le') },
      'gig/my.busk',
      (path) => {
        chmodSync(path('gig/real.busk'), 0o640);
        symlinkSync('real.busk', path('gig/my.busk'));
      },
    );
    const before = statSync(path('gig/real.busk'));
    expect((await save({ base: 'é\n', text: 'ü\nx' })).status).toBe(200);
    const after = statSync(path('gig/real.busk'));
    expect(readFileSync(path('gig/real.busk'), 'utf8')).toBe('ü\r\nx');
    expect([after.mode, after.ino === before.ino]).toEqual([before.mode, false]);
    expect(lstatSync(path('gig/my.busk')).isSymbolicLink()).toBe(true);
    expect(readdirSync(path('gig'))).toEqual(['my.busk', 'real.busk']);
  });

  it("is not written over another editor's text, and is written again if it has gone", async () => {
    const { path, save, onDisk } = await serving({ 'gig/my.busk': 'theirs' });
    const refusal = await save({ base: 'old', text: 'mine' });
    expect([refusal.status, await refusal.text(), onDisk()]).toEqual([409, 'theirs', 'theirs']);
    rmSync(path('gig/my.busk'));
    await save({ base: 'old', text: 'mine' });
    expect(onDisk()).toBe('mine');
  });

  it("is not written by a bad request, an earlier run's page or another site's", async () => {
    const { save, onDisk } = await serving({ 'gig/my.busk': 'a' });
    const edit = { base: 'a', text: 'b' };
    const answers = [
      await save({ text: 7 }),
      await save(edit, { id: 'other' }),
      await save(edit, {}, { Origin: 'null' }),
    ];
    expect([...answers.map(({ status }) => status), onDisk()]).toEqual([400, 410, 403, 'a']);
  });

  it('is only read if it is a take', async () => {
    const { save } = await serving({ 'a.take': 'x' }, 'a.take');
    expect((await save({ base: 'x', text: 'y' })).status).toBe(404);
  });

  it('gives the WAV files in its folder, and nothing else', async () => {
    const files = {
      'gig/my.busk': '',
      'gig/kit/a.wav': 'near',
      'gig/notes.txt': 'private',
      'far.wav': 'far',
    };
    const { path, ask } = await serving(files);
    symlinkSync(path('far.wav'), path('gig/link.wav'));
    const found = await ask('sample', { path: 'kit/a.wav' });
    expect(await found.text()).toBe('near');
    expect((await ask('sample', { path: 'kit/a.wav', unless: found.headers.get('ETag') })).status).toBe(204);
    for (const name of ['../far.wav', '..\\far.wav', path('far.wav'), 'link.wav', 'notes.txt', 'kit', '']) {
      expect((await ask('sample', { path: name })).status).toBe(404);
    }
  });
});
