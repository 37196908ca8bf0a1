import { createHash, timingSafeEqual } from 'node:crypto';
import { Duplex } from 'node:stream';
import { Aedes, type AuthenticateError, type Client } from 'aedes';
import { type WebSocket, WebSocketServer } from 'ws';
import {
  HOST_KINDS,
  hostFilters,
  ID,
  MOST_BYTES,
  PRESENCE,
  type Role,
  readTopic,
  stageFilters,
} from '../../bus/mqtt/topics.ts';
import { type Meter, packetMeter } from './broker-meter.ts';
import type { Upgrade } from './stage-server.ts';

/** A client that has this much waiting for it is cut off, and catches up when it comes back. */
const MOST_WAITING_BYTES = 2 ** 23;
/** A message somewhat over its limit is passed on, to be counted where it is dropped. A larger one ends the connection. */
const MOST_PACKET_BYTES = 4 * MOST_BYTES.stage;
const MOST_CONNECTIONS = 256;
const NOT_AUTHORIZED = 5;

export interface BrokerKeys {
  readonly room: string;
  readonly tokens: Readonly<Record<Role, string>>;
}

const digest = (secret: string | Uint8Array): Buffer => createHash('sha256').update(secret).digest();

/** It never asks the broker to wait, or one pulled cable would hold up every other host. */
function streamOf(socket: WebSocket, fits: Meter): Duplex {
  const stream = new Duplex({
    writableHighWaterMark: MOST_WAITING_BYTES,
    read(): void {},
    writev(chunks, done): void {
      if (socket.bufferedAmount > MOST_WAITING_BYTES) socket.terminate();
      else socket.send(Buffer.concat(chunks.map(({ chunk }) => chunk)));
      done();
    },
    destroy(error, done): void {
      socket.close();
      done(error);
    },
  });
  socket.on('message', (data: Buffer) => (fits(data) ? stream.push(data) : socket.terminate()));
  socket.on('close', () => stream.destroy());
  socket.on('error', () => socket.terminate());
  return stream;
}

/** Starts Aedes, and gives the handler that joins a WebSocket to it. A client's token decides its role. */
export async function startBroker({ room, tokens }: BrokerKeys): Promise<Upgrade> {
  const roles = new WeakMap<Client, Role>();
  const holders = new Map<string, { readonly client: Client; readonly secret: string }>();

  const broker = await Aedes.createBroker({
    connectTimeout: 10_000,
    authenticate(client, secret = '', password, done): void {
      const role = (['stage', 'host'] as const).find((each) =>
        timingSafeEqual(digest(tokens[each]), digest(password ?? '')),
      );
      // Joining under an id throws out whoever has it, so only that same client may.
      const isFree = (holders.get(client.id)?.secret ?? secret) === secret;
      if (!role || !isFree) {
        done(
          Object.assign(new Error('not authorized'), { returnCode: NOT_AUTHORIZED }) as AuthenticateError,
          false,
        );
        return;
      }
      roles.set(client, role);
      holders.set(client.id, { client, secret });
      client.conn.once('close', () => holders.get(client.id)?.client === client && holders.delete(client.id));
      done(null, true);
    },
    authorizePublish(client, packet, done): void {
      const topic = readTopic(packet.topic);
      const role = client && roles.get(client);
      const isOwn = topic?.room === room && topic.role === role && topic.sender === client?.id;
      if (!isOwn || (role === 'host' && (topic.recipient || !HOST_KINDS.includes(topic.kind)))) {
        done(new Error('a client may publish only under its own role and id'));
        return;
      }
      packet.retain &&= topic.kind === PRESENCE[topic.role];
      done(null);
    },
    authorizeSubscribe(client, subscription, done): void {
      const filters = roles.get(client) === 'stage' ? stageFilters(room) : hostFilters(room, client.id, true);
      done(null, ID.test(client.id) && filters.includes(subscription.topic) ? subscription : null);
    },
    // A session that outlived its client would have the broker queue messages for ever.
    preConnect: (_client, packet, done) => done(null, packet.clean !== false),
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_PACKET_BYTES });
  return (request, connection, head) => {
    if (sockets.clients.size >= MOST_CONNECTIONS) connection.destroy();
    else {
      sockets.handleUpgrade(request, connection, head, (socket) =>
        broker.handle(streamOf(socket, packetMeter(MOST_PACKET_BYTES))),
      );
    }
  };
}
