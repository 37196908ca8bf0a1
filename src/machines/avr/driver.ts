import type { Note } from '../../bus/note.ts';
import { BLOCK_FRAMES, type Inspection, type Machine, type Snapshot, type Timing } from '../machine.ts';
import { STEP_DELAY_FRAMES } from '../signal/step-response.ts';
import { Computer } from './hardware/computer.ts';
import { CLOCK_HZ, SAMPLE_CYCLES } from './hardware/memory-map.ts';
import { OutputStage } from './hardware/output-stage.ts';
import { command } from './messages.ts';
import { NoteCues } from './note-cues.ts';
import { Outbox } from './outbox.ts';
import { isOwn, type Program } from './program.ts';
import { inspectionOf, snapshotOf } from './readout.ts';
import { TuneCues } from './tune-cues.ts';

const LOAD_WINDOW_CYCLES = CLOCK_HZ / 4;
/** How long the chip may sound on after its last note should have died. */
const GRACE_CYCLES = CLOCK_HZ / 4;

const COMPLAINTS = {
  crashed: 'crashed',
  hung: 'hung the chip',
  slow: `is too slow: all the voices together have ${SAMPLE_CYCLES} cycles a sample`,
  stuck: 'left a voice stuck',
} as const;

/** The sequencer's end of the cable. It puts bytes on the latch, and resets a chip that has failed. */
export class Driver implements Machine<Program> {
  fault: string | undefined;
  private readonly outbox = new Outbox();
  private readonly notes = new NoteCues(this.outbox);
  private readonly tunes = new TuneCues(this.outbox);
  private readonly output: OutputStage;
  private readonly cyclesPerFrame: number;
  private computer: Computer;
  private program: Program;
  private frames = 0;
  private busyShare = 0;
  /** The latest of the set's own routines to be played since the chip was reset. */
  private suspect: string | undefined;

  constructor(program: Program, sampleRate: number) {
    this.program = program;
    this.cyclesPerFrame = CLOCK_HZ / sampleRate;
    this.output = new OutputStage(sampleRate);
    this.computer = this.powerOn();
  }

  private get now(): number {
    return Math.ceil(this.frames * this.cyclesPerFrame);
  }

  load(program: Program): void {
    if (program === this.program) return;
    this.program = program;
    if (this.fault === undefined) this.computer.swapFlash(program.flash);
    this.tunes.keepIfIn(program);
  }

  trigger(note: Note, timing: Timing): void {
    const { sounds, tunes } = this.program;
    const tune = tunes.find(({ name }) => name === note.sound);
    const sound = tune
      ? sounds[note.variant % sounds.length]
      : sounds.findLast(({ name }) => name === note.sound);
    if (!sound) return;
    // A routine may have done harm that no watchdog sees, so a rest after one is a chance to start clean.
    const isIdle = this.outbox.cues.length === 0 && this.computer.isResting;
    if (this.fault !== undefined || (this.suspect !== undefined && isIdle)) {
      this.suspect = undefined;
      this.reset();
    }
    if (isOwn(sound)) this.suspect = sound.name;
    const onset = (timing.frame - STEP_DELAY_FRAMES) * this.cyclesPerFrame;
    if (tune) this.tunes.add(tune, sound, note, onset, timing);
    else this.notes.add(sound, note, onset, timing);
  }

  /** Keeps a tune in time when the tempo moves between its notes. */
  setTempo(cps: number): void {
    this.tunes.setTempo(cps, this.now);
  }

  release(key: number, frame: number): void {
    this.outbox.endKey(key, frame * this.cyclesPerFrame);
  }

  silence(): void {
    this.outbox.clear();
    this.outbox.interject(command('DO_HUSH'));
    this.tunes.forget();
    this.notes.quietBy = this.now;
    this.tunes.quietBy = this.now;
  }

  render(left: Float32Array, right: Float32Array): void {
    this.frames += BLOCK_FRAMES;
    if (this.fault === undefined) this.runBlock();
    this.output.finishBlock(left, right, this.now);
  }

  snapshot(): Snapshot {
    const { computer, program, fault } = this;
    return snapshotOf(computer, program, { fault, load: this.busyShare, tune: this.tunes.tune });
  }

  inspect(): Inspection {
    return inspectionOf(this.computer.cpu, this.busyShare);
  }

  private runBlock(): void {
    const { computer, now } = this;
    const { cycles, sleptCycles } = computer.cpu;
    const trouble = computer.runUntil(now);
    const elapsed = now - cycles;
    const busy = elapsed - (computer.cpu.sleptCycles - sleptCycles);
    this.busyShare += (busy - this.busyShare * elapsed) / LOAD_WINDOW_CYCLES;

    const isOverdue = now > Math.max(this.notes.quietBy, this.tunes.quietBy) + GRACE_CYCLES;
    if (trouble) this.fail(trouble);
    else if (this.suspect && isOverdue && !computer.isResting) this.fail('stuck');
  }

  private fail(trouble: keyof typeof COMPLAINTS): void {
    const { pc, halt } = this.computer.cpu;
    const culprit = this.program.sounds.find((sound) => isOwn(sound) && pc >= sound.start && pc < sound.end);
    const name = culprit?.name ?? this.suspect;
    const cause = halt === undefined ? '' : `: ${halt}`;
    this.fault = `${name === undefined ? 'The firmware' : `'${name}'`} ${COMPLAINTS[trouble]}${cause}`;
    this.output.rest(this.now);
    this.tunes.forget();
    this.outbox.startOver();
    // The next note may be on its way already.
    if (this.outbox.cues.length > 0) this.reset();
  }

  private reset(): void {
    this.fault = undefined;
    this.outbox.startOver();
    this.output.rest(this.now);
    this.computer = this.powerOn();
  }

  private powerOn(): Computer {
    return new Computer(this.program.flash, this.now, this.outbox, this.output);
  }
}
