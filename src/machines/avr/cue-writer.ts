import type { Note } from '../../bus/note.ts';
import type { Timing } from '../machine.ts';
import { STEP_DELAY_FRAMES } from '../signal/step-response.ts';
import { CLOCK_HZ, GAP_TICKS, TICK_CYCLES, TUNE_BATCH, VOICES } from './hardware/memory-map.ts';
import { command, endOf, noteBytes, releaseOf, startOf, tempoMessage } from './messages.ts';
import { NOTHING, type Outbox } from './outbox.ts';
import type { LinkedSound, LinkedTune, Program } from './program.ts';
import { stepOf } from './tuning.ts';

const DEFAULT_PITCH = 60;
const MILLISECOND = CLOCK_HZ / 1000;
/** Time for a chord to cross the latch, and for the voices that it steals to fade. */
const SEND_AHEAD_CYCLES = 7 * MILLISECOND;
/** From a start on the latch, through the firmware, the PWM and the filter, to where the attack is first heard. */
const START_CYCLES = 0.4 * MILLISECOND;
const PLAY_CYCLES = START_CYCLES + GAP_TICKS * TICK_CYCLES + TICK_CYCLES / 2;
const SHORTEST_NOTE_CYCLES = 3 * MILLISECOND;
/** How far the tempo may have moved under a bar, for the next note of a tune still to follow on. */
const TEMPO_SLACK = 0.25;
const HAIR = 1e-6;

/** A tune that has been started, and the latest note that asked for it. */
interface Recital {
  readonly tune: LinkedTune;
  /** The bars that its notes have covered so far. */
  readonly bars: number;
  readonly noteEnds: number;
  readonly noteCycles: number;
  cps: number;
}

/** Turns notes into cues for the outbox. Which voice plays what is the chip's business. */
export class CueWriter {
  /** The cycle by which all that has been asked for is over. */
  quietBy = 0;
  recital: Recital | undefined;
  private readonly outbox: Outbox;
  private readonly cyclesPerFrame: number;
  private tag = VOICES;
  private batch = 1;
  private batchOnset = 0;

  constructor(outbox: Outbox, cyclesPerFrame: number) {
    this.outbox = outbox;
    this.cyclesPerFrame = cyclesPerFrame;
  }

  addNote(sound: LinkedSound, note: Note, { frame, seconds, key }: Timing): void {
    const onset = this.cycleOf(frame);
    if (onset !== this.batchOnset) this.batch = (this.batch % (TUNE_BATCH - 1)) + 1;
    this.batchOnset = onset;
    const { batch } = this;
    const tag = this.freeTag();
    const bytes = noteBytes(note, {
      tag,
      batch,
      wave: sound.entry,
      step: stepOf(note.pitch ?? DEFAULT_PITCH),
    });
    const endAt = onset + Math.max(seconds * CLOCK_HZ, SHORTEST_NOTE_CYCLES);
    this.outbox.add({
      message: [...bytes, command('DO_NOTE')],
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

  /** Notes of a bar or more that follow each other play a longer tune through. Any other note starts it again. */
  addTune(tune: LinkedTune, sound: LinkedSound, note: Note, { frame, seconds, cps, key }: Timing): void {
    const onset = this.cycleOf(frame);
    const bars = seconds * cps;
    const noteCycles = seconds * CLOCK_HZ;
    const asked = {
      tune,
      bars: key === 0 && bars > 1 - HAIR ? bars : tune.cycles,
      noteCycles,
      noteEnds: onset + noteCycles,
      cps,
    };
    const before = this.recital;
    if (
      before?.tune.signature === tune.signature &&
      before.bars < tune.cycles - HAIR &&
      follows(before, onset)
    ) {
      this.setTempo(cps, onset);
      this.recital = { ...asked, bars: before.bars + bars };
      return;
    }
    this.recital = asked;
    const model = noteBytes(note, { tag: 0, batch: TUNE_BATCH, wave: sound.entry, step: tune.address });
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
    this.quietBy = Math.max(this.quietBy, onset + (tune.cycles / cps + releaseOf(note)) * CLOCK_HZ);
  }

  setTempo(cps: number, now: number): void {
    const { recital } = this;
    if (!recital || recital.cps === cps || now > this.quietBy) return;
    this.quietBy = Math.max(this.quietBy, now + ((this.quietBy - now) * recital.cps) / cps);
    recital.cps = cps;
    this.outbox.addNow(tempoMessage(cps * recital.tune.unitsPerCycle));
  }

  /** The chip reads a tune straight from flash, so one that an edit has changed or moved must stop. */
  keepTuneIn({ tunes }: Program): void {
    const { recital, outbox } = this;
    if (!recital || tunes.some(({ signature }) => signature === recital.tune.signature)) return;
    this.recital = undefined;
    for (const cue of outbox.cues) if (cue.start === command('DO_PLAY')) cue.start = NOTHING;
    outbox.interject(command('DO_STOP'));
  }

  private cycleOf(frame: number): number {
    return (frame - STEP_DELAY_FRAMES) * this.cyclesPerFrame;
  }

  /** The lowest tags belong to a tune's tracks. */
  private freeTag(): number {
    do this.tag = this.tag === 0xff ? VOICES : this.tag + 1;
    while (this.outbox.cues.some(({ end }) => end === endOf(this.tag)));
    return this.tag;
  }
}

const follows = ({ noteEnds, noteCycles }: Recital, onset: number): boolean =>
  Math.abs(onset - noteEnds) < TEMPO_SLACK * noteCycles;
