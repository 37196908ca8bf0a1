import { secondsAt, type Timeline } from '../bus/timeline.ts';
import type { Step } from '../sequencer/outlook.ts';
import { CONTROL_CHANGE, NOTE_OFF, NOTE_ON, type Outgoing } from './message.ts';

/** A note ends this much early, so that gear hears it end before the next one of its pitch begins. */
const GAP_SECONDS = 0.001;

interface HeldNote {
  readonly off: Omit<Outgoing, 'seconds'>;
  readonly begins: number;
  readonly endCycle: number;
}

/**
 * Turns steps into messages for outside gear. What has been handed to a port cannot be called back, so each message is
 * given once, only when it is nearly due, and every note that began is ended. Times are on the rack's clock.
 */
export class Gear {
  private steps: readonly Step[] = [];
  private givenUntil = Number.NEGATIVE_INFINITY;
  private readonly held = new Map<string, HeldNote>();

  /** Replaces the steps from a cycle on. */
  plan(from: number, steps: readonly Step[]): void {
    const planned = steps.filter(({ midi, begin }) => midi && begin >= this.givenUntil);
    this.steps = [...this.steps.filter(({ begin }) => begin < from), ...planned];
  }

  /** The messages due before a cycle. */
  take(until: number, timeline: Timeline): Outgoing[] {
    const due = this.steps.filter(({ begin }) => begin < until);
    this.steps = this.steps.slice(due.length);
    this.givenUntil = Math.max(this.givenUntil, until);
    const messages = due.flatMap((step) => this.play(step, timeline));
    for (const [key, { endCycle }] of this.held) {
      if (endCycle <= until) messages.push(...this.end(key, secondsAt(timeline, endCycle) - GAP_SECONDS));
    }
    return messages;
  }

  /** Ends every note now. */
  silence(seconds: number): Outgoing[] {
    return [...this.held.keys()].flatMap((key) => this.end(key, seconds));
  }

  private play({ midi, begin, length }: Step, timeline: Timeline): Outgoing[] {
    if (!midi) return [];
    const { port, channel, pitch, velocity, controller } = midi;
    const seconds = secondsAt(timeline, begin);
    const message = (kind: number, ...data: number[]): Outgoing => ({
      port,
      seconds,
      bytes: [kind + channel - 1, ...data],
    });
    const messages = controller ? [message(CONTROL_CHANGE, controller.number, controller.value)] : [];
    if (pitch === undefined || velocity === 0) return messages;
    const key = `${channel} ${pitch} ${port}`;
    const before = this.held.get(key);
    if (before?.begins === seconds) return messages;
    const endsBefore = secondsAt(timeline, Math.min(begin, before?.endCycle ?? begin)) - GAP_SECONDS;
    messages.push(...this.end(key, endsBefore), message(NOTE_ON, pitch, velocity));
    this.held.set(key, { off: message(NOTE_OFF, pitch, 0), begins: seconds, endCycle: begin + length });
    return messages;
  }

  private end(key: string, seconds: number): Outgoing[] {
    const note = this.held.get(key);
    this.held.delete(key);
    return note ? [{ ...note.off, seconds: Math.max(seconds, note.begins + GAP_SECONDS / 10) }] : [];
  }
}
