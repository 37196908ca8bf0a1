import { leftGain, rightGain } from '../../signal/pan.ts';
import { FULL_SEND, MIX_FRAMES, PAN_CENTRE, PAN_RIGHT } from './units.ts';

/** A voice has 3 bits of fraction. This makes it 7/32 of its level in the mix, which leaves room for 16. */
const UNITY = 448;
export const GAIN_BITS = 6;

const placeOf = (pan: number): number => (pan === PAN_CENTRE ? 0.5 : pan / PAN_RIGHT);
const gains = (law: (place: number) => number): Int32Array =>
  Int32Array.from({ length: PAN_RIGHT + 1 }, (_, pan) => Math.round(UNITY * law(placeOf(pan))));
export const LEFT_GAINS = gains(leftGain);
export const RIGHT_GAINS = gains(rightGain);
export const sendGain = (send: number): number => ((UNITY * send) / FULL_SEND) | 0;

/**
 * A frame of the mix is what both sides share, and at these offsets what the left has more and the right less,
 * and the effects bus. So a sound in the centre is added only once.
 */
export const SIDE = 1;
export const SEND = 2;
export const STRIDE = 3;

/** The sums of the channels, with `MIX_BITS` of fraction, and the scratch space that they share. */
export class Mix {
  /** Frame by frame. The inner loops run much faster on one array than on three. */
  readonly sums = new Int32Array(MIX_FRAMES * STRIDE);
  /** The bare wave of the channel in hand, and that of the channel before it. */
  wave = new Int32Array(MIX_FRAMES);
  previousWave = new Int32Array(MIX_FRAMES);
  hasPrevious = false;

  clear(): void {
    this.sums.fill(0);
    this.hasPrevious = false;
  }

  /** Moves on to the next channel. */
  passOn(wasSounding: boolean): void {
    const { wave } = this;
    this.wave = this.previousWave;
    this.previousWave = wave;
    this.hasPrevious = wasSounding;
  }
}
