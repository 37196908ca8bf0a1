import { gain, pan } from '../controls.ts';
import { type ControlSpec, type MachineSpec, voiceLimit } from '../spec.ts';
import { VOICES } from './hardware/memory-map.ts';

const LONGEST_SEGMENT_SECONDS = 10;

const share = (name: string, description: string, example: string): ControlSpec => ({
  name,
  description,
  example,
  min: 0,
  max: 1,
});

const time = (name: string, description: string, example: string): ControlSpec => ({
  ...share(name, description, example),
  unit: 's',
  max: LONGEST_SEGMENT_SECONDS,
});

export const spec: MachineSpec = {
  kind: 'avr',
  title: 'ATmega328P',
  description:
    'A 10 MHz AVR that sums four phase accumulators into 8-bit PWM, and plays tunes from its flash.',
  defaultSound: 'sine',
  accepts: ['routine', 'tune'],
  clash: voiceLimit('AVR', VOICES),
  sounds: [
    {
      name: 'sine',
      description: 'A cosine, unfolded from a table of 64 entries.',
      example: 'note("<[c4,eb4,g4] [bb3,d4,f4]>").s("sine").to(avr)',
      variants: 1,
      pitched: true,
      home: 'avr',
    },
    {
      name: 'tri',
      aliases: ['triangle'],
      description: 'A triangle, worked out from the phase.',
      example: 'note("c3 g3 c4 g3").s("tri").to(avr)',
      variants: 1,
      pitched: true,
    },
    {
      name: 'square',
      description: 'A square wave, or a pulse as narrow as `duty` says.',
      example: 'note("c4 eb4 g4 c5").s("square").decay(0.3).to(avr)',
      variants: 1,
      pitched: true,
    },
    {
      name: 'saw',
      aliases: ['sawtooth'],
      description: 'A sawtooth, from a table for each octave.',
      example: 'note("[c3,g3,eb4]").s("saw").attack(0.4).release(0.5).to(avr)',
      variants: 1,
      pitched: true,
    },
    {
      name: 'glass',
      description:
        'Phase modulation that darkens as the note dies: from an electric piano (0) to a chime (7).',
      example: 'note("c5 g4 eb5 bb4").s("glass:3").decay(1).legato(3).to(avr)',
      variants: 8,
      pitched: true,
      home: 'avr',
    },
  ],
  controls: [
    gain('note("c4*8").gain("1 0.4").to(avr)'),
    pan('note("c4 g4").pan("0 1").to(avr)'),
    time('attack', 'How long the note takes to reach its level.', 'note("[c4,g4]").attack(0.5).to(avr)'),
    time(
      'decay',
      'How long it then takes to fall to `sustain`, or to silence if that is not given.',
      'note("c4 e4 g4 b4").decay(0.2).to(avr)',
    ),
    share(
      'sustain',
      'The share of its level that a held note keeps after the decay.',
      'note("c4 g4").decay(0.1).sustain(0.3).to(avr)',
    ),
    time('release', 'How long the note takes to die once it ends.', 'note("c4 ~ g4 ~").release(0.6).to(avr)'),
    share(
      'duty',
      'The share of its cycle for which `square` is high. A routine can read it too.',
      'note("c3*4").s("square").duty("0.5 0.25 0.1 0.25").to(avr)',
    ),
  ],
};
