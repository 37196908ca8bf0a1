import type { Note } from '../../bus/note.ts';
import type { Timing } from '../machine.ts';
import { CLOCK_HZ, TUNE_BATCH } from './hardware/memory-map.ts';
import { MILLISECOND, PLAY_CYCLES, SEND_AHEAD_CYCLES } from './lead-times.ts';
import { command, noteBytes, releaseOf, tempoMessage } from './messages.ts';
import { type Cue, NOTHING, type Outbox } from './outbox.ts';
import type { LinkedSound, LinkedTune, Program } from './program.ts';

/** How far from a note's end the next may begin and still follow it, in bars. */
const SLACK_BARS = 1 / 64;
/** A tune is stopped between claiming the voices of its next notes and starting them. */
const STOP_AHEAD_CYCLES = 2 * MILLISECOND;
const HAIR = 1e-6;

/**
 * Starts and stops the chip's sequencer. A lone note plays a whole tune. Notes of a bar or more that follow each other
 * play it through, and it stops when they do, so that muting their track works.
 */
export class TuneCues {
  /** The tune that was started last, until it is known to have stopped. */
  tune: LinkedTune | undefined;
  /** The cycle by which it is over. */
  quietBy = 0;
  private readonly outbox: Outbox;
  private cps = 0;
  /** The bars of it that its notes have not yet covered, and the cycle at which the latest of them ends. */
  private barsLeft = 0;
  private noteEnds = 0;
  private stop: Cue | undefined;

  constructor(outbox: Outbox) {
    this.outbox = outbox;
  }

  add(tune: LinkedTune, sound: LinkedSound, note: Note, onset: number, { seconds, cps, key }: Timing): void {
    const bars = seconds * cps;
    const isLong = key === 0 && bars > 1 - HAIR;
    const isOnTime = Math.abs(onset - this.noteEnds) < (SLACK_BARS / cps) * CLOCK_HZ;
    const follows = isLong && isOnTime && this.tune?.signature === tune.signature;
    const hasStopped = this.stop !== undefined && !this.outbox.cues.includes(this.stop);
    this.cancelStop();
    if (follows && !hasStopped && this.barsLeft > HAIR) this.setTempo(cps, onset);
    else this.start(tune, sound, note, onset, cps);

    this.barsLeft = isLong ? this.barsLeft - bars : 0;
    this.noteEnds = onset + seconds * CLOCK_HZ;
    if (follows && this.barsLeft > HAIR) {
      this.stop = this.outbox.post([], command('DO_STOP'), this.noteEnds - STOP_AHEAD_CYCLES);
    }
  }

  setTempo(cps: number, now: number): void {
    const { tune, stop } = this;
    if (!tune || cps === this.cps || now > this.quietBy) return;
    const moved = (cycle: number): number => now + ((cycle - now) * this.cps) / cps;
    this.quietBy = Math.max(this.quietBy, moved(this.quietBy));
    this.noteEnds = moved(this.noteEnds);
    if (stop) stop.endAt = this.noteEnds - STOP_AHEAD_CYCLES;
    this.cps = cps;
    this.outbox.post(tempoMessage(cps * tune.unitsPerCycle));
  }

  /** The chip reads a tune straight from flash, so one that an edit has changed or moved must stop. */
  keepIfIn({ tunes }: Program): void {
    const { tune, outbox } = this;
    if (!tune || tunes.some((kept) => kept.signature === tune.signature)) return;
    this.forget();
    for (const cue of outbox.cues) if (cue.start === command('DO_PLAY')) cue.start = NOTHING;
    outbox.interject(command('DO_STOP'));
  }

  forget(): void {
    this.tune = undefined;
    this.cancelStop();
  }

  private start(tune: LinkedTune, sound: LinkedSound, note: Note, onset: number, cps: number): void {
    this.tune = tune;
    this.cps = cps;
    this.barsLeft = tune.cycles;
    this.quietBy = Math.max(this.quietBy, onset + (tune.cycles / cps + releaseOf(note)) * CLOCK_HZ);
    // The variant has picked the sound, so the sound gets none.
    const model = noteBytes(
      { ...note, variant: 0 },
      { tag: 0, batch: TUNE_BATCH, wave: sound.entry, step: tune.address },
    );
    this.outbox.add({
      message: [...model, command('DO_TUNE'), ...tempoMessage(cps * tune.unitsPerCycle)],
      sendAt: onset - PLAY_CYCLES - SEND_AHEAD_CYCLES / 2,
      start: command('DO_PLAY'),
      startAt: onset - PLAY_CYCLES,
      end: NOTHING,
      endAt: 0,
      key: 0,
      sent: 0,
    });
  }

  private cancelStop(): void {
    if (this.stop) this.outbox.remove(this.stop);
    this.stop = undefined;
  }
}
