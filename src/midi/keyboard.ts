import type { Gesture } from '../sequencer/action.ts';
import { CONTROL_CHANGE, channelOf, kindOf, NOTE_OFF, NOTE_ON, PRESSED } from './message.ts';
import { noteOf, type Voice } from './voices.ts';

const SUSTAIN_PEDAL = 64;
const ALL_SOUND_OFF = 120;
const ALL_NOTES_OFF = 123;

export type KeyGesture = Extract<Gesture, { do: 'note' | 'release' }>;

interface HeldKey {
  readonly channel: number;
  readonly machine: string;
  isDown: boolean;
}

/** Turns a keyboard's messages into notes. A key is released on the machine where it began, whatever changes meanwhile. */
export class Keyboard {
  private readonly voiceOn: (channel: number) => Voice;
  private readonly held = new Map<number, HeldKey>();
  private readonly pedals = new Set<number>();

  constructor(voiceOn: (channel: number) => Voice) {
    this.voiceOn = voiceOn;
  }

  hear(bytes: readonly number[]): KeyGesture[] {
    const [, number, value] = bytes;
    const channel = channelOf(bytes);
    const kind = kindOf(bytes);
    const key = channel * 128 + number;
    if (kind === NOTE_ON && value > 0) {
      const restruck = this.release((_, other) => other === key);
      const voice = this.voiceOn(channel);
      this.held.set(key, { channel, machine: voice.machine, isDown: true });
      return [...restruck, { do: 'note', key, machine: voice.machine, note: noteOf(voice, number, value) }];
    }
    if (kind === NOTE_ON || kind === NOTE_OFF) {
      const held = this.held.get(key);
      if (held) held.isDown = false;
    } else if (kind === CONTROL_CHANGE && number === SUSTAIN_PEDAL) {
      if (value >= PRESSED) this.pedals.add(channel);
      else this.pedals.delete(channel);
    } else if (kind === CONTROL_CHANGE && (number === ALL_NOTES_OFF || number === ALL_SOUND_OFF)) {
      return this.release((held) => held.channel === channel);
    }
    return this.release((held) => !held.isDown && !this.pedals.has(held.channel));
  }

  /** For a keyboard that is unplugged or switched off. */
  releaseAll(): KeyGesture[] {
    this.pedals.clear();
    return this.release(() => true);
  }

  private release(isMeant: (held: HeldKey, key: number) => boolean): KeyGesture[] {
    const released = [...this.held].filter(([key, held]) => isMeant(held, key));
    for (const [key] of released) this.held.delete(key);
    return released.map(([key, { machine }]) => ({ do: 'release', key, machine }));
  }
}
