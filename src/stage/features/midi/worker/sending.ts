import { cycleAt } from '../../../../bus/timeline.ts';
import { ClockSender } from '../../../../midi/clock/sender.ts';
import { Gear } from '../../../../midi/gear.ts';
import type { MidiMessage, Outgoing } from '../../../../midi/message.ts';
import type { Section } from '../../../../sequencer/outlook.ts';
import { systemSeconds } from '../../../engine/audio-clock.ts';
import type { Conductor } from '../../../engine/conductor.ts';

export interface SendingOptions {
  /** The output that gets the clock, or '' for none. */
  readonly clockPort: string;
  /** How long before its time a message is handed to its port. */
  readonly aheadSeconds: number;
}

/** Gives the page each message for outside gear shortly before it is due, stamped with when the machines are heard. */
export class Sending {
  private readonly conductor: Conductor;
  private readonly tell: (messages: Outgoing[]) => void;
  private options: SendingOptions = { clockPort: '', aheadSeconds: 0.15 };
  private gear = new Gear();
  private clock: ClockSender | undefined;
  private sections: readonly Section[] = [];
  private givenUntil = 0;

  constructor(conductor: Conductor, tell: (messages: Outgoing[]) => void) {
    this.conductor = conductor;
    this.tell = tell;
    const { events } = conductor;
    events.on('started', ({ cycle }) => {
      this.stop();
      this.givenUntil = cycle;
    });
    events.on('stopped', () => this.stop());
    events.on('steps', ({ from, steps }) => this.gear.plan(from, steps));
    events.on('sections', (sections) => {
      this.sections = sections;
    });
    events.on('acted', (action) => action.do === 'panic' && this.send(this.gear.silence(this.heardNow())));
    events.on('report', () => this.advance());
  }

  set(options: SendingOptions): void {
    if (options.clockPort !== this.options.clockPort) this.stopClock();
    this.options = options;
  }

  private heardNow(): number {
    return this.conductor.audioClock.heardAt(systemSeconds());
  }

  private advance(): void {
    const { timeline } = this.conductor.transport;
    if (!timeline || !this.conductor.audioClock.isKnown) return;
    if (this.options.clockPort) this.clock ??= new ClockSender(this.givenUntil);
    const until = cycleAt(timeline, this.heardNow() + this.options.aheadSeconds);
    this.givenUntil = Math.max(this.givenUntil, until);
    const pulses = this.clock?.take(until, timeline, this.sections) ?? [];
    this.send([...this.forClockPort(pulses), ...this.gear.take(until, timeline)]);
  }

  private stop(): void {
    this.send(this.gear.silence(this.heardNow()));
    this.gear = new Gear();
    this.stopClock();
  }

  private stopClock(): void {
    this.send(this.forClockPort(this.clock?.stop(this.heardNow()) ?? []));
    this.clock = undefined;
  }

  private forClockPort(messages: readonly MidiMessage[]): Outgoing[] {
    return messages.map((message) => ({ ...message, port: this.options.clockPort }));
  }

  private send(messages: Outgoing[]): void {
    if (messages.length === 0) return;
    const inOrder = messages.sort((a, b) => a.seconds - b.seconds);
    this.tell(
      inOrder.map((each) => ({ ...each, seconds: this.conductor.audioClock.systemAt(each.seconds) })),
    );
  }
}
