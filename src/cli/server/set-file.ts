import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, readFileSync, realpathSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import * as v from 'valibot';
import writeFileAtomic from 'write-file-atomic';
import { looksLikeTake } from '../../sequencer/take.ts';
import { attempt, readerBeside, readText } from '../files.ts';
import { isFromThisComputer } from './guard.ts';
import { type Route, reply, type StageServer } from './stage-server.ts';

/** Two texts of a set's greatest size, with room for JSON's escapes. */
const MOST_BODY_BYTES = 16 * 2 ** 20;

/** `base` is the text that the page believes the file to hold. */
const SAVE = v.object({ base: v.optional(v.string()), text: v.string() });

const digest = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('base64url').slice(0, 22);

const queryOf = ({ url = '' }: IncomingMessage): URLSearchParams =>
  new URLSearchParams(url.replace(/^[^?]*/, ''));

async function readSave(request: IncomingMessage): Promise<v.InferOutput<typeof SAVE> | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  try {
    return size > MOST_BODY_BYTES ? undefined : v.parse(SAVE, JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    return undefined;
  }
}

/** Always UTF-8, with the line ends that the file had. The file is whole at every moment, and a link stays a link. */
function writeSet(path: string, text: string): void {
  attempt('write', path, () => {
    const exists = existsSync(path);
    // Renaming over a read-only file would succeed.
    if (exists) accessSync(path, constants.W_OK);
    const hadCrLf = exists && /\r\0?\n/.test(readFileSync(path, 'latin1'));
    writeFileAtomic.sync(path, hadCrLf ? text.replace(/\r?\n/g, '\r\n') : text);
  });
}

async function save(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const wanted = await readSave(request);
  if (!wanted) return reply(response, 400, 'a save is JSON with "base" and "text", of at most 16 MB');
  // Nothing is awaited from here on, so no other save can come between the look and the write.
  const onDisk = existsSync(path) ? readText(path) : undefined;
  if (onDisk !== wanted.text) {
    if (onDisk !== undefined && onDisk !== wanted.base) return reply(response, 409, onDisk);
    writeSet(path, wanted.text);
  }
  reply(response, 200, '');
}

function sendSample(
  read: (path: string) => Uint8Array,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const query = queryOf(request);
  const path = query.get('path') ?? '';
  let bytes: Uint8Array;
  try {
    bytes = read(path);
  } catch (error) {
    reply(response, 404, (error as Error).message);
    return;
  }
  const version = digest(bytes);
  if (!/\.wav$/i.test(path) && Buffer.from(bytes.subarray(8, 12)).toString() !== 'WAVE') {
    reply(response, 404, 'only WAV files are served');
  } else if (query.get('unless') === version) {
    reply(response, 204, '');
  } else {
    response.writeHead(200, { 'Content-Type': 'audio/wav', 'Cache-Control': 'no-store', ETag: version });
    response.end(bytes);
  }
}

/**
 * Lets a page on this computer read and save the file that `busker play` was given, and read the samples beside it.
 * A take is only read. Throws at once if the file cannot be read.
 */
export function serveSet(server: StageServer, path: string): void {
  const isTake = looksLikeTake(readText(path)) || /\.take$/i.test(path);
  const id = digest(realpathSync(path));
  const read = readerBeside(path);
  const add = (name: string, route: Route): void => {
    server.routes.set(name, (request, response) => {
      const asked = queryOf(request).get('id');
      if (!isFromThisComputer(request))
        return reply(response, 403, 'only the computer that serves a set may open it');
      // A page left over from an earlier run on this port must not save into this run's file.
      if (asked !== id && (asked !== null || request.method !== 'GET')) {
        return reply(response, 410, 'busker play now serves another file');
      }
      return route(request, response);
    });
  };
  server.facts.set('set', (request) =>
    isFromThisComputer(request) ? { id, name: basename(path), isTake } : undefined,
  );
  add('GET /api/set', (_request, response) => reply(response, 200, readText(path)));
  add('GET /api/sample', (request, response) => sendSample(read, request, response));
  if (!isTake) add('PUT /api/set', (request, response) => save(path, request, response));
}
