import type { HostFeed } from './host-feed.ts';
import { type Claim, MOST_HOSTS, type Screen, type Status } from './schema.ts';

/** A host that has been silent for this long is given nothing new. */
const FRESH_SECONDS = 0.5;
/** After this long its claims no longer stand in another's way. */
const PRESENT_SECONDS = 3;
const FORGOTTEN_SECONDS = 60;
/** For the host to read a message and hand it to its rack. */
const HANDLING_SECONDS = 0.015;

/** A host as the stage knows it. */
export class Peer {
  readonly id: string;
  readonly feed: HostFeed;
  claim: Claim = { name: 'A host', machines: [], watches: false };
  status: Status | undefined;
  /** What it runs, if that is not what the stage runs. */
  foreignVersion: string | undefined;
  screens: readonly Screen[] = [];
  /** When its latest status came, or its first claim. */
  heardAt: number;
  /** Its will has come. It may still be playing, beyond a broken link. */
  isGone = false;

  constructor(id: string, feed: HostFeed, now: number) {
    this.id = id;
    this.feed = feed;
    this.heardAt = now;
  }

  /** How long before it is heard a trigger must be sent, in seconds. */
  get notice(): number {
    const { slowTrip = 0, roundTrip = 0, lead = 0 } = this.status ?? {};
    // The worst case: all of the jitter falls on the way there.
    return slowTrip - Math.min(slowTrip, roundTrip) / 2 + lead + HANDLING_SECONDS;
  }

  isPresent(now: number): boolean {
    return !this.isGone && this.status?.state !== 'left' && now - this.heardAt < PRESENT_SECONDS;
  }

  isFresh(now: number): boolean {
    return this.isPresent(now) && now - this.heardAt < FRESH_SECONDS;
  }

  isReady(now: number): boolean {
    return this.isFresh(now) && this.status?.state === 'ready';
  }
}

/** The hosts of a stage, and which of them should have each machine. */
export class Roll {
  readonly peers: Map<string, Peer> = new Map();
  /** For each machine, the hosts that claim it, earliest first. */
  private readonly claimants = new Map<string, Peer[]>();
  /** The performer's moves, which overrule claims. Nothing means the stage. */
  private readonly moves = new Map<string, Peer | undefined>();

  /** The hosts that follow this stage and are sent its feed. */
  get fed(): Peer[] {
    return [...this.peers.values()].filter(({ status }) => status !== undefined && status.state !== 'left');
  }

  /** The machines that are claimed or have been moved. */
  get machines(): Set<string> {
    return new Set([...this.claimants.keys(), ...this.moves.keys()]);
  }

  /** False if there is no room. */
  add(peer: Peer): boolean {
    if (this.peers.size < MOST_HOSTS) this.peers.set(peer.id, peer);
    return this.peers.has(peer.id);
  }

  setClaim(peer: Peer, claim: Claim): void {
    const before = peer.claim.machines;
    peer.claim = claim;
    for (const machine of new Set([...before, ...claim.machines])) {
      const isWanted = claim.machines.includes(machine);
      if (isWanted === before.includes(machine)) continue;
      const others = this.claimants.get(machine)?.filter((other) => other !== peer) ?? [];
      if (isWanted || others.length > 0) this.claimants.set(machine, isWanted ? [...others, peer] : others);
      else this.claimants.delete(machine);
      if (!isWanted && this.moves.get(machine) === peer) this.moves.delete(machine);
    }
  }

  move(machine: string, host: string | undefined): void {
    this.moves.set(machine, host === undefined ? undefined : this.peers.get(host));
  }

  /** Where a machine belongs. Nothing means the stage. */
  homeOf(machine: string, now: number): Peer | undefined {
    const canPlay = (peer: Peer): boolean => peer.isPresent(now) && peer.status?.state !== 'mute';
    const moved = this.moves.get(machine);
    if (this.moves.has(machine) && (!moved || canPlay(moved))) return moved;
    return this.claimants.get(machine)?.find(canPlay);
  }

  /** Why a host does not get what it claims, in words for both ends. */
  refusalsOf(peer: Peer, known: readonly string[], now: number): string[] {
    if (!peer.isPresent(now) || peer.status?.state === 'mute') return [];
    return peer.claim.machines.flatMap((machine) => {
      const home = this.homeOf(machine, now);
      if (!known.includes(machine)) return [`The set has no machine called ${machine}.`];
      if (home === peer || !home || this.moves.get(machine) === home) return [];
      const [first, second] = [home.claim.name, peer.claim.name];
      return [`${machine} is already claimed by ${first}. ${second} gets it only if ${first} leaves.`];
    });
  }

  /** Forgets the hosts that are long gone, and at once one that is back under a new id. */
  tidy(now: number, holdsLease: (peer: Peer) => boolean): void {
    const all = [...this.peers.values()];
    for (const peer of all) {
      if (peer.isPresent(now) || holdsLease(peer)) continue;
      const isBack = all.some((other) => other.isPresent(now) && other.claim.name === peer.claim.name);
      const isOver = peer.status === undefined || peer.status.state === 'left';
      if (!isBack && !isOver && now - peer.heardAt < FORGOTTEN_SECONDS) continue;
      this.setClaim(peer, { ...peer.claim, machines: [] });
      for (const [machine, moved] of this.moves) if (moved === peer) this.moves.delete(machine);
      this.peers.delete(peer.id);
    }
  }
}
