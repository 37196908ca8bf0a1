import type { Send } from '../messages.ts';
import { Following } from './following.ts';
import { describeVersion, type Letter, type Post, VERSION } from './post.ts';
import {
  type Bodies,
  type Claim,
  MOST_CLAIMED,
  type Screen,
  type StageState,
  type Status,
} from './schema.ts';
import { ScreenSender, withPictures } from './screens.ts';
import { StageChoice } from './stage-choice.ts';

const STATUS_SECONDS = 0.1;
const CLAIM_SECONDS = 1;
/** With no pong for this long, the link is down or full, and no screens are put into it. */
const CONGESTED_SECONDS = 0.5;
const LOST_SECONDS = 2;
const MOST_SECONDS = 60;
/** A slower ping has waited out a stall, such as a long compile, and says nothing of the next message. */
const MOST_JITTER_SECONDS = 0.1;

/** A host's rack and clocks. Times are in seconds. */
export interface HostRack {
  readonly send: Send;
  /** The system's clock. */
  now(): number;
  /** The time on the rack's clock that is heard at a time on the system's. Nothing while it makes no sound. */
  heardAt(now: number): number | undefined;
  /** `lead` is how long before it is heard the rack must have a trigger. */
  figures(): Pick<Status, 'lead' | 'load' | 'played' | 'late'>;
}

/** How things stand, for whoever is at the host. */
export interface Standing {
  readonly stage: 'absent' | 'found';
  /** Set when the only stage there is cannot be followed. */
  readonly refusal?: string;
  /** The machines of the set, with the name of the host that plays each. */
  readonly machines: readonly { readonly name: string; readonly host?: string }[];
  readonly playing: readonly string[];
  readonly problems: readonly string[];
}

/** A host's end of the network. It has no timer and no socket of its own. */
export class HostEnd {
  /** Seconds by which this host plays later. */
  trim = 0;
  /** Every screen of the show, if the claim `watches`. */
  screens: readonly Screen[] = [];
  private readonly post: Post<'host'>;
  private readonly rack: HostRack;
  private readonly choice = new StageChoice();
  private readonly sender = new ScreenSender();
  private claim: Claim;
  private following: Following | undefined;
  private state: StageState | undefined;
  private refusal: string | undefined;
  private hasLeft = false;
  private claimedAt = Number.NEGATIVE_INFINITY;
  private reportedAt = Number.NEGATIVE_INFINITY;
  private answeredAt = Number.NEGATIVE_INFINITY;

  constructor(post: Post<'host'>, rack: HostRack, claim: Claim) {
    this.post = post;
    this.rack = rack;
    this.claim = claim;
  }

  get standing(): Standing {
    const isFound = this.rack.now() - this.answeredAt < LOST_SECONDS;
    const hosts = this.state?.hosts ?? [];
    const own = hosts.find(({ id }) => id === this.post.address.id);
    return {
      stage: isFound ? 'found' : 'absent',
      refusal: isFound ? undefined : this.refusal,
      machines: (this.state?.machines ?? []).map((name) => ({
        name,
        host: hosts.find(({ machines }) => machines.includes(name))?.name,
      })),
      playing: own?.machines ?? [],
      problems: own?.problems ?? [],
    };
  }

  setClaim(claim: Claim): void {
    this.claim = claim;
    this.sendClaim();
  }

  /** The link is up, for the first time or again. */
  connected(): void {
    this.sendClaim();
    this.following?.loseStep(this.rack.now());
  }

  /** The rack is new, and has heard nothing. */
  replaceRack(): void {
    this.following?.forgetRun(this.rack.now());
  }

  receive(topic: string, payload: Uint8Array, isRetained: boolean): void {
    const now = this.rack.now();
    const letter = this.post.open(topic, payload, isRetained);
    if (!letter || this.hasLeft) return;
    if (letter.kind === 'foreign') {
      this.refusal = `The stage runs ${letter.version}, and this host ${describeVersion(VERSION)}. Use one version on both.`;
    } else if (letter.kind === 'gone') this.choice.hearWill(letter.sender);
    else if (letter.kind === 'beat') this.hearBeat(letter.sender, letter.body);
    else if (letter.kind === 'state' && (this.following?.stage ?? letter.sender) === letter.sender) {
      this.state = letter.body;
    } else if (this.following?.stage === letter.sender) this.hear(this.following, letter, now);
  }

  /** Call it every few hundredths of a second. */
  tick(): void {
    const { following } = this;
    const now = this.rack.now();
    if (this.hasLeft) return;
    if (now - this.claimedAt >= CLAIM_SECONDS) this.sendClaim();
    if (!following) return;
    const isDue = now - this.reportedAt >= STATUS_SECONDS;
    if (isDue || !following.clock.isSettled)
      this.post.send('ping', { stage: following.stage, sent: this.rack.now() });
    if (!isDue) return;
    if (!following.isInStep) following.loseStep(now);
    this.correct(following);
    this.sendStatus(following);
  }

  /** Takes each report of the rack's. */
  show(screens: readonly Screen[]): void {
    const now = this.rack.now();
    if (this.hasLeft || now - this.answeredAt > CONGESTED_SECONDS) return;
    const frame = this.sender.take(screens.slice(0, MOST_CLAIMED), now);
    if (frame) this.post.send('screens', frame);
  }

  /** Falls silent and says so, which lets the stage take over at once. */
  leave(): void {
    this.rack.send({ type: 'stop' });
    this.hasLeft = true;
    if (this.following) this.sendStatus(this.following);
  }

  private hearBeat(stage: string, { rank, heardOffset }: Bodies<'stage'>['beat']): void {
    if (!this.choice.hearBeat(stage, rank)) return;
    if (this.following?.stage !== stage) {
      if (this.following) this.rack.send({ type: 'stop' });
      this.following = new Following(
        stage,
        this.rack.send,
        (this.following?.syncs ?? 0) + 1,
        this.rack.now(),
      );
      this.refusal = undefined;
      this.screens = [];
    }
    this.following.heardOffset = heardOffset;
    this.correct(this.following);
  }

  private hear(following: Following, letter: Letter<'stage'>, now: number): void {
    if (letter.kind === 'pong') {
      following.clock.add(letter.body.sent, letter.body.answered, now);
      this.answeredAt = now;
    } else if (letter.kind === 'screens') {
      this.screens = withPictures(letter.body, this.screens);
    } else if (letter.kind === 'feed') {
      if (!following.hear(letter.body, letter.number, now)) this.post.drops.malformed++;
      if (letter.body.type === 'timeline') this.correct(following);
      // The stage waits for this before it sends more.
      if (letter.body.type === 'parcel') this.sendStatus(following);
    }
  }

  private correct(following: Following): void {
    const now = this.rack.now();
    const heard = this.rack.heardAt(now);
    if (heard !== undefined) following.correct(heard + this.trim, now);
  }

  private sendClaim(): void {
    this.claimedAt = this.rack.now();
    this.post.send('claim', this.claim);
  }

  private stateOf({ isInStep, clock }: Following): Status['state'] {
    if (this.hasLeft) return 'left';
    if (this.rack.heardAt(this.rack.now()) === undefined) return 'mute';
    return isInStep && clock.isSettled && this.rack.now() - this.answeredAt < LOST_SECONDS
      ? 'ready'
      : 'joining';
  }

  private sendStatus(following: Following): void {
    const { stage, syncs, fed, parcels, clock, problem } = following;
    const figures = this.rack.figures();
    this.reportedAt = this.rack.now();
    this.post.send('status', {
      ...figures,
      stage,
      state: this.stateOf(following),
      syncs,
      fed,
      parcels: parcels.whole,
      roundTrip: Math.min(MOST_SECONDS, clock.roundTrip(0.5)),
      slowTrip: Math.min(MOST_SECONDS, clock.roundTrip(0.9), 2 * clock.roundTrip(0) + MOST_JITTER_SECONDS),
      clockError: Math.min(MOST_SECONDS, clock.error),
      lead: Math.min(MOST_SECONDS, figures.lead - this.trim),
      dropped: this.post.dropped,
      problem,
    });
  }
}
