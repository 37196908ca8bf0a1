import { MAX_LEVEL } from '../../../bus/desk.ts';

/** A fader's travel is this root of the level, which puts 0 dB three quarters of the way up. */
const TAPER = Math.log(MAX_LEVEL) / Math.log(4 / 3);

export const levelAt = (travel: number): number => Number((MAX_LEVEL * travel ** TAPER).toPrecision(4));
export const travelAt = (level: number): number => (level / MAX_LEVEL) ** (1 / TAPER);
