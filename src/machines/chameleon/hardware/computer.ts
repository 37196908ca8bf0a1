import { Dsp56300 } from '../../../chips/dsp56300/dsp.ts';
import type { Program } from '../program.ts';
import {
  BLOCK,
  COMMANDS,
  FRAME_CYCLES,
  FULL_SCALE,
  MEMORY,
  ONE,
  offsetOf,
  SLOTS,
  VOICE_SIZE,
  VOICES,
} from './memory-map.ts';
import { Watchdog } from './watchdog.ts';

/**
 * From the start of the step before which a note is sent, to its first frame. The firmware listens half-way
 * through the step, makes one block in which a stolen voice fades, and plays a block behind.
 */
export const LATENCY = 2.5 * BLOCK;

/** The serial port's first frame after a reset. */
const FIRST_FRAME = 1;
/** The frame of a step just before the firmware begins a block, when it cannot be inside a routine. */
const SAFE_FRAME = BLOCK / 2 - 1;
/** Long enough for the buses to empty and the display to show it. */
const QUIET_STEPS = 24;
const LOAD_STEPS = 32;
const DELAY = offsetOf('DELAY');
const SOUND = offsetOf('SOUND');

/** The board: the chip, the DAC on its serial port, and a clock that stops while there is nothing to play. */
export class Computer {
  readonly dsp: Dsp56300;
  readonly watchdog: Watchdog;
  /** The frames of the last step. */
  readonly left = new Float32Array(BLOCK);
  readonly right = new Float32Array(BLOCK);
  /** The share of the last steps' cycles that were not idle. */
  load = 0;
  /** What notes are sent for. It is in the chip by the time that they are read. */
  program: Program;

  private running: Program;
  private frame = FIRST_FRAME;
  private filled = 0;
  private quietSteps = QUIET_STEPS;

  constructor(program: Program) {
    this.program = program;
    this.running = program;
    this.dsp = new Dsp56300(program.chip, { cyclesPerFrame: FRAME_CYCLES });
    this.watchdog = new Watchdog(this.dsp);
    this.dsp.host.onWord = (word): void => this.watchdog.hear(word, this.running);
    this.dsp.serial.onTransmit = (word, slot): void => {
      if (slot === 0) this.left[this.filled] = word * (FULL_SCALE / ONE);
      else this.right[this.filled++] = word * (FULL_SCALE / ONE);
    };
  }

  get isAsleep(): boolean {
    return this.quietSteps >= QUIET_STEPS;
  }

  sendNote(sound: string, variant: number, delay: number, controls: readonly number[]): void {
    const { sounds, builtInSounds } = this.program;
    const slot = slotOf(this.program, sound);
    if (slot < 0) return;
    if (!this.watchdog.allowNote(this.running)) this.restart();
    this.watchdog.hasGuest ||= slot >= builtInSounds;
    const { host } = this.dsp;
    host.write(slot);
    host.write(variant % sounds[slot].variants);
    host.write(controls.length / 2 + 1);
    host.write(DELAY);
    host.write(delay);
    for (const word of controls) host.write(word);
    host.command(COMMANDS.NOTE_COMMAND);
    this.quietSteps = 0;
  }

  sendKeyUp(key: number): void {
    if (this.isAsleep) return;
    this.dsp.host.write(key);
    this.dsp.host.command(COMMANDS.KEY_UP_COMMAND);
  }

  /** Makes the next `BLOCK` frames. */
  step(): void {
    this.watchdog.passTime();
    if (this.isAsleep) return;
    const { dsp, watchdog } = this;
    const idleBefore = dsp.idleCycles;
    this.filled = 0;
    if (this.running !== this.program) {
      this.runTo(this.frame + SAFE_FRAME);
      this.swap();
    }
    this.frame += BLOCK;
    this.runTo(this.frame);
    this.load +=
      (Math.max(0, 1 - (dsp.idleCycles - idleBefore) / (BLOCK * FRAME_CYCLES)) - this.load) / LOAD_STEPS;
    this.quietSteps = watchdog.voices > 0 ? 0 : this.quietSteps + 1;
    if (!watchdog.allowStep(this.running, this.frame - FIRST_FRAME)) this.restart();
    else if (this.isAsleep) this.mute();
  }

  /** Back to power-on, and asleep. */
  restart(): void {
    const { dsp } = this;
    dsp.load(this.program.chip);
    dsp.cycles = 0;
    this.running = this.program;
    this.frame = FIRST_FRAME;
    this.quietSteps = QUIET_STEPS;
    this.watchdog.restart();
    this.mute();
  }

  private mute(): void {
    this.left.fill(0);
    this.right.fill(0);
    this.load = 0;
  }

  /** Stops between two words of the serial port. */
  private runTo(frame: number): void {
    this.dsp.run(Math.floor((frame - 0.25) * FRAME_CYCLES));
  }

  /** The kernel never moves, so it runs on. Each voice follows its sound's name to a new slot, or falls silent. */
  private swap(): void {
    const { dsp, running, program } = this;
    dsp.load(program.chip, { keepData: true, keepState: true });
    for (let voice = 0; voice < VOICES; voice++) {
      const address = MEMORY.FIRST_VOICE + voice * VOICE_SIZE + SOUND;
      if (dsp.x[address] < running.builtInSounds) continue;
      const slot = slotOf(program, running.sounds.at(dsp.x[address])?.name);
      dsp.x[address] = slot < 0 ? SLOTS - 1 : slot;
    }
    this.running = program;
  }
}

function slotOf({ sounds }: Program, name: string | undefined): number {
  let slot = sounds.length - 1;
  while (slot >= 0 && sounds[slot].name !== name) slot--;
  return slot;
}
