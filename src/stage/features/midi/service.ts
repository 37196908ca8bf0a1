import type { MidiMessage, Outgoing } from '../../../midi/message.ts';
import type { Service } from '../../engine/service.ts';
import { type ClockStatus, Following } from './worker/following.ts';
import { Sending, type SendingOptions } from './worker/sending.ts';

/** Messages are stamped by the system's clock, in seconds. */
export interface MidiMethods {
  follow(on: boolean): void;
  /** How much later than the clock Busker is heard. */
  setOffset(seconds: number): void;
  hear(message: MidiMessage): void;
  setSending(options: SendingOptions): void;
}

export interface MidiEvents {
  clock: ClockStatus;
  send: readonly Outgoing[];
}

export const service: Service<MidiMethods, MidiEvents> = {
  name: 'midi',
  attach(conductor, tell): MidiMethods {
    const following = new Following(conductor, (status) => tell('clock', status));
    const sending = new Sending(conductor, (messages) => tell('send', messages));
    return {
      follow: (on) => following.follow(on),
      setOffset(seconds): void {
        following.offsetSeconds = seconds;
      },
      hear: (message) => following.hear(message),
      setSending: (options) => sending.set(options),
    };
  },
};
