import { basename } from 'node:path';
import { readText } from '../files.ts';
import { reply, type StageServer } from './stage-server.ts';

/** Gives the page the set that `busker play` was started with. Throws at once if it cannot be read. */
export function serveSet(server: StageServer, path: string): void {
  readText(path);
  server.facts.set('set', () => ({ name: basename(path) }));
  server.routes.set('GET /api/set', (_request, response) => reply(response, 200, readText(path)));
}
