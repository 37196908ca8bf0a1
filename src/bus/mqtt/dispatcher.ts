import type { BusMessage, KeyMessage, Send } from '../messages.ts';
import { cycleAt, type Timeline, tempoAt } from '../timeline.ts';
import { type Lease, Leases, leaseEnd } from './leases.ts';
import type { Mirror } from './mirror.ts';
import type { Peer, Roll } from './roll.ts';

/** No rack is asked to change its mind about a trigger that is nearer than this to its horizon. */
const MARGIN_SECONDS = 0.1;
/** A followed MIDI clock rewrites the timeline at every pulse. */
const TIMELINE_SECONDS = 0.04;
const PAST_SECONDS = 1;

/** The stage's own rack and clocks. Times are in seconds. */
export interface StageRack {
  readonly send: Send;
  /** The system's clock. */
  now(): number;
  /** The time on the rack's clock that is heard at a time on the system's, once the device has said. */
  heardAt(now: number): number | undefined;
  /** The time on the rack's clock up to which it has rendered. */
  rendered(): number;
}

/** Shares the bus out between the stage's rack and the hosts'. With no host, every message passes untouched. */
export class Dispatcher {
  leases: Leases = new Leases();
  private readonly rack: StageRack;
  private readonly mirror: Mirror;
  private readonly roll: Roll;
  private sentTimeline: { readonly timeline: Timeline | undefined; readonly at: number } | undefined;

  constructor(rack: StageRack, mirror: Mirror, roll: Roll) {
    this.rack = rack;
    this.mirror = mirror;
    this.roll = roll;
  }

  /** The cycle that is heard now, or nothing while stopped. */
  get cycle(): number | undefined {
    const { timeline } = this.mirror;
    return timeline && cycleAt(timeline, this.heard);
  }

  private get heard(): number {
    return this.rack.heardAt(this.rack.now()) ?? this.rack.rendered();
  }

  route(message: BusMessage): void {
    const isLaunch = message.type === 'timeline' && !this.mirror.timeline;
    this.mirror.hear(message);
    if (message.type === 'start' || message.type === 'stop') this.leases = new Leases();
    if (isLaunch) this.renew(true);
    if (message.type === 'press') this.press(message);
    else if (message.type === 'phrase' && this.leases.all.length > 0) this.sharePhrase(message.from);
    else if (message.type === 'timeline' && this.roll.peers.size > 0) {
      this.rack.send({ ...message, timeline: this.recent(this.mirror.timeline ?? message.timeline) });
    } else this.rack.send(message);

    if (message.type === 'timeline') this.sendTimeline(isLaunch);
    else if (message.type === 'roster') this.sendRoster();
    else if (message.type === 'start') for (const peer of this.roll.fed) this.sendRun(peer);
    else if (
      message.type !== 'phrase' &&
      message.type !== 'press' &&
      message.type !== 'install' &&
      message.type !== 'click'
    ) {
      for (const { feed } of this.roll.fed) feed.send(message);
    }
  }

  /** Tells a host all that it needs, whatever it has missed. */
  sync(peer: Peer, parcels: readonly string[]): void {
    const { mirror, cycle } = this;
    peer.feed.sync(parcels);
    this.sendRun(peer);
    if (mirror.desk) peer.feed.send(mirror.desk);
    if (cycle === undefined || !mirror.timeline) return;
    this.supply(peer);
    peer.feed.sendPhrase(this.leases.phraseFor(peer.id, cycle, mirror));
    peer.feed.send({ type: 'timeline', timeline: this.recent(mirror.timeline) });
  }

  /** Sends on what has been held back. */
  flush(): void {
    this.sendTimeline(false);
  }

  /** Goes on sending a host the builds of the machines that belong with it. */
  supply(peer: Peer): void {
    const now = this.rack.now();
    for (const machine of this.roll.machines) {
      const isDue = this.roll.homeOf(machine, now) === peer || this.leases.latest(machine)?.host === peer.id;
      if (isDue) this.suppliedUntil(peer, machine, this.cycle ?? 0);
    }
  }

  /** Lengthens the leases of the hosts that answer, and grants new ones from the next bar line that all can reach. */
  renew(isLaunch = false): void {
    const { timeline } = this.mirror;
    if (!timeline) return;
    const changes = [...this.roll.machines].map((machine) => this.renewOne(machine, timeline, isLaunch));
    this.leases.forgetUpTo(cycleAt(timeline, this.heard - PAST_SECONDS));
    this.share(Math.min(...changes));
  }

  /** Takes back at once the machines of a host that has said that it no longer plays. */
  recall({ id }: Peer): void {
    const { timeline } = this.mirror;
    if (!timeline) return;
    const cycle = cycleAt(timeline, this.rack.rendered() + MARGIN_SECONDS);
    const leases = this.leases.all.filter(({ host }) => host === id);
    this.share(Math.min(...leases.map((lease) => this.shorten(lease, cycle))));
  }

  /** Returns the cycle from which the machine's place has changed. */
  private renewOne(machine: string, timeline: Timeline, isLaunch: boolean): number {
    const unchanged = Number.POSITIVE_INFINITY;
    const now = this.rack.now();
    const home = this.roll.homeOf(machine, now);
    const latest = this.leases.latest(machine);
    // A machine that is to move stays until a bar line.
    const isMoving = latest && latest.host !== home?.id && !Number.isInteger(latest.until);
    const holder = isMoving ? this.roll.peers.get(latest.host) : undefined;
    const peer = holder?.isReady(now) ? holder : home;
    if (!peer?.isReady(now)) return unchanged;

    const first = Math.max(0, this.mirror.start?.cycle ?? 0);
    const heard = cycleAt(timeline, this.heard - (now - peer.heardAt) - (peer.status?.slowTrip ?? 0));
    const soonest = cycleAt(
      timeline,
      Math.max(this.rack.rendered(), this.heard + peer.notice) + MARGIN_SECONDS,
    );
    const goesOn = latest?.host === peer.id && latest.until > soonest;
    if (!goesOn && peer !== home) return unchanged;
    const bar = isLaunch ? first : Math.ceil(Math.max(first, soonest, latest?.until ?? first));
    const from = goesOn ? latest.until : bar;
    const until = Math.min(
      leaseEnd(Math.max(first, heard), tempoAt(timeline, heard)),
      peer === home ? unchanged : Math.ceil(from),
      this.suppliedUntil(peer, machine, from),
      this.mirror.covered,
    );
    if (until <= from) return unchanged;
    if (goesOn) latest.until = until;
    else this.leases.add({ machine, host: peer.id, from, until });
    return from;
  }

  /** Sends a machine's builds, and gives the first cycle that needs one that is still on its way. */
  private suppliedUntil({ feed }: Peer, machine: string, from: number): number {
    const has = (build = ''): boolean => {
      const install = this.mirror.builds.get(build);
      return !install || feed.ship(install);
    };
    if (!has(this.mirror.buildAt(machine, from))) return from;
    const lacking = this.mirror.triggers.find(
      (trigger) => trigger.machine === machine && trigger.begin >= from && !has(trigger.build),
    );
    return lacking?.begin ?? Number.POSITIVE_INFINITY;
  }

  private shorten(lease: Lease, cycle: number): number {
    if (cycle >= lease.until) return Number.POSITIVE_INFINITY;
    lease.until = Math.max(lease.from, cycle);
    this.leases.forgetUpTo(Number.NEGATIVE_INFINITY);
    return lease.until;
  }

  /** While a long sample travels, the stage plays the machine that needs it. */
  private sharePhrase(from: number): void {
    for (const lease of this.leases.all) {
      const peer = this.roll.peers.get(lease.host);
      if (!peer?.isReady(this.rack.now())) continue;
      this.shorten(lease, this.suppliedUntil(peer, lease.machine, Math.max(from, lease.from)));
    }
    this.share(from);
  }

  private share(from: number): void {
    if (from === Number.POSITIVE_INFINITY) return;
    this.rack.send(this.leases.phraseFor(undefined, from, this.mirror));
    for (const { id, feed } of this.roll.fed) feed.sendPhrase(this.leases.phraseFor(id, from, this.mirror));
  }

  private press(message: Extract<KeyMessage, { type: 'press' }>): void {
    const { machine, at, build } = message;
    const now = this.rack.now();
    const peer = this.mirror.timeline
      ? this.roll.peers.get(this.leases.hostAt(machine, at) ?? '')
      : this.roll.homeOf(machine, now);
    const install = this.mirror.builds.get(build);
    if (install && peer?.isReady(now) && peer.feed.ship(install)) peer.feed.send(message);
    else if (!this.mirror.timeline || !peer) this.rack.send(message);
  }

  /** The count-in clicks on the stage alone. */
  private sendRun({ feed }: Peer): void {
    const { start } = this.mirror;
    feed.send(start ? { ...start, cycle: Math.max(0, start.cycle) } : { type: 'stop' });
  }

  private sendRoster(): void {
    const { roster, builds } = this.mirror;
    if (!roster) return;
    for (const { feed } of this.roll.fed) {
      feed.send(roster);
      feed.keepOnly(builds);
    }
  }

  private sendTimeline(isUrgent: boolean): void {
    const { timeline } = this.mirror;
    const now = this.rack.now();
    if (!timeline || timeline === this.sentTimeline?.timeline) return;
    if (!isUrgent && this.sentTimeline && now - this.sentTimeline.at < TIMELINE_SECONDS) return;
    this.sentTimeline = { timeline, at: now };
    for (const { feed } of this.roll.fed) feed.send({ type: 'timeline', timeline: this.recent(timeline) });
  }

  private recent(timeline: Timeline): Timeline {
    const { origin, anchors } = timeline;
    const first = anchors.findLastIndex(({ seconds }) => origin + seconds <= this.heard - MARGIN_SECONDS);
    return { origin, anchors: anchors.slice(Math.max(0, first)) };
  }
}
