import type { Note } from '../bus/note.ts';
import { BLOCK_FRAMES, type Board, type Machine } from '../machines/machine.ts';
import { DcBlocker } from './dc-blocker.ts';
import type { Build } from './messages.ts';
import { SILENCE, Stereo } from './stereo.ts';

/** A named place in the rack. Whatever its machine does wrong ends here. */
export class Slot {
  readonly name: string;
  readonly kind: string;
  /** The latest block, with DC removed. */
  readonly sound: Stereo = new Stereo();
  /** Set by a stop or a panic, and cleared by the next note. */
  hushed = false;
  /** The frames rendered so far, which is the machine's own clock. */
  frame = 0;
  quietFrames = 0;
  private readonly board: Board;
  private readonly sampleRate: number;
  private readonly leftBlocker: DcBlocker;
  private readonly rightBlocker: DcBlocker;
  private machine: Machine | undefined;
  private build: string | undefined;
  private crash: string | undefined;
  private latestFrame = 0;

  constructor(name: string, board: Board, sampleRate: number) {
    this.name = name;
    this.kind = board.kind;
    this.board = board;
    this.sampleRate = sampleRate;
    this.leftBlocker = new DcBlocker(sampleRate);
    this.rightBlocker = new DcBlocker(sampleRate);
  }

  get fault(): string | undefined {
    return this.crash ?? this.machine?.fault;
  }

  /** Starts the machine or swaps its firmware, if need be. One that crashed waits for a new build or a reset. */
  use({ build, program }: Build, frame: number): void {
    if (build === this.build) return;
    this.build = build;
    this.crash = undefined;
    try {
      this.machine ??= this.board.create(program, this.sampleRate);
      this.machine.load(program, this.inOrder(frame));
    } catch (error) {
      this.fail(error);
    }
  }

  trigger(note: Note, frame: number, seconds: number, cps: number, key: number): void {
    this.hushed = false;
    this.quietFrames = 0;
    this.ask((machine) => machine.trigger(note, { frame: this.inOrder(frame), seconds, cps, key }));
  }

  release(key: number, frame: number): void {
    this.ask((machine) => machine.release(key, this.inOrder(frame)));
  }

  setTempo(cps: number): void {
    this.ask((machine) => machine.setTempo?.(cps));
  }

  silence(): void {
    this.hushed = true;
    this.ask((machine) => machine.silence());
  }

  /** Calls the machine, if it runs, and takes it out of the rack if it throws. */
  ask<Answer>(question: (machine: Machine) => Answer): Answer | undefined {
    try {
      return this.machine && question(this.machine);
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  render(): void {
    this.quietFrames += BLOCK_FRAMES;
    if (!this.machine) return;
    try {
      this.machine.render(this.sound.left, this.sound.right);
      this.frame += BLOCK_FRAMES;
      this.leftBlocker.process(this.sound.left);
      this.rightBlocker.process(this.sound.right);
      const peak = this.sound.peak();
      if (!Number.isFinite(peak)) throw new Error('it gave a sample that is not a number');
      if (peak > SILENCE) this.quietFrames = 0;
    } catch (error) {
      this.fail(error);
    }
  }

  /** The next trigger starts a fresh machine. */
  reset(): void {
    this.discardMachine();
    this.build = undefined;
    this.crash = undefined;
  }

  /** A corrected timeline may put a note a hair before the last one. Machines are promised order. */
  private inOrder(frame: number): number {
    this.latestFrame = Math.max(this.latestFrame, frame);
    return this.latestFrame;
  }

  private fail(error: unknown): void {
    this.discardMachine();
    this.crash = `${this.name} crashed: ${error instanceof Error ? error.message : String(error)}`;
  }

  private discardMachine(): void {
    this.machine = undefined;
    this.frame = 0;
    this.latestFrame = 0;
    this.sound.clear();
    this.leftBlocker.reset();
    this.rightBlocker.reset();
  }
}
