import { type MachineSpec, voiceLimit } from '../spec.ts';
import { CONTROLS } from './declaration/controls.ts';
import { SOUNDS } from './declaration/sounds.ts';
import { VOICES } from './hardware/memory-map.ts';

export const spec: MachineSpec = {
  kind: 'dsp56k',
  title: 'Chameleon',
  description: 'A 100 MHz DSP56303 that models an analogue synthesizer of 32 voices.',
  defaultSound: 'tri',
  accepts: ['routine'],
  clash: voiceLimit('DSP', VOICES),
  sounds: SOUNDS,
  controls: CONTROLS,
};
