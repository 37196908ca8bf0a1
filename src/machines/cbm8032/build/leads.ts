import { type Card, Computer } from '../hardware/computer.ts';
import { PLAIN_NOTE } from '../hardware/latches.ts';
import { HURRIED, SOUND_CARD, VARIANTS } from '../hardware/memory-map.ts';
import type { LinkedRoutine, Program } from '../program.ts';

/** With the resampler's delay, this is within `LEAD_SECONDS` at any usual sample rate. */
export const LONGEST_LEAD = 9000;
/** A sound has begun once the DAC is this far from rest, or soon after its first write if it rises slowly. */
const AUDIBLE = 4;
const SLOWEST_RISE = 150;
const STRIDE = 500;

export type Leads = Pick<LinkedRoutine, 'leads' | 'hurriedLeads'>;

/** Stands in for the sound card, and notes when the sound begins. */
class Listener implements Card {
  begins = Number.POSITIVE_INFINITY;

  write(address: number, value: number, cycle: number): void {
    if (address !== SOUND_CARD.DAC) return;
    this.begins = Math.min(this.begins, Math.abs(value - 128) >= AUDIBLE ? cycle : cycle + SLOWEST_RISE);
  }
}

/** Plays every variant of a routine, and times it. One that needs longer than the longest lead is late by the rest. */
export function measureLeads(program: Program, slot: number): Leads {
  const listener = new Listener();
  const computer = new Computer(program, listener);

  function lead(variant: number, flags: number): number {
    const called = computer.now;
    listener.begins = Number.POSITIVE_INFINITY;
    computer.sendNote(program, { ...PLAIN_NOTE, note: slot * VARIANTS + variant, flags }, 0);
    while (computer.now < Math.min(listener.begins, called + LONGEST_LEAD)) {
      computer.runFor(STRIDE);
    }
    return Math.min(listener.begins - called, LONGEST_LEAD);
  }

  return {
    leads: Array.from({ length: VARIANTS }, (_, variant) => lead(variant, 0)),
    hurriedLeads: Array.from({ length: VARIANTS }, (_, variant) => lead(variant, HURRIED)),
  };
}
