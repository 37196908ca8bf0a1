import { onTestFinished } from 'vitest';
import { Venue } from './processes.ts';

/** For tests that play in real time on a machine that may be busy. */
export const PATIENT = { timeout: 180_000 };

export function useVenue() {
  const venue = new Venue();
  onTestFinished(() => venue.close(), PATIENT.timeout);
  return venue;
}
