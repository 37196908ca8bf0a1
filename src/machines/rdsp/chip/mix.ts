import { leftGain, rightGain } from '../../signal/pan.ts';
import { clamp } from './fixed-point.ts';
import { FULL_SEND, MIX_FRAMES, PAN_CENTRE, PAN_RIGHT } from './units.ts';

/** A voice has 3 bits below a sample's lowest. This makes it 7/32 of a sample in the mix, to leave room for 16. */
const UNITY = 448;
const GAIN_BITS = 6;
/** The largest voice whose product with a gain fits 32 bits. */
const CEILING = 1 << 21;

const placeOf = (pan: number): number => (pan === PAN_CENTRE ? 0.5 : pan / PAN_RIGHT);
const gains = (law: (place: number) => number): Int32Array =>
  Int32Array.from({ length: PAN_RIGHT + 1 }, (_, pan) => Math.round(UNITY * law(placeOf(pan))));
const LEFT_GAINS = gains(leftGain);
const RIGHT_GAINS = gains(rightGain);

/** The sums of the channels, with `MIX_BITS` of fraction, and the scratch space that they share. */
export class Mix {
  readonly left = new Int32Array(MIX_FRAMES);
  readonly right = new Int32Array(MIX_FRAMES);
  readonly send = new Int32Array(MIX_FRAMES);
  /** One channel's sound on its way in. */
  readonly voice = new Int32Array(MIX_FRAMES);
  /** The bare wave of the channel in hand, and that of the channel before it. */
  wave = new Int32Array(MIX_FRAMES);
  previousWave = new Int32Array(MIX_FRAMES);
  hasPrevious = false;

  clear(): void {
    this.left.fill(0);
    this.right.fill(0);
    this.send.fill(0);
    this.hasPrevious = false;
  }

  addVoice(frames: number, pan: number, amount: number): void {
    const { voice, left, right, send } = this;
    const toLeft = LEFT_GAINS[pan];
    const toRight = RIGHT_GAINS[pan];
    const toSend = ((UNITY * amount) / FULL_SEND) | 0;
    for (let at = 0; at < frames; at++) {
      const signal = clamp(voice[at], -CEILING, CEILING);
      left[at] += Math.imul(signal, toLeft) >> GAIN_BITS;
      right[at] += Math.imul(signal, toRight) >> GAIN_BITS;
      send[at] += Math.imul(signal, toSend) >> GAIN_BITS;
    }
  }

  /** Moves on to the next channel. */
  passOn(wasSounding: boolean): void {
    const { wave } = this;
    this.wave = this.previousWave;
    this.previousWave = wave;
    this.hasPrevious = wasSounding;
  }
}
