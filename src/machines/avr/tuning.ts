import { foldPitch, pitchToHz } from '../signal/pitch.ts';
import { SAMPLE_HZ } from './hardware/memory-map.ts';

export const RANGE = { lowest: 24, highest: 108 } as const;

/** The phase of one whole wave. */
export const TURN = 0x10000;

/** What a sample adds to a voice's phase for a MIDI note. A note beyond the range moves into it by octaves. */
export const stepOf = (pitch: number): number =>
  Math.round((pitchToHz(foldPitch(pitch, RANGE.lowest, RANGE.highest)) * TURN) / SAMPLE_HZ);

export const hertzOf = (step: number): number => (step * SAMPLE_HZ) / TURN;
