import type { Note } from '../../bus/note.ts';
import type { Inspection, Machine, Snapshot, Timing } from '../machine.ts';
import { RateConverter } from '../signal/rate-converter.ts';
import { Computer, LATENCY } from './hardware/computer.ts';
import { BLOCK, FRAME_RATE, VOICES } from './hardware/memory-map.ts';
import { inspect } from './inspection.ts';
import { controlWords, keyWord } from './message.ts';
import type { Program } from './program.ts';
import { Analyser } from './screen/analyser.ts';
import { displayOf, voicesOf } from './screen/state.ts';

/** Something to tell the chip, and the chip frame at which it should be heard. */
type Errand = { readonly frame: number } & (
  | { readonly kind: 'note'; readonly note: Note; readonly words: readonly number[] }
  | { readonly kind: 'key up'; readonly key: number }
  | { readonly kind: 'load'; readonly program: Program }
);

/** The host's end of the host port. It sends each note just early enough, with the frame on which to begin. */
export class Driver implements Machine<Program> {
  private readonly computer: Computer;
  private readonly converter: RateConverter;
  private readonly analyser = new Analyser();
  /** In order of time. */
  private errands: Errand[] = [];
  /** The chip frame at which the next step begins, and how much of the last has been handed on. */
  private frame = 0;
  private taken = BLOCK;

  constructor(program: Program, sampleRate: number) {
    this.computer = new Computer(program);
    this.converter = new RateConverter(FRAME_RATE, sampleRate, (left, right, start, end) =>
      this.fill(left, right, start, end),
    );
  }

  get fault(): string | undefined {
    return this.computer.watchdog.fault;
  }

  load(program: Program, frame: number): void {
    this.errands.push({ kind: 'load', frame: this.chipFrameAt(frame), program });
  }

  trigger(note: Note, { frame, seconds, key }: Timing): void {
    const words = controlWords(note, seconds, key);
    this.errands.push({ kind: 'note', frame: this.chipFrameAt(frame), note, words });
  }

  release(key: number, frame: number): void {
    if (key !== 0) this.errands.push({ kind: 'key up', frame: this.chipFrameAt(frame), key: keyWord(key) });
  }

  silence(): void {
    for (const errand of this.errands) if (errand.kind === 'load') this.computer.program = errand.program;
    this.errands = [];
    this.computer.restart();
  }

  render(left: Float32Array, right: Float32Array): void {
    this.converter.render(left, right);
  }

  snapshot(): Snapshot {
    return {
      display: displayOf(this.computer.dsp),
      voices: voicesOf(this.computer.dsp, this.computer.program),
      scope: this.analyser.scope(),
      spectrum: this.analyser.spectrum(),
      load: this.computer.load,
      fault: this.computer.watchdog.notice,
    };
  }

  inspect(): Inspection {
    return inspect(this.computer);
  }

  private chipFrameAt(frame: number): number {
    return Math.round(this.converter.chipFrameAt(frame));
  }

  private fill(left: Float32Array, right: Float32Array, start: number, end: number): void {
    const { computer } = this;
    for (let at = start; at < end; ) {
      if (this.taken === BLOCK) this.step();
      const count = Math.min(BLOCK - this.taken, end - at);
      if (count === BLOCK) {
        left.set(computer.left, at);
        right.set(computer.right, at);
      } else {
        for (let index = 0; index < count; index++) {
          left[at + index] = computer.left[this.taken + index];
          right[at + index] = computer.right[this.taken + index];
        }
      }
      at += count;
      this.taken += count;
    }
  }

  private step(): void {
    const { computer } = this;
    if (this.errands.length > 0) this.runErrands();
    computer.step();
    this.analyser.take(computer.left, computer.right, computer.isAsleep);
    this.frame += BLOCK;
    this.taken = 0;
  }

  private runErrands(): void {
    const { computer, errands } = this;
    const first = this.frame + LATENCY;
    let due = 0;
    let notes = 0;
    for (let keys = 0; due < errands.length && errands[due].frame < first + BLOCK && keys < VOICES; due++) {
      const errand = errands[due];
      if (errand.kind === 'load') computer.program = errand.program;
      else if (errand.kind === 'note') notes++;
      else keys++;
    }
    for (let index = 0; index < due; index++) {
      const errand = errands[index];
      if (errand.kind === 'key up') computer.sendKeyUp(errand.key);
      // Of more notes than voices, the first would be stolen unheard.
      if (errand.kind !== 'note' || notes-- > VOICES) continue;
      const { note, frame, words } = errand;
      computer.sendNote(note.sound, note.variant, Math.max(0, frame - first), words);
    }
    errands.copyWithin(0, due);
    errands.length -= due;
  }
}
