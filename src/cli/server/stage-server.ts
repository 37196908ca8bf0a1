import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import sirv from 'sirv';
import { causeOf, UserError } from '../errors.ts';
import { LOOPBACK_NAMES, refusal } from './guard.ts';

export interface ServerOptions {
  /** The folder of the built page. */
  readonly folder: string;
  /** The address to listen on, and the names besides loopback's by which it may be reached. */
  readonly address?: string;
  readonly names?: readonly string[];
  readonly tls?: { readonly key: string; readonly cert: string };
}

export type Route = (request: IncomingMessage, response: ServerResponse) => void | Promise<void>;
export type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
/** Gives what the page reads with `served(name)`, or nothing for a visitor who is not to know. */
export type Fact = (request: IncomingMessage) => unknown;

const pathOf = ({ url = '/' }: IncomingMessage): string => url.split('?')[0];

export function reply(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' });
  response.end(body);
}

/** Serves the built page. Every request and upgrade passes the Host and Origin checks before any handler sees it. */
export class StageServer {
  /** By method and path, as in `GET /api/set`. */
  readonly routes: Map<string, Route> = new Map();
  /** By path. */
  readonly upgrades: Map<string, Upgrade> = new Map();
  readonly facts: Map<string, Fact> = new Map();
  readonly scheme: 'http' | 'https';
  private readonly options: ServerOptions;
  private readonly server: Server;
  private readonly files: ReturnType<typeof sirv>;

  constructor(options: ServerOptions) {
    this.options = options;
    this.scheme = options.tls ? 'https' : 'http';
    this.files = sirv(options.folder, { dev: true, etag: true, extensions: [] });
    this.server = options.tls ? createSecureServer(options.tls) : createServer();
    this.server.on('request', (request, response) => void this.answer(request, response));
    this.server.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
    for (const path of ['/', '/index.html']) {
      for (const method of ['GET', 'HEAD']) {
        this.routes.set(`${method} ${path}`, (request, response) => this.sendPage(request, response));
      }
    }
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  get url(): string {
    return `${this.scheme}://localhost:${this.port}/`;
  }

  /** Port 0 takes any that is free. */
  async listen(port: number): Promise<void> {
    try {
      await once(this.server.listen(port, this.options.address ?? '127.0.0.1'), 'listening');
    } catch (error) {
      const busy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      const cause = busy ? 'it is in use, perhaps by another Busker' : causeOf(error);
      throw new UserError(`busker: cannot serve on port ${port}: ${cause}. Choose another with --port.`);
    }
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private refusalOf({ headers }: IncomingMessage): string | undefined {
    return refusal(headers, this.scheme, [...LOOPBACK_NAMES, ...(this.options.names ?? [])]);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    response.setHeader('Content-Security-Policy', "frame-ancestors 'self'");
    const refused = this.refusalOf(request);
    const route = this.routes.get(`${request.method} ${pathOf(request)}`);
    const notFound = (): void => reply(response, 404, 'There is nothing here.');
    try {
      if (refused) reply(response, 403, refused);
      else if (route) await route(request, response);
      else if (request.method === 'GET' || request.method === 'HEAD') this.files(request, response, notFound);
      else notFound();
    } catch (error) {
      if (response.headersSent) response.destroy();
      else reply(response, 500, causeOf(error));
    }
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const handler = this.upgrades.get(pathOf(request));
    if (this.refusalOf(request)) socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else if (handler) handler(request, socket, head);
    else socket.end('HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n');
  }

  private async sendPage(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const page = await readFile(join(this.options.folder, 'index.html'), 'utf8');
    const tags = [...this.facts].map(([name, fact]) => {
      const content = encodeURIComponent(JSON.stringify(fact(request)) ?? '');
      return `<meta name="busker-${name}" content="${content}">`;
    });
    reply(response, 200, page.replace('</head>', `${tags.join('')}</head>`), 'text/html');
  }
}
