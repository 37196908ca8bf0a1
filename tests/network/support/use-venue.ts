import { onTestFinished } from 'vitest';
import { Venue } from './processes.ts';

/** For tests that play in real time on a machine that may be busy. */
export const PATIENT = { timeout: 180_000 };

/** A machine that freezes a process for seconds has added a fault of its own, and the leases rightly run out. */
export const LIVE = { ...PATIENT, retry: 2 };

export function useVenue() {
  const venue = new Venue();
  onTestFinished(() => venue.close(), PATIENT.timeout);
  return venue;
}
