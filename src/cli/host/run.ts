import { realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { readJoinLink, type Ticket } from '../../bus/mqtt/join-link.ts';
import { LONGEST_NAME } from '../../bus/mqtt/schema.ts';
import { STANDARD_RACK } from '../../machines/catalogue.ts';
import type { RackReport } from '../../rack/report.ts';
import { AudioClock } from '../../stage/engine/audio-clock.ts';
import { HostSession, type HostStanding } from '../../stage/engine/host-session.ts';
import { warmUps } from '../../stage/engine/warm-ups.ts';
import { comment } from './commentary.ts';
import { listDevices } from './device.ts';
import type { FromRackThread, RackOptions, ToRackThread } from './messages.ts';
import { pinnedTo } from './pinned-socket.ts';

export interface HostFlags extends RackOptions {
  readonly join?: string;
  readonly machines?: readonly string[];
  readonly name?: string;
  readonly trim: number;
}

/** Nothing, if the set alone can say. */
function kindsOf(machines: readonly string[] | undefined): Set<string> | undefined {
  const known = STANDARD_RACK.filter(({ name }) => machines?.includes(name));
  return known.length === machines?.length ? new Set(known.map(({ kind }) => kind)) : undefined;
}

/** `busker host` from its start to its end. This thread keeps the link and builds firmware, and another plays. */
class Host {
  /** Settles when the rack has ended. */
  readonly over: Promise<void>;
  private readonly flags: HostFlags;
  private readonly ticket: Ticket;
  private readonly rack: Worker;
  private readonly clock = new AudioClock();
  private session: HostSession | undefined;
  private standing: HostStanding | undefined;
  private report: RackReport | undefined;
  private began = Number.POSITIVE_INFINITY;
  private hasJoined = false;
  private refusal: string | undefined;

  constructor(flags: HostFlags) {
    const { silent, device, record, seconds } = flags;
    this.flags = flags;
    if (flags.join === undefined)
      throw new Error('give the Join link that "busker play" prints, with --join.');
    this.ticket = readJoinLink(flags.join);
    this.rack = new Worker(join(dirname(realpathSync(process.argv[1])), 'rack-thread.js'), {
      workerData: { silent, device, record, seconds } satisfies RackOptions,
    });
    this.over = new Promise((resolve, reject) => {
      this.rack.on('error', reject);
      this.rack.on('message', (message: FromRackThread) =>
        message.type === 'ended' ? resolve() : this.hear(message),
      );
    });
    for (const warmUp of warmUps(kindsOf(flags.machines))) this.post(warmUp);
    this.post({ type: 'begin' });
    this.connect();
  }

  post(message: ToRackThread): void {
    this.rack.postMessage(message);
  }

  async leave(): Promise<void> {
    await this.session?.leave();
  }

  /** Throws if the host was refused, or its time ran out before it found a stage. */
  sumUp(): string {
    if (this.refusal) throw new Error(this.refusal);
    if (!this.hasJoined && this.flags.seconds !== undefined) {
      const cause = this.standing?.link.is === 'up' ? 'Is its page open?' : 'Is "busker play" running?';
      throw new Error(`no stage answered at ${this.broker}. ${cause}`);
    }
    return `Played ${this.report?.played ?? 0} triggers, ${this.report?.late ?? 0} late.`;
  }

  /** Without any login that its URL has. */
  private get broker(): string {
    return new URL(this.ticket.broker).host;
  }

  private connect(): void {
    const { ticket, clock } = this;
    const { machines = [], trim } = this.flags;
    const name = this.flags.name ?? [hostname(), ...machines.slice(0, 1)].join('/').slice(-LONGEST_NAME);
    this.session = new HostSession({
      ticket,
      claim: { name, machines, watches: false },
      socket: ticket.pin === undefined ? undefined : pinnedTo(ticket.pin),
      toRack: (message) => this.post(message),
      // Until the recording begins, the stage keeps the machines.
      heardAt: (system) => (clock.isKnown && system >= this.began ? clock.heardAt(system) : undefined),
      changed: (standing) => this.change(standing),
    });
    this.session.end.trim = trim / 1000;
  }

  private hear(message: Exclude<FromRackThread, { type: 'ended' }>): void {
    if (message.type === 'clock') this.clock.add(message.reading);
    else if (message.type === 'began') {
      this.began = message.system;
      const { record } = this.flags;
      if (record) console.log(`Recording: ${record} from ${new Date(message.system * 1000).toISOString()}`);
    } else {
      if (message.type === 'report') this.report = message.report;
      this.session?.hear(message);
    }
  }

  private change(standing: HostStanding): void {
    const { link, stage, refusal } = standing;
    comment(this.standing, standing, this.broker);
    this.standing = standing;
    this.hasJoined ||= stage === 'found';
    this.refusal ??=
      link.is === 'refused'
        ? `cannot join: ${link.cause}. Use the link that "busker play" prints now.`
        : refusal;
    if (this.refusal) this.post({ type: 'end' });
  }
}

export async function runHost(flags: HostFlags): Promise<void> {
  if (flags.device === 'list') {
    console.log((await listDevices()).join('\n'));
    return;
  }
  const host = new Host(flags);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => host.post({ type: 'end' }));
  await host.over.finally(() => host.leave());
  // The device's own threads would keep the process alive.
  process.stdout.write(`${host.sumUp()}\n`, () => process.exit(0));
}
