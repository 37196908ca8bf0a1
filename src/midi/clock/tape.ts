import { type MidiMessage, SONG_POSITION } from '../message.ts';

/** Three hours at 120 BPM. */
const CAPACITY = 2 ** 19;
const WIDTH = 3;

/** The latest clock messages, in fixed memory, for saving as a log. */
export class ClockTape {
  private readonly times = new Float64Array(CAPACITY);
  private readonly bytes = new Uint8Array(CAPACITY * WIDTH);
  private count = 0;

  add({ seconds, bytes }: MidiMessage): void {
    const place = this.count++ % CAPACITY;
    this.times[place] = seconds;
    this.bytes.set(bytes.slice(0, WIDTH), place * WIDTH);
  }

  /** Times count from the first. */
  messages(): MidiMessage[] {
    const first = Math.max(0, this.count - CAPACITY);
    return Array.from({ length: this.count - first }, (_, index) => {
      const place = (first + index) % CAPACITY;
      const length = this.bytes[place * WIDTH] === SONG_POSITION ? WIDTH : 1;
      return {
        seconds: this.times[place] - this.times[first % CAPACITY],
        bytes: [...this.bytes.subarray(place * WIDTH, place * WIDTH + length)],
      };
    });
  }
}
