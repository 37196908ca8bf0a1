import type { Send } from '../messages.ts';
import type { Timeline } from '../timeline.ts';
import { ClockSync } from './clock-sync.ts';
import { ParcelStore } from './parcels.ts';
import { type Feed, oneLine } from './schema.ts';

/** A smaller correction is less than a sample. */
const LEAST_CORRECTION_SECONDS = 0.00001;
/** A request to sync that has had no answer for this long is made again. */
const SYNC_SECONDS = 1;

/** A host's side of its bond with one stage: that stage's clock, and its feed on the way to the rack. */
export class Following {
  readonly stage: string;
  readonly clock: ClockSync = new ClockSync();
  readonly parcels: ParcelStore = new ParcelStore();
  /** Add it to the stage's system clock for the time on its rack's clock that is heard. */
  heardOffset: number | undefined;
  /** Nothing of the feed has been missed since the last sync. */
  isInStep = false;
  /** Raising it asks for a sync. */
  syncs: number;
  /** The number of the latest message of the feed. */
  fed = 0;
  problem: string | undefined;
  private readonly send: Send;
  private askedAt: number;
  private run: number | undefined;
  private timeline: Timeline | undefined;
  private shift: number | undefined;

  constructor(stage: string, send: Send, syncs: number, now: number) {
    this.stage = stage;
    this.send = send;
    this.syncs = syncs;
    this.askedAt = now;
  }

  /** False if the message made no sense. */
  hear(message: Feed, number: number, now: number): boolean {
    if (message.type === 'sync') this.isInStep = true;
    else if (number !== this.fed + 1) this.loseStep(now);
    this.fed = number;
    if (!this.isInStep) return true;
    if (message.type === 'parcel') return this.parcels.add(message);
    if (message.type === 'keep') this.parcels.keepOnly(message.parcels);
    else if (message.type === 'install') this.install(message.build);
    else if (message.type === 'start' || message.type === 'stop') this.changeRun(message);
    else if (message.type === 'timeline') [this.timeline, this.shift] = [message.timeline, undefined];
    else if (message.type !== 'sync' && message.type !== 'mark') this.send(message);
    return true;
  }

  /** What is queued plays on, and the feed is ignored until a sync comes. */
  loseStep(now: number): void {
    if (!this.isInStep && now - this.askedAt < SYNC_SECONDS) return;
    this.isInStep = false;
    this.syncs++;
    this.askedAt = now;
  }

  forgetRun(now: number): void {
    this.run = undefined;
    this.timeline = undefined;
    this.loseStep(now);
  }

  /**
   * Puts the stage's timeline on this rack's clock, given the time on it that should be heard `now`. Only the origin
   * moves, so a correction moves triggers and never pitch.
   */
  correct(heard: number, now: number): void {
    const { timeline, heardOffset, clock } = this;
    if (!timeline || heardOffset === undefined || !clock.isSettled) return;
    const shift = heard - (clock.remoteAt(now) + heardOffset);
    if (this.shift !== undefined && Math.abs(shift - this.shift) < LEAST_CORRECTION_SECONDS) return;
    this.shift = shift;
    this.send({ type: 'timeline', timeline: { ...timeline, origin: timeline.origin + shift } });
  }

  /** A sync repeats the start of the run that is playing. */
  private changeRun(message: Extract<Feed, { type: 'start' | 'stop' }>): void {
    const run = message.type === 'start' ? message.run : undefined;
    if (run === this.run) return;
    this.run = run;
    this.timeline = undefined;
    this.send(message);
  }

  private install(build: string): void {
    try {
      this.send(this.parcels.unpack(build));
      this.problem = undefined;
    } catch (error) {
      this.problem = oneLine(
        `A machine's firmware could not be built on the host: ${(error as Error).message}`,
      );
    }
  }
}
