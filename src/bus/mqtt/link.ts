import mqtt, { type IClientOptions, type MqttClient } from 'mqtt';
import type { Ticket } from './join-link.ts';
import type { Address } from './post.ts';
import { PRESENCE, randomId, writeTopic } from './topics.ts';

const QUICK_RETRY_MILLISECONDS = 100;
const SLOW_RETRY_MILLISECONDS = 1000;
const QUICK_RETRIES = 50;
/** MQTT's answers to a wrong login. */
const REFUSALS: readonly unknown[] = [4, 5];

export type LinkState =
  | { readonly is: 'up'; readonly cause?: undefined }
  | { readonly is: 'down'; readonly cause?: string }
  /** Trying again will not help, unless the other end changes. */
  | { readonly is: 'refused'; readonly cause: string };

export interface LinkListener {
  receive(topic: string, payload: Uint8Array, isRetained: boolean): void;
  connected?(): void;
}

/** An error of the connection that is the other end's doing, and not the network's. */
export class Refusal extends Error {
  /** The mqtt package passes on only errors that have a code. */
  readonly code = 'REFUSED';
}

/** A connection to a broker that mends itself. Nothing is queued while it is down, since old music is of no use. */
export class Link {
  state: LinkState = { is: 'down' };
  private readonly client: MqttClient;
  private readonly listener: LinkListener;
  private readonly presence: string;
  private filters: readonly string[] = [];
  private failures = 0;

  constructor(ticket: Ticket, { room, role, id }: Address, listener: LinkListener, socket?: object) {
    this.listener = listener;
    this.presence = writeTopic({ room, role, sender: id, kind: PRESENCE[role] });
    const options: IClientOptions = {
      clientId: id,
      // The name is a secret of this client's, by which the embedded broker keeps others from taking its id.
      ...(ticket.token && { username: randomId() + randomId(), password: ticket.token }),
      will: { topic: this.presence, payload: '', retain: true, qos: 0 },
      keepalive: 3,
      connectTimeout: 3000,
      reconnectPeriod: QUICK_RETRY_MILLISECONDS,
      reconnectOnConnackError: true,
      queueQoSZero: false,
      resubscribe: false,
      wsOptions: socket,
    };
    this.client = mqtt.connect(ticket.broker, options);
    this.client.on('message', (topic, payload, { retain }) => listener.receive(topic, payload, retain));
    this.client.on('connect', () => this.begin());
    this.client.on('error', (error) => this.fail(error));
    this.client.on('close', () => {
      if (++this.failures > QUICK_RETRIES) this.client.options.reconnectPeriod = SLOW_RETRY_MILLISECONDS;
      if (this.state.is === 'up') this.state = { is: 'down' };
    });
  }

  publish(topic: string, payload: string, retain: boolean): void {
    if (this.client.connected) this.client.publish(topic, payload, { retain }, () => {});
  }

  /** These take the place of the filters before. */
  listen(filters: readonly string[]): void {
    const unwanted = this.filters.filter((filter) => !filters.includes(filter));
    const added = filters.filter((filter) => !this.filters.includes(filter));
    this.filters = filters;
    if (!this.client.connected) return;
    if (unwanted.length > 0) this.client.unsubscribe(unwanted, () => {});
    if (added.length > 0) this.client.subscribe(added, () => {});
  }

  /** A broker sends no will for a client that says goodbye, so this sends its like. */
  async close(): Promise<void> {
    this.publish(this.presence, '', true);
    const patience = new Promise((resolve) => setTimeout(resolve, 500));
    await Promise.race([this.client.endAsync(!this.client.connected), patience]);
  }

  private begin(): void {
    this.failures = 0;
    this.client.options.reconnectPeriod = QUICK_RETRY_MILLISECONDS;
    this.client.subscribe([...this.filters], () => {});
    this.state = { is: 'up' };
    this.listener.connected?.();
  }

  private fail(error: Error & { code?: unknown }): void {
    if (error instanceof Refusal) {
      this.state = { is: 'refused', cause: error.message };
    } else if (REFUSALS.includes(error.code)) {
      this.failures = QUICK_RETRIES;
      this.state = { is: 'refused', cause: "the broker does not accept the link's token or login" };
    } else if (!this.client.connected) {
      this.state = { is: 'down', cause: error.message || String(error.code) };
    }
  }
}
