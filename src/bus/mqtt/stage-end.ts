import type { BusMessage } from '../messages.ts';
import { Dispatcher, type StageRack } from './dispatcher.ts';
import { HostFeed } from './host-feed.ts';
import type { Mirror } from './mirror.ts';
import { type Overview, overviewOf, placementOf } from './overview.ts';
import type { Letter, Post } from './post.ts';
import { Peer, Roll } from './roll.ts';
import { MOST_CLAIMED, type Screen, type Status } from './schema.ts';
import { ScreenSender, withPictures } from './screens.ts';

const BEAT_SECONDS = 0.1;
const STATE_SECONDS = 1;
/** However slow a host is, the performer's hands are never delayed by more. */
const LONGEST_REACH_SECONDS = 1;
/** A device that has just been started takes a moment to say when it is heard, and hosts cannot play until it has. */
const DEVICE_START_SECONDS = 0.4;
/** Above any time on the system's clock, twice over. */
const PLAYING_RANK = 1e11;

/** The sequencer's end of the network. It has no timer and no socket of its own. */
export class StageEnd {
  private readonly post: Post<'stage'>;
  private readonly rack: StageRack;
  private readonly mirror: Mirror;
  private readonly standardMachines: readonly string[];
  private readonly roll = new Roll();
  private readonly dispatcher: Dispatcher;
  private readonly screens = new ScreenSender();
  private rank: number;
  private beatAt = Number.NEGATIVE_INFINITY;
  private state = { text: '', sentAt: 0 };

  constructor(post: Post<'stage'>, rack: StageRack, mirror: Mirror, standardMachines: readonly string[]) {
    this.post = post;
    this.rack = rack;
    this.mirror = mirror;
    this.standardMachines = standardMachines;
    this.dispatcher = new Dispatcher(rack, mirror, this.roll);
    this.rank = mirror.start ? PLAYING_RANK - rack.now() : rack.now();
  }

  get overview(): Overview {
    const { roll, dispatcher } = this;
    const situation = { roll, leases: dispatcher.leases, cycle: dispatcher.cycle, now: this.rack.now() };
    const machines = this.mirror.roster?.machines ?? this.standardMachines;
    const placements = machines.map((machine) => placementOf(machine, situation));
    const hosts = [...roll.peers.values()].map((peer) => overviewOf(peer, roll, placements, situation.now));
    return { hosts, placements, drops: { ...this.post.drops } };
  }

  /** How much longer than the stage's rack the slowest host that has a machine needs to hear of a change, and `work` more. */
  reach(work: number): number {
    const now = this.rack.now();
    const notices = this.noticesAt(now);
    if (notices.length === 0) return 0;
    const heard = this.rack.heardAt(now);
    const ownLead = heard === undefined ? -DEVICE_START_SECONDS : Math.max(0, this.rack.rendered() - heard);
    return Math.max(0, Math.min(LONGEST_REACH_SECONDS, Math.max(...notices) + work - ownLead));
  }

  get hasPlayers(): boolean {
    return this.noticesAt(this.rack.now()).length > 0;
  }

  /** The notice that each host needs, of those that play a machine or are about to. */
  private noticesAt(now: number): number[] {
    const homes = [...this.roll.machines].map((machine) => this.roll.homeOf(machine, now));
    const holders = this.dispatcher.leases.all.map(({ host }) => this.roll.peers.get(host));
    return [...homes, ...holders].flatMap((peer) => (peer?.isReady(now) ? [peer.notice] : []));
  }

  route(message: BusMessage): void {
    // With two stages open, hosts follow the one that has played longest, or else the one last used.
    if (message.type === 'start' && !this.mirror.start) this.rank = PLAYING_RANK - this.rack.now();
    if (message.type === 'stop') this.rank = this.rack.now();
    this.dispatcher.route(message);
  }

  /** Nothing means the stage. It moves on the first bar line that is not yet promised. */
  move(machine: string, host: string | undefined): void {
    this.roll.move(machine, host);
  }

  receive(topic: string, payload: Uint8Array, isRetained: boolean): void {
    const letter = this.post.open(topic, payload, isRetained);
    if (!letter) return;
    const peer = this.roll.peers.get(letter.sender);
    if (letter.kind === 'claim' || letter.kind === 'foreign') this.admit(letter);
    else if (letter.kind === 'ping' && peer && letter.body.stage === this.post.address.id) {
      this.post.send('pong', { sent: letter.body.sent, answered: this.rack.now() }, peer.id);
    } else if (letter.kind === 'status' && peer) this.hearStatus(peer, letter.body);
    else if (letter.kind === 'screens' && peer) peer.screens = withPictures(letter.body, peer.screens);
    else if (letter.kind === 'gone' && peer) peer.isGone = true;
  }

  /** Call it every few hundredths of a second. */
  tick(): void {
    const now = this.rack.now();
    this.dispatcher.flush();
    if (now - this.beatAt < BEAT_SECONDS) return;
    this.beatAt = now;
    const heard = this.rack.heardAt(now);
    if (this.roll.peers.size > 0) {
      const heardOffset = heard === undefined ? undefined : heard - now;
      this.post.send('beat', { rank: this.rank, heardOffset });
    }
    // By a gap in the numbers, a host learns that it has missed something.
    for (const peer of this.roll.fed) if (peer.isPresent(now)) peer.feed.send({ type: 'mark' });
    this.dispatcher.renew();
    this.roll.tidy(now, ({ id }) => this.dispatcher.leases.all.some(({ host }) => host === id));
    this.sendState(now);
  }

  /** The stage's own screens, with those of the hosts in place of the machines that they play. */
  gatherScreens<Own extends Screen>(own: readonly Own[]): readonly (Own | Screen)[] {
    const { roll, dispatcher } = this;
    if (roll.peers.size === 0) return own;
    const now = this.rack.now();
    const situation = { roll, leases: dispatcher.leases, cycle: dispatcher.cycle, now };
    const remote = roll.fed.flatMap((peer) =>
      peer.screens
        .filter(({ name }) => placementOf(name, situation).host === peer.id)
        .map((screen) => (peer.isFresh(now) ? screen : { ...screen, peak: 0 })),
    );
    const all = [...own.filter(({ name }) => !remote.some((screen) => screen.name === name)), ...remote];
    const isWatched = roll.fed.some((peer) => peer.claim.watches && peer.isFresh(now));
    const frame = isWatched && this.screens.take(all.slice(0, MOST_CLAIMED), now);
    if (frame) this.post.send('screens', frame);
    return all;
  }

  private admit(letter: Extract<Letter<'host'>, { kind: 'claim' | 'foreign' }>): void {
    const id = letter.sender;
    const now = this.rack.now();
    const peer =
      this.roll.peers.get(id) ??
      new Peer(id, new HostFeed((message) => this.post.send('feed', message, id)), now);
    if (!this.roll.add(peer)) return;
    peer.isGone = false;
    if (letter.kind === 'claim') {
      this.roll.setClaim(peer, letter.body);
    } else {
      peer.foreignVersion = letter.version;
      peer.heardAt = now;
    }
  }

  private hearStatus(peer: Peer, status: Status): void {
    const before = peer.status;
    const isOurs = status.stage === this.post.address.id;
    peer.heardAt = this.rack.now();
    // One that follows another stage has stopped playing for this one.
    const problem = `${peer.claim.name} follows another stage. Close that one, or stop it and play here.`;
    peer.status = isOurs ? status : { ...status, state: 'mute', syncs: -1, problem };
    if (peer.status.state === 'left' || peer.status.state === 'mute') this.dispatcher.recall(peer);
    if (!isOurs || status.state === 'left') return;
    peer.feed.acknowledge(status.fed);
    if (status.syncs === before?.syncs) this.dispatcher.supply(peer);
    else this.dispatcher.sync(peer, status.parcels);
  }

  private sendState(now: number): void {
    const { hosts, placements } = this.overview;
    const state = {
      machines: placements.map(({ machine }) => machine),
      hosts: hosts.map(({ id, name, machines, problems }) => ({ id, name, machines, problems })),
    };
    const text = JSON.stringify(state);
    if (text === this.state.text && now - this.state.sentAt < STATE_SECONDS) return;
    this.state = { text, sentAt: now };
    this.post.send('state', state);
  }
}
