import { HostEnd, type HostRack, type Standing } from '../../bus/mqtt/host-end.ts';
import type { Ticket } from '../../bus/mqtt/join-link.ts';
import { Link, type LinkState } from '../../bus/mqtt/link.ts';
import { Post } from '../../bus/mqtt/post.ts';
import type { Claim } from '../../bus/mqtt/schema.ts';
import { hostFilters, randomId } from '../../bus/mqtt/topics.ts';
import { prepare } from '../../rack/prepare.ts';
import type { RackReport } from '../../rack/report.ts';
import { systemSeconds } from './audio-clock.ts';
import type { FromWorklet, ToWorklet } from './protocol.ts';
import { RackProgress } from './rack-progress.ts';

const TICK_MILLISECONDS = 25;
/** A rack that has not reported for this long has lost its device. */
const STALLED_SECONDS = 1;

export interface HostStanding extends Standing {
  readonly link: LinkState;
}

export interface HostOptions {
  readonly ticket: Ticket;
  readonly claim: Claim;
  /** Options for Node's WebSocket. */
  readonly socket?: object;
  toRack(message: ToWorklet): void;
  /** The time on the rack's clock that is heard at a time on the system's, once that is known. */
  heardAt(system: number): number | undefined;
  changed(standing: HostStanding): void;
}

/** Joins a rack on another thread to a stage on another computer. Both the browser's host and `busker host` are this. */
export class HostSession {
  readonly end: HostEnd;
  private readonly options: HostOptions;
  private readonly link: Link;
  private readonly id = randomId();
  private readonly progress = new RackProgress();
  private readonly timer: ReturnType<typeof setInterval>;
  private report: RackReport | undefined;
  private reportedAt = Number.NEGATIVE_INFINITY;
  private told = '';

  constructor(options: HostOptions) {
    const { ticket, claim, socket } = options;
    const address = { room: ticket.room, role: 'host', id: this.id } as const;
    this.options = options;
    this.end = new HostEnd(
      new Post(address, (...message) => this.link.publish(...message)),
      this.rack(),
      claim,
    );
    this.link = new Link(
      ticket,
      address,
      {
        receive: (...message) => this.end.receive(...message),
        connected: () => this.end.connected(),
      },
      socket,
    );
    this.setClaim(claim);
    this.timer = setInterval(() => this.tick(), TICK_MILLISECONDS);
  }

  setClaim(claim: Claim): void {
    this.end.setClaim(claim);
    this.link.listen(hostFilters(this.options.ticket.room, this.id, claim.watches));
  }

  hear(message: FromWorklet): void {
    if (message.type !== 'report') return;
    this.report = message.report;
    this.reportedAt = systemSeconds();
    this.progress.note(message.horizon, this.heard());
    this.end.show(message.report.machines);
  }

  async leave(): Promise<void> {
    clearInterval(this.timer);
    this.end.leave();
    await this.link.close();
  }

  private heard(): number | undefined {
    const now = systemSeconds();
    return now - this.reportedAt < STALLED_SECONDS ? this.options.heardAt(now) : undefined;
  }

  private rack(): HostRack {
    return {
      send: (message) => this.options.toRack(prepare(message)),
      now: () => systemSeconds(),
      heardAt: (now) => (this.heard() === undefined ? undefined : this.options.heardAt(now)),
      figures: () => {
        const { load = 0, played = 0, late = 0 } = this.report ?? {};
        return { lead: this.progress.lead, load, played, late };
      },
    };
  }

  private tick(): void {
    this.end.tick();
    const standing = { ...this.end.standing, link: this.link.state };
    const text = JSON.stringify(standing);
    if (text !== this.told) this.options.changed(standing);
    this.told = text;
  }
}
