import { InvalidArgumentError } from 'commander';
import { MAX_CYCLES } from '../sequencer/take.ts';

/** A parser for an option that takes a number. */
export function numberBetween(
  min: number,
  max: number,
  kind: 'whole' | 'any' = 'any',
): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= min && value <= max && (kind === 'any' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind === 'whole' ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

export const cycleCount: (text: string) => number = numberBetween(0.001, MAX_CYCLES);
