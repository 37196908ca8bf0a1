// Controls that every sounding machine has. Each machine gives an example that suits it.

import type { ControlSpec } from './spec.ts';

export const gain = (example: string): ControlSpec => ({
  name: 'gain',
  description: 'The level of the note.',
  example,
  min: 0,
  max: 1,
});

export const pan = (example: string): ControlSpec => ({
  name: 'pan',
  description: 'The place of the note, from left (0) to right (1).',
  example,
  min: 0,
  max: 1,
});
