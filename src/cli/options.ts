import { InvalidArgumentError } from 'commander';
import { isBrokerUrl } from '../bus/mqtt/join-link.ts';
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

export function brokerUrl(text: string): string {
  if (isBrokerUrl(text)) return text;
  throw new InvalidArgumentError(
    'Give a WebSocket URL, such as ws://localhost:9001: browsers reach a broker no other way.',
  );
}

export function brokerLogin(text: string): string {
  if (/^[^:]+:/.test(text)) return text;
  throw new InvalidArgumentError('Give a name and a password, with a colon between them.');
}
