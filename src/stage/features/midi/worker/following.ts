import { cpsToBpm } from '../../../../bus/timeline.ts';
import { ClockLink, type RackTime } from '../../../../midi/clock/clock-link.ts';
import type { Lock } from '../../../../midi/clock/follower.ts';
import type { MidiMessage } from '../../../../midi/message.ts';
import { systemSeconds } from '../../../engine/audio-clock.ts';
import type { Conductor } from '../../../engine/conductor.ts';

export interface ClockStatus {
  readonly lock: Lock;
  readonly isRunning: boolean;
  readonly bpm?: number;
}

/** Follows a MIDI clock in the worker, so that time runs on while the page is blocked. */
export class Following {
  offsetSeconds = 0;
  private readonly conductor: Conductor;
  private readonly tell: (status: ClockStatus) => void;
  /** The follower's times count from here, to keep their precision. */
  private readonly epoch = systemSeconds();
  private link: ClockLink | undefined;
  private told = '';

  constructor(conductor: Conductor, tell: (status: ClockStatus) => void) {
    this.conductor = conductor;
    this.tell = tell;
    conductor.events.on('report', () => this.report());
    conductor.events.on('evaluated', ({ outline, lands }) => {
      if (outline && lands === undefined) this.withTime((link, time) => link.join(time));
    });
  }

  follow(on: boolean): void {
    this.withTime((link, { earliest }) => {
      link.release(earliest);
      // Another source may have been chosen meanwhile.
      this.conductor.transport.waitsForClock = this.link !== undefined;
    });
    this.link = on ? new ClockLink(this.conductor.transport) : undefined;
  }

  hear({ seconds, bytes }: MidiMessage): void {
    this.withTime((link, time) => link.hear({ seconds: seconds - this.epoch, bytes }, time));
  }

  private withTime(work: (link: ClockLink, time: RackTime) => void): void {
    const { link, conductor } = this;
    if (!link) return;
    conductor.withTime((horizon) => {
      const now = systemSeconds();
      const heard = conductor.audioClock.isKnown ? conductor.audioClock.heardAt(now) : horizon;
      const origin = heard - (now - this.epoch) + this.offsetSeconds;
      work(link, { earliest: conductor.earliest(horizon, 'tempo'), origin });
    });
  }

  private report(): void {
    const follower = this.link?.follower;
    if (!follower) return;
    const lock = follower.lockAt(systemSeconds() - this.epoch);
    const bpm = follower.steadyCps && Math.round(cpsToBpm(follower.steadyCps) * 10) / 10;
    const status = { lock, isRunning: follower.isRunning, bpm };
    if (JSON.stringify(status) !== this.told) this.tell(status);
    this.told = JSON.stringify(status);
  }
}
