import type { Anchor } from '../../bus/timeline.ts';
import type { Transport } from '../../sequencer/transport.ts';
import type { MidiMessage } from '../message.ts';
import { ClockFollower, steered } from './follower.ts';

/** Anchors are kept until the rack is sure to have passed them. */
const KEPT_SECONDS = 0.06;

/** The present on the rack's clock. */
export interface RackTime {
  /** The earliest time at which the rack can still act. */
  readonly earliest: number;
  /** What to add to a message's time to get the rack's time that should be heard with it. */
  readonly origin: number;
}

/** Has a transport start, stop and keep time with a MIDI clock. A run on its own clock plays on until the first Start. */
export class ClockLink {
  readonly follower: ClockFollower = new ClockFollower();
  private readonly transport: Transport;
  private anchors: Anchor[] = [];

  constructor(transport: Transport) {
    this.transport = transport;
    transport.waitsForClock = true;
  }

  hear(message: MidiMessage, time: RackTime): void {
    const { transport } = this;
    const event = this.follower.hear(message, time.earliest - time.origin);
    if (!event) return;
    if (event.type === 'steer') {
      steered(this.anchors, event.anchors);
      this.forgetPast(time);
      if (transport.isSteered) this.steer(time);
      return;
    }
    if (transport.isRunning) transport.perform(transport.ready({ do: 'stop' }), time.earliest);
    if (event.type === 'end') return;
    this.anchors = [...event.anchors];
    transport.resume(event.cycle);
    this.steer(time);
  }

  /** Call it after an evaluation. A stopped transport joins a song that is under way. */
  join(time: RackTime): void {
    const cycle = this.follower.cycleAt(time.earliest - time.origin);
    if (cycle === undefined || this.transport.isRunning) return;
    this.transport.resume(Math.max(0, Math.ceil(cycle * 1e6) / 1e6));
    this.steer(time);
  }

  /** The music plays on, by the transport's own clock. */
  release(earliest: number): void {
    this.transport.waitsForClock = false;
    this.transport.stopSteering(earliest);
  }

  /** The song may run for hours with no set to follow it. */
  private forgetPast({ earliest, origin }: RackTime): void {
    const passed = this.anchors.findLastIndex(({ seconds }) => origin + seconds < earliest - KEPT_SECONDS);
    this.anchors = this.anchors.slice(Math.max(0, passed));
  }

  private steer({ earliest, origin }: RackTime): void {
    this.transport.steer({ origin, anchors: [...this.anchors] }, earliest);
  }
}
