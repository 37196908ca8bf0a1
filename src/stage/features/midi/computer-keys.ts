import { type Signal, signal } from '@preact/signals';
import { clamp } from '../../../machines/signal/clamp.ts';
import { NOTE_OFF, NOTE_ON } from '../../../midi/message.ts';
import type { Keys } from './keys.ts';
import { channel } from './settings.ts';

/** By their places, so the two rows are a piano's on any layout. */
const PIANO = [...'AWSEDFTGYHUJKOLP'].map((letter) => `Key${letter}`);
const OCTAVE_KEYS = new Map([
  ['KeyZ', -1],
  ['KeyX', 1],
]);
const VELOCITY = 110;
const HIGHEST_OCTAVE = 7;

/** The computer's keys as a keyboard. While it is on, letters play and do not type. */
export class ComputerKeys {
  readonly isOn: Signal<boolean> = signal(false);
  /** That of the lowest key. */
  readonly octave: Signal<number> = signal(3);
  private readonly keys: Keys;
  private readonly endings = new Map<string, readonly number[]>();

  constructor(keys: Keys) {
    this.keys = keys;
    addEventListener('keydown', (event) => this.press(event), true);
    addEventListener('keyup', ({ code, timeStamp }) => this.lift(code, timeStamp), true);
    addEventListener('blur', ({ timeStamp }) => {
      for (const code of this.endings.keys()) this.lift(code, timeStamp);
    });
  }

  toggle(): void {
    this.isOn.value = !this.isOn.peek();
  }

  private press(event: KeyboardEvent): void {
    const { code, key, repeat, timeStamp } = event;
    if (!this.isOn.peek() || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === 'Escape') this.toggle();
    if (!code.startsWith('Key')) return;
    event.preventDefault();
    event.stopPropagation();
    if (repeat) return;
    const octave = clamp(this.octave.peek() + (OCTAVE_KEYS.get(code) ?? 0), 0, HIGHEST_OCTAVE);
    this.octave.value = octave;
    if (!PIANO.includes(code)) return;
    const pitch = 12 * (octave + 1) + PIANO.indexOf(code);
    this.endings.set(code, [NOTE_OFF + channel.peek() - 1, pitch, 0]);
    this.keys.hear([NOTE_ON + channel.peek() - 1, pitch, VELOCITY], timeStamp);
  }

  private lift(code: string, milliseconds: number): void {
    const ending = this.endings.get(code);
    this.endings.delete(code);
    if (ending) this.keys.hear(ending, milliseconds);
  }
}
