import { BLANK_SOUND, FOREVER, type Sound, UNSET } from './sound.ts';
import { CHANNELS, QUEUE_LENGTH, TICK_FRAMES } from './units.ts';

/** The sounds that wait on one channel. */
class Queue {
  length = 0;
  /** The frame at which the sound before them has had its time. */
  freeAt = 0;
  /** The first is synchronised, and waits only for the rest of its group. */
  hasArrived = false;
  private readonly sounds = new Array<Sound>(QUEUE_LENGTH).fill(BLANK_SOUND);
  private head = 0;

  get first(): Sound {
    return this.sounds[this.head];
  }

  push(sound: Sound): void {
    this.sounds[(this.head + this.length++) % QUEUE_LENGTH] = sound;
  }

  shift(): Sound {
    const { first } = this;
    this.head = (this.head + 1) % QUEUE_LENGTH;
    this.length--;
    this.hasArrived = false;
    return first;
  }
}

/** Says when each sound starts: at once, after the one before it, or with the rest of its group. */
export class Queues {
  readonly all: readonly Queue[] = Array.from({ length: CHANNELS }, () => new Queue());
  private readonly start: (sound: Sound, channel: number) => number;
  /** For each group, how many of its sounds are not ready yet. */
  private absent: Uint8Array = new Uint8Array(0);

  /** `start` plays a sound, and says for how many ticks it keeps its channel. */
  constructor(start: (sound: Sound, channel: number) => number) {
    this.start = start;
  }

  /** Takes the sizes of a script's groups, and counts them down in place. */
  expect(groupSizes: Uint8Array): void {
    this.absent = groupSizes;
  }

  clear(): void {
    for (let channel = 0; channel < CHANNELS; channel++) {
      this.flush(this.all[channel]);
      this.all[channel].freeAt = 0;
    }
  }

  /** False if the queue is full. */
  add(sound: Sound, channel: number, now: number): boolean {
    const queue = this.all[channel];
    if (!sound.isQueued) {
      this.flush(queue);
      queue.freeAt = now;
    }
    const hasRoom = queue.length < QUEUE_LENGTH;
    if (hasRoom) queue.push(sound);
    else this.forget(sound);
    this.startDue(channel, now);
    return hasRoom;
  }

  /** Counts a sound out of its group, so that the others do not wait for it. */
  forget({ group }: Sound): void {
    if (group !== UNSET) this.absent[group]--;
  }

  /** Starts every sound that is due, and gives the frame at which the next one is. */
  advance(now: number): number {
    let next: number;
    let hasMoved: boolean;
    do {
      next = Number.POSITIVE_INFINITY;
      hasMoved = false;
      for (let channel = 0; channel < CHANNELS; channel++) {
        const queue = this.all[channel];
        if (queue.length === 0) continue;
        if (this.startDue(channel, now)) hasMoved = true;
        else if (queue.freeAt > now) next = Math.min(next, queue.freeAt);
      }
    } while (hasMoved);
    return next;
  }

  /** True if anything changed. */
  private startDue(channel: number, now: number): boolean {
    const queue = this.all[channel];
    if (queue.length === 0 || queue.freeAt > now) return false;
    const { group } = queue.first;
    if (group !== UNSET && !queue.hasArrived) {
      queue.hasArrived = true;
      this.absent[group]--;
      return true;
    }
    if (group !== UNSET && this.absent[group] > 0) return false;
    const ticks = this.start(queue.shift(), channel);
    queue.freeAt = ticks === FOREVER ? Number.POSITIVE_INFINITY : now + ticks * TICK_FRAMES;
    return true;
  }

  private flush(queue: Queue): void {
    if (queue.hasArrived) queue.shift();
    while (queue.length > 0) this.forget(queue.shift());
  }
}
