import { byKind } from './by-kind.ts';
import type { MachineSpec } from './spec.ts';

export const specs: ReadonlyMap<string, MachineSpec> = byKind(
  import.meta.glob<MachineSpec>('./*/spec.ts', { eager: true, import: 'spec' }),
);

/** The machines that every set has, in the order of the desk. */
export const STANDARD_RACK: readonly { readonly name: string; readonly kind: string }[] = [
  { name: 'cbm1', kind: '6502' },
  { name: 'cbm2', kind: '6502' },
  { name: 'cbm3', kind: '6502' },
  { name: 'dsp', kind: 'dsp56k' },
  { name: 'rdsp', kind: 'rdsp' },
  { name: 'avr', kind: 'avr' },
  { name: 'video', kind: 'video' },
];

/** Where notes go when a track or a keyboard does not say. */
export const NOTE_MACHINE = 'dsp';
