import { CLOCK_HZ, GAP_TICKS, TICK_CYCLES } from './hardware/memory-map.ts';

// How long before a sound the driver must act, in cycles.

export const MILLISECOND = CLOCK_HZ / 1000;
/** Time for a chord to cross the latch, and for the voices that it steals to fade. */
export const SEND_AHEAD_CYCLES = 7 * MILLISECOND;
/** From a start on the latch, through the firmware, the PWM and the filter, to where the attack is first heard. */
export const START_CYCLES = 0.4 * MILLISECOND;
/** A tune opens with a gap, and its notes fall on ticks. */
export const PLAY_CYCLES = START_CYCLES + GAP_TICKS * TICK_CYCLES + TICK_CYCLES / 2;
