import type { Note } from '../../bus/note.ts';
import type { Timing } from '../machine.ts';
import { CLOCK_HZ, TUNE_BATCH, VOICES } from './hardware/memory-map.ts';
import { MILLISECOND, SEND_AHEAD_CYCLES, START_CYCLES } from './lead-times.ts';
import { command, endOf, noteBytes, releaseOf, startOf } from './messages.ts';
import type { Outbox } from './outbox.ts';
import type { LinkedSound } from './program.ts';
import { stepOf } from './tuning.ts';

const DEFAULT_PITCH = 60;
const SHORTEST_NOTE_CYCLES = 3 * MILLISECOND;

/** Turns notes into cues for the outbox. Which voice plays what is the chip's business. */
export class NoteCues {
  /** The cycle by which every note is over. */
  quietBy = 0;
  private readonly outbox: Outbox;
  private tag = VOICES;
  private batch = 1;
  private batchOnset = 0;

  constructor(outbox: Outbox) {
    this.outbox = outbox;
  }

  add(sound: LinkedSound, note: Note, onset: number, { seconds, key }: Timing): void {
    if (onset !== this.batchOnset) this.batch = (this.batch % (TUNE_BATCH - 1)) + 1;
    this.batchOnset = onset;
    const { batch } = this;
    const tag = this.freeTag();
    const step = stepOf(note.pitch ?? DEFAULT_PITCH);
    const endAt = onset + Math.max(seconds * CLOCK_HZ, SHORTEST_NOTE_CYCLES);
    this.outbox.add({
      message: [...noteBytes(note, { tag, batch, wave: sound.entry, step }), command('DO_NOTE')],
      sendAt: onset - SEND_AHEAD_CYCLES,
      start: startOf(batch),
      startAt: onset - START_CYCLES,
      end: endOf(tag),
      endAt,
      key,
      sent: 0,
    });
    this.quietBy = Math.max(this.quietBy, endAt + releaseOf(note) * CLOCK_HZ);
  }

  /** The lowest tags belong to a tune's tracks. */
  private freeTag(): number {
    do this.tag = this.tag === 0xff ? VOICES : this.tag + 1;
    while (this.outbox.cues.some(({ end }) => end === endOf(this.tag)));
    return this.tag;
  }
}
