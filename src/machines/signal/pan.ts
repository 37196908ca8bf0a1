/** A pan of equal power, from 0 (left) to 1 (right), that leaves a centred sound at its own level. */
export const rightGain = (pan: number): number => Math.sqrt(2 * pan);
export const leftGain = (pan: number): number => rightGain(1 - pan);
