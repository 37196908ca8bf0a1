import * as v from 'valibot';
import { version } from '../../../package.json';
import { toBase64 } from '../base64.ts';
import { type Bodies, oneLine, SCHEMAS } from './schema.ts';
import { MOST_BYTES, PRESENCE, type Role, readTopic, type Topic, writeTopic } from './topics.ts';

/** Built-in firmware does not travel, so the two ends must be of one release as well as one protocol. */
export const VERSION = { protocol: 1, release: version } as const;

const REMEMBERED_TOPICS = 1024;
const ENVELOPE = v.object({
  protocol: v.pipe(v.number(), v.safeInteger()),
  release: v.pipe(v.string(), v.maxLength(40)),
  number: v.optional(v.unknown()),
  body: v.optional(v.unknown()),
});
const NUMBER = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

export type Publish = (topic: string, payload: string, retain: boolean) => void;
export type Drops = Record<'duplicate' | 'stale' | 'oversized' | 'malformed', number>;

export interface Address<Own extends Role = Role> {
  readonly room: string;
  readonly role: Own;
  readonly id: string;
}

type Other<Own extends Role> = Own extends 'stage' ? 'host' : 'stage';

export type Letter<From extends Role> = { readonly sender: string } & (
  | {
      [Kind in keyof Bodies<From>]: { kind: Kind; body: Bodies<From>[Kind]; number: number };
    }[keyof Bodies<From>]
  /** Its last will. */
  | { kind: 'gone' }
  | { kind: 'foreign'; version: string }
);

export const describeVersion = ({ protocol, release }: { protocol: number; release: string }): string =>
  `Busker ${oneLine(release)} (protocol ${protocol})`;

/** It looks at the holder, since Node's `Buffer` has been through its own `toJSON` by now. */
function withBytes(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  return original instanceof Uint8Array ? { base64: toBase64(original) } : value;
}

export const toJson = (value: unknown): string => JSON.stringify(value, withBytes);

/** Seals and opens the messages of one stage or host. Whatever is not in order is dropped and counted. */
export class Post<Own extends Role> {
  readonly address: Address<Own>;
  readonly drops: Drops = { duplicate: 0, stale: 0, oversized: 0, malformed: 0 };
  readonly bytes = { sent: 0, received: 0 };
  private readonly publish: Publish;
  private readonly decoder = new TextDecoder('utf-8', { fatal: true });
  /** Messages are numbered by topic, since only within a topic does MQTT keep their order. */
  private readonly sent = new Map<string, number>();
  private readonly seen = new Map<string, number>();

  constructor(address: Address<Own>, publish: Publish) {
    this.address = address;
    this.publish = publish;
  }

  get dropped(): number {
    return Object.values(this.drops).reduce((sum, count) => sum + count);
  }

  /** Returns the message's number. */
  send<Kind extends keyof Bodies<Own> & string>(
    kind: Kind,
    body: Bodies<Own>[Kind],
    recipient?: string,
  ): number {
    const { room, role, id } = this.address;
    const topic = writeTopic({ room, role, sender: id, kind, recipient });
    const number = (this.sent.get(topic) ?? 0) + 1;
    this.sent.set(topic, number);
    const payload = toJson({ ...VERSION, number, body });
    if (payload.length > MOST_BYTES[role]) {
      this.drops.oversized++;
    } else {
      this.bytes.sent += topic.length + payload.length;
      this.publish(topic, payload, kind === PRESENCE[role]);
    }
    return number;
  }

  open(name: string, payload: Uint8Array, isRetained: boolean): Letter<Other<Own>> | undefined {
    this.bytes.received += name.length + payload.length;
    const topic = readTopic(name);
    const schema = topic && this.schemaOf(topic);
    if (!topic || !schema) return this.drop('malformed');
    const { sender, kind, role } = topic;
    if (payload.length > MOST_BYTES[role]) return this.drop('oversized');
    const isPresence = kind === PRESENCE[role];
    if (payload.length === 0 && isPresence) return { sender, kind: 'gone' };
    try {
      const envelope = v.parse(ENVELOPE, JSON.parse(this.decoder.decode(payload)));
      if (envelope.protocol !== VERSION.protocol || envelope.release !== VERSION.release) {
        return isPresence
          ? { sender, kind: 'foreign', version: describeVersion(envelope) }
          : this.drop('malformed');
      }
      const number = v.parse(NUMBER, envelope.number);
      const body = v.parse(schema, envelope.body, { abortEarly: true });
      if (!this.isNew(name, number, isRetained)) return undefined;
      return { sender, kind, body, number } as Letter<Other<Own>>;
    } catch {
      return this.drop('malformed');
    }
  }

  private schemaOf({ room, role, kind, recipient }: Topic): v.GenericSchema | undefined {
    const isForOne = kind === 'feed' || kind === 'pong';
    if (room !== this.address.room || role === this.address.role) return undefined;
    if (recipient !== (isForOne ? this.address.id : undefined)) return undefined;
    const schemas: Record<string, v.GenericSchema> = SCHEMAS[role];
    return Object.hasOwn(schemas, kind) ? schemas[kind] : undefined;
  }

  private isNew(topic: string, number: number, isRetained: boolean): boolean {
    const last = this.seen.get(topic) ?? 0;
    if (number <= last) {
      // A broker rightly repeats what it retains to a client that comes back.
      if (!isRetained) this.drop(number === last ? 'duplicate' : 'stale');
      return false;
    }
    this.seen.delete(topic);
    this.seen.set(topic, number);
    const [quietest] = this.seen.keys();
    if (this.seen.size > REMEMBERED_TOPICS) this.seen.delete(quietest);
    return true;
  }

  private drop(cause: keyof Drops): undefined {
    this.drops[cause]++;
    return undefined;
  }
}
