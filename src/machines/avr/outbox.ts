import type { Sender } from './hardware/latch.ts';
import { CLOCK_HZ, VOICES } from './hardware/memory-map.ts';

/** A note that ends this soon after another begins was meant to end first. */
const LEGATO_CYCLES = CLOCK_HZ / 1000;
/** In a stream too fast for the latch, new notes are left out while this many wait to be sent. */
const MOST_UNSENT = 24;
/** With this many notes held after it, a note lost its voice long ago. */
const MOST_CUES = 64;

export const NOTHING = -1;

/** A message to send ahead, then a word that starts what it describes, then one that ends it. Times are in cycles. */
export interface Cue {
  readonly message: readonly number[];
  readonly sendAt: number;
  start: number;
  readonly startAt: number;
  readonly end: number;
  endAt: number;
  readonly key: number;
  /** How many words of the message have gone. */
  sent: number;
}

const isSent = (cue: Cue): boolean => cue.sent === cue.message.length;

/** Decides which word goes on the latch next. A start or an end cuts into a message, so that it is on time. */
export class Outbox implements Sender {
  nextAt: number = Number.POSITIVE_INFINITY;
  /** In order of sending. One that has started has `NOTHING` as its start. */
  cues: Cue[] = [];
  private urgent: number[] = [];

  add(cue: Cue): void {
    const mates = this.cues.filter(
      (other) => other.start === cue.start && other.sent === 0 && !isSent(other),
    );
    if (mates.length >= VOICES) this.remove(mates[0]);
    else if (this.cues.filter((other) => !isSent(other)).length >= MOST_UNSENT) return;
    if (this.cues.length >= MOST_CUES) this.forgetOldest();
    this.cues.push(cue);
    this.nextAt = 0;
  }

  /** Sends a message that starts nothing, and then a word at `endAt` if one is given. */
  post(message: readonly number[], end: number = NOTHING, endAt = 0): Cue {
    const cue = { message, sendAt: 0, start: NOTHING, startAt: 0, end, endAt, key: 0, sent: 0 };
    this.add(cue);
    return cue;
  }

  interject(word: number): void {
    this.urgent.push(word);
    this.nextAt = 0;
  }

  endKey(key: number, cycle: number): void {
    for (const cue of this.cues) if (cue.key === key) cue.endAt = Math.min(cue.endAt, cycle);
    this.nextAt = 0;
  }

  clear(): void {
    this.cues = [];
    this.urgent = [];
  }

  /** For a chip that has lost its memory: what has not started is sent again, and the rest is forgotten. */
  startOver(): void {
    this.cues = this.cues.filter(({ start }) => start !== NOTHING);
    for (const cue of this.cues) cue.sent = 0;
    this.urgent = [];
    this.nextAt = 0;
  }

  nextWord(now: number): number {
    if (this.urgent.length > 0) return this.urgent.shift() ?? NOTHING;
    const { cues } = this;
    let sent = 0;
    let waiting = 0;
    for (; sent < cues.length && isSent(cues[sent]); sent++) if (cues[sent].start !== NOTHING) waiting++;
    // A fifth note must not steal from one that has yet to be heard.
    const next = sent < cues.length && (waiting < VOICES || cues[sent].sent > 0) ? cues[sent] : undefined;
    const isDue = next !== undefined && next.sendAt <= now;
    // Notes that will be over when the next one starts give up their voices before it chooses.
    const endsBy = isDue && next.sent === 0 ? Math.max(now, next.startAt + LEGATO_CYCLES) : now;

    this.nextAt = next?.sendAt ?? Number.POSITIVE_INFINITY;
    for (let index = 0; index < sent; index++) {
      const cue = cues[index];
      if (cue.start === NOTHING) {
        if (cue.endAt <= endsBy) return this.finish(cue, now);
        this.nextAt = Math.min(this.nextAt, cue.endAt);
      } else if (cue.start !== next?.start) {
        if (cue.startAt <= now) return this.begin(cue.start, sent);
        this.nextAt = Math.min(this.nextAt, cue.startAt);
      }
    }
    return isDue ? next.message[next.sent++] : NOTHING;
  }

  private begin(start: number, sent: number): number {
    for (let index = 0; index < sent; index++) {
      if (this.cues[index].start === start) this.cues[index].start = NOTHING;
    }
    return start;
  }

  private finish(cue: Cue, now: number): number {
    this.remove(cue);
    return cue.end === NOTHING ? this.nextWord(now) : cue.end;
  }

  private forgetOldest(): void {
    const [oldest] = this.cues;
    if (oldest.start !== NOTHING || !isSent(oldest)) return;
    this.remove(oldest);
    if (oldest.end !== NOTHING) this.interject(oldest.end);
  }

  remove(cue: Cue): void {
    const index = this.cues.indexOf(cue);
    if (index >= 0) this.cues.copyWithin(index, index + 1).pop();
  }
}
