import type { Dsp56300 } from '../../../chips/dsp56300/dsp.ts';
import type { SpaceName } from '../../../chips/dsp56300/table/operand.ts';
import { hex } from '../../../chips/hex.ts';
import type { Program } from '../program.ts';
import { BLOCK, FRAME_RATE, MEMORY, OUTPUT_SIZE, REPORTS, ROUTINE_CYCLES } from './memory-map.ts';

/** A heartbeat is due in every step, but a burst of notes may put one off until the next. */
const MOST_SILENT_STEPS = 2;

/** Two seconds. The next note may come too soon for anyone to have read a fault. */
const NEWS_STEPS = (2 * FRAME_RATE) / BLOCK;

/** Names the sound whose code is at an address. */
function culprit({ sounds }: Program, address: number): string {
  const sound = sounds.find(({ start, end }) => address >= start && address < end);
  return sound ? `'${sound.name}'` : 'A routine';
}

/**
 * The firmware's own watchdog drops a voice that hangs or crashes, and reports it here. This one, on the
 * board, is for a routine that has wrecked the firmware too: whenever it says no, the chip is reset.
 */
export class Watchdog {
  fault: string | undefined;
  /** The latest fault, and the steps since. */
  private news = '';
  private newsAge = 0;
  /** As of the last heartbeat. */
  voices = 0;
  private readonly dsp: Dsp56300;
  private silentSteps = 0;
  private underruns = 0;
  /** Whether one of the set's own routines has been played since the reset. */
  hasGuest = false;
  /** Whether the chip has run since its memory was last checked. */
  private isUnchecked = false;

  constructor(dsp: Dsp56300) {
    this.dsp = dsp;
  }

  get notice(): string {
    return this.fault ?? (this.newsAge < NEWS_STEPS ? this.news : '');
  }

  /** Called for every step, even of a sleeping chip. */
  passTime(): void {
    this.newsAge = Math.min(this.newsAge + 1, NEWS_STEPS);
  }

  restart(): void {
    this.voices = 0;
    this.silentSteps = 0;
    this.underruns = this.dsp.serial.underruns;
    this.hasGuest = false;
  }

  /** Takes a word from the host port. */
  hear(word: number, program: Program): void {
    const report = word >> 16;
    const detail = word & 0xffff;
    if (report === REPORTS.HEARTBEAT) {
      this.voices = detail;
      this.silentSteps = 0;
      return;
    }
    const name = `'${program.sounds.at(detail)?.name ?? 'a routine'}'`;
    const place = `P:$${hex(this.dsp.read('x', program.landmarks.FAULT_ADDRESS), 4)}`;
    if (report === REPORTS.HUNG) {
      this.raise(`${name} hung or overran at ${place}: a voice may take ${ROUTINE_CYCLES} cycles a frame.`);
    } else if (report === REPORTS.CRASHED) {
      this.raise(`${name} crashed on an illegal instruction before ${place}.`);
    } else if (this.fault === undefined) {
      this.raise(`The voices overran the frame, and one of ${name} was dropped.`);
    }
  }

  /** After a step, given the frames since the reset. */
  allowStep(program: Program, frames: number): boolean {
    const trouble = this.trouble(frames);
    this.isUnchecked = true;
    if (trouble) this.raise(`${culprit(program, this.dsp.pc)} ${trouble}. The chip was reset.`);
    return trouble === undefined;
  }

  /** Before a note, which clears the fault, and must find the firmware whole. */
  allowNote(program: Program): boolean {
    const isWhole = !(this.hasGuest && this.isUnchecked) || this.isWhole(program);
    if (!isWhole) this.raise('A routine wrote over the firmware. The chip was reset.');
    this.fault = undefined;
    this.isUnchecked = false;
    return isWhole;
  }

  private raise(fault: string): void {
    this.fault = fault;
    this.news = fault;
    this.newsAge = 0;
  }

  private trouble(frames: number): string | undefined {
    const { dsp } = this;
    if (dsp.halt) return `halted the chip: ${dsp.halt}`;
    if (dsp.serial.underruns !== this.underruns) return 'kept the serial port waiting';
    if (++this.silentSteps > MOST_SILENT_STEPS) return `hung the firmware at P:$${hex(dsp.pc, 4)}`;
    // Otherwise the DAC would play whatever r7 had strayed into. The last word may not have been fetched yet.
    const place = dsp.register('r7') - MEMORY.OUTPUT;
    const ahead = (place - BLOCK - 2 * frames) & (OUTPUT_SIZE - 1);
    const isInStep = place >= 0 && place < OUTPUT_SIZE && ahead <= 1;
    return isInStep ? undefined : 'changed r7 or m7, which belong to the serial port';
  }

  private isWhole({ constants }: Program): boolean {
    for (const { space, start, words } of constants) {
      for (let index = 0; index < words.length; index++) {
        if (this.dsp.read(space as SpaceName, start + index) !== words[index]) return false;
      }
    }
    return true;
  }
}
