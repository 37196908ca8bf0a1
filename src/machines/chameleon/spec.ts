import type { Note } from '../../bus/note.ts';
import type { MachineSpec } from '../spec.ts';
import { CONTROLS } from './declaration/controls.ts';
import { SOUNDS } from './declaration/sounds.ts';
import { VOICES } from './hardware/memory-map.ts';

function clash({ length }: readonly Note[]): string | undefined {
  if (length <= VOICES) return undefined;
  return `The DSP has ${VOICES} voices, so only the last ${VOICES} of these ${length} notes play.`;
}

export const spec: MachineSpec = {
  kind: 'dsp56k',
  title: 'Chameleon',
  description: 'A 100 MHz DSP56303 that models an analogue synthesizer of 32 voices.',
  defaultSound: 'tri',
  accepts: ['routine'],
  clash,
  sounds: SOUNDS,
  controls: CONTROLS,
};
