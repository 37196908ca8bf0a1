import { DEFAULT_STRIP, type Strip } from '../bus/desk.ts';
import { BLOCK_FRAMES } from '../machines/machine.ts';
import type { Slot } from './slot.ts';
import { Fader, Stereo } from './stereo.ts';

/** Where the channels of the desk are summed. */
export interface Buses {
  readonly mix: Stereo;
  readonly delay: Stereo;
  readonly reverb: Stereo;
}

/** A machine's way through the desk. */
export class Channel {
  readonly slot: Slot;
  strip: Strip = DEFAULT_STRIP;
  /** The highest sample after the fader since the meter was last read. */
  peak = 0;
  /** The sound before and after the fader, a block behind the machine and so in step with the master. */
  readonly stem: Stereo = new Stereo();
  readonly direct: Stereo = new Stereo();
  private blocksLeft = Number.POSITIVE_INFINITY;
  private readonly faded = new Stereo();
  private readonly fader = new Fader();
  private readonly toMix = new Fader();
  private readonly toDelay = new Fader();
  private readonly toReverb = new Fader();

  constructor(slot: Slot) {
    this.slot = slot;
  }

  get isLeaving(): boolean {
    return this.blocksLeft !== Number.POSITIVE_INFINITY;
  }

  get hasLeft(): boolean {
    return this.blocksLeft < 0;
  }

  /** Fades out across the block in which this many frames have passed. */
  leaveIn(frames: number): void {
    this.blocksLeft = Math.max(0, Math.floor(frames / BLOCK_FRAMES));
  }

  /** With `hush`, fades out across this block and then silences the machine. */
  process(buses: Buses, anySolo: boolean, hush: boolean): void {
    const { slot, strip, faded } = this;
    this.stem.copy(slot.sound);
    this.direct.copy(faded);
    slot.render();

    this.blocksLeft--;
    const heard = !hush && !this.hasLeft && !slot.hushed && !strip.mute && (strip.solo || !anySolo);
    const level = heard ? strip.level : 0;
    faded.clear();
    // Machines are stereo, so pan is a balance: the far side fades and the near side stays.
    const left = level * Math.min(1, 2 - 2 * strip.pan);
    const right = level * Math.min(1, 2 * strip.pan);
    this.fader.mix(slot.sound, faded, left, right);
    this.peak = Math.max(this.peak, faded.peak());
    this.toMix.mix(faded, buses.mix, 1, 1);
    this.toDelay.mix(faded, buses.delay, strip.delay, strip.delay);
    this.toReverb.mix(faded, buses.reverb, strip.reverb, strip.reverb);
    if (hush) slot.silence();
  }
}
