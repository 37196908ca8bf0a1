import { createHmac, randomBytes, X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { hostname, networkInterfaces } from 'node:os';
import { renderUnicodeCompact } from 'uqr';
import * as v from 'valibot';
import { BROKER_PATH, roomOf, type StagePass, writeJoinLink } from '../../bus/mqtt/join-link.ts';
import { UserError } from '../errors.ts';
import { pinOf } from '../pin.ts';
import { type BrokerKeys, startBroker } from './broker.ts';
import { isFromThisComputer, LOOPBACK_NAMES } from './guard.ts';
import { keep, readKept } from './kept.ts';
import type { ServerOptions, StageServer } from './stage-server.ts';

export interface NetworkFlags {
  readonly lan?: boolean;
  readonly broker?: string;
  readonly stageLogin?: string;
  readonly newLink?: boolean;
}

type Lan = Required<Pick<ServerOptions, 'address' | 'names' | 'tls'>>;

const SECRET = v.object({ version: v.literal(1), secret: v.pipe(v.string(), v.length(64)) });

/** The first is where other computers most likely find this one. Docker's bridges and the like come last. */
function lanAddresses(): string[] {
  const isVirtual = (name: string): number =>
    Number(/^(docker|br-|veth|virbr|vbox|vmnet|utun|tun|tap)/i.test(name));
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses = []]) =>
      addresses.filter(({ family, internal }) => family === 'IPv4' && !internal),
    )
    .map(({ address }) => address);
}

/** What the server needs to be reached from other computers. */
export async function lanOptions(): Promise<Lan> {
  const own = hostname()
    .toLowerCase()
    .replace(/\.local$/, '');
  const names = [...lanAddresses(), own, `${own}.local`];
  const { ownCertificate } = await import('./certificate.ts');
  const { key, cert } = await ownCertificate(names);
  return { address: '0.0.0.0', names, tls: { key, cert } };
}

/** They follow from a kept secret and the port, so that hosts find their way back to a stage that is started again. */
function tokensOf(port: number, isNew = false): BrokerKeys['tokens'] {
  const kept = isNew ? undefined : readKept('secret', SECRET);
  const { secret } = kept ?? keep('secret', { version: 1, secret: randomBytes(32).toString('hex') });
  const tokenOf = (role: string): string =>
    createHmac('sha256', secret).update(`${role} ${port}`).digest('hex').slice(0, 44);
  return { host: tokenOf('host'), stage: tokenOf('stage') };
}

function withLogin(broker: string, login: string | undefined): string {
  if (login === undefined) return broker;
  const colon = login.indexOf(':');
  const [username, password] = [login.slice(0, colon), login.slice(colon + 1)].map(encodeURIComponent);
  return Object.assign(new URL(broker), { username, password }).href;
}

function warnAbout(broker: URL): void {
  if (LOOPBACK_NAMES.includes(broker.hostname)) {
    console.error(`busker: warning: other computers cannot reach a broker at ${broker.hostname}`);
  } else if (broker.protocol === 'ws:') {
    console.error('busker: warning: browsers refuse a ws:// broker from an HTTPS page. Give a wss:// URL.');
  }
}

function isPerformers(request: IncomingMessage): boolean {
  return isFromThisComputer(request) && !/[?&]view=host\b/.test(request.url ?? '');
}

/** Lets hosts join a server that is listening, and gives the lines that invite them. */
export async function openNetwork(server: StageServer, flags: NetworkFlags, lan?: Lan): Promise<string> {
  const { broker, stageLogin } = flags;
  if (stageLogin !== undefined && broker === undefined)
    throw new UserError('busker: --stage-login needs --broker');
  const tokens = tokensOf(server.port, flags.newLink);
  const room = roomOf(tokens.host);
  const [address] = lan ? lanAddresses() : [];
  const pin = lan && pinOf(new X509Certificate(lan.tls.cert));
  const page = address ? `https://${address}:${server.port}/` : server.url;
  const link = writeJoinLink(page, { token: tokens.host, pin, broker });

  const pass: StagePass = broker
    ? { link, room, broker: withLogin(broker, stageLogin) }
    : { link, room, token: tokens.stage };
  server.facts.set('network', (request) => (isPerformers(request) ? pass : undefined));
  if (!broker) server.upgrades.set(BROKER_PATH, await startBroker({ room, tokens }));
  if (!lan) return `Join: ${link}`;

  if (!address) console.error('busker: warning: this computer is on no network, so only it can join');
  if (broker) warnAbout(new URL(broker));
  const { fingerprint256 } = new X509Certificate(lan.tls.cert);
  return `Join: ${link}\n${renderUnicodeCompact(link, { border: 2 })}\nCertificate (SHA-256): ${fingerprint256}`;
}
