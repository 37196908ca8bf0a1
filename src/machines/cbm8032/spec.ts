import type { Note } from '../../bus/note.ts';
import { gain, pan } from '../controls.ts';
import { clamp } from '../signal/clamp.ts';
import type { MachineSpec } from '../spec.ts';
import { CHORD_VOICES } from './hardware/memory-map.ts';

/** The notes of one instant that sound: the last one, or up to four `chord` notes if they come last. */
function winners(notes: readonly Note[]): readonly Note[] {
  const chordNotes = notes.length - 1 - notes.findLastIndex((note) => note.sound !== 'chord');
  return notes.slice(-clamp(chordNotes, 1, CHORD_VOICES));
}

function clash(notes: readonly Note[]): string | undefined {
  const heard = winners(notes);
  if (heard.length === notes.length) return undefined;
  if (notes.every((note) => note.sound === 'chord')) {
    return `A 6502 chord has ${CHORD_VOICES} voices, so only the last ${CHORD_VOICES} of these ${notes.length} notes play.`;
  }
  const { sound } = heard[0];
  const advice = notes.every((note) => note.pitch !== undefined)
    ? 'Use s("chord"), or send the others to another machine.'
    : 'Send the others to another machine with .to().';
  return `A 6502 plays one sound at a time: of ${notes.length} at the same instant, the last ('${sound}') wins. ${advice}`;
}

export const spec: MachineSpec = {
  kind: '6502',
  title: 'CBM 8032',
  description: 'A 1 MHz 6502 that computes one sound at a time and writes it to an 8-bit DAC.',
  defaultSound: 'lead',
  accepts: ['routine'],
  clash,
  sounds: [
    {
      name: 'kick',
      aliases: ['bd'],
      description: "Robert Henke's kick: a sine table that is damped as it plays, ever slower.",
      example: 's("kick:1*4")',
      variants: 8,
      pitched: false,
      home: 'cbm1',
    },
    {
      name: 'snare',
      aliases: ['sd'],
      description: 'A drum head and a burst of noise, each with its own decay.',
      example: 's("~ snare ~ snare:2")',
      variants: 8,
      pitched: false,
      home: 'cbm2',
    },
    {
      name: 'hat',
      aliases: ['hh'],
      description: 'Bright noise or metal: closed from 0 to 3, open from 4 to 7.',
      example: 's("hat hat:1 hat hat:4")',
      variants: 8,
      pitched: false,
      home: 'cbm3',
    },
    {
      name: 'clap',
      aliases: ['cp'],
      description: 'A few quick bursts of noise and a tail.',
      example: 's("~ clap ~ clap:1")',
      variants: 4,
      pitched: false,
      home: 'cbm2',
    },
    {
      name: 'tom',
      description: 'A sine that sinks onto its pitch, from low (0) to high (7).',
      example: 's("tom:6 tom:4 tom:2 tom")',
      variants: 8,
      pitched: false,
      home: 'cbm2',
    },
    {
      name: 'zap',
      description: 'A fast sweep: lasers, blips and chirps.',
      example: 's("zap zap:1 zap:2 zap:5")',
      variants: 8,
      pitched: false,
      home: 'cbm2',
    },
    {
      name: 'bass',
      description: 'A bright wave that closes to a dark one, held for the length of the note.',
      example: 'note("c2 c2 eb2 g1").s("bass").to(cbm2)',
      variants: 4,
      pitched: true,
      home: 'cbm2',
    },
    {
      name: 'lead',
      description: 'Two oscillators whose phases drift apart, held for the length of the note.',
      example: 'note("c4 eb4 g4 bb4").s("lead").to(cbm3)',
      variants: 4,
      pitched: true,
      home: 'cbm3',
    },
    {
      name: 'chord',
      description:
        'Four decaying voices. Notes of one instant play together; a lone note is the root of the shape that the variant picks.',
      example: 'note("[c4,e4,g4] [a3,c4,e4,g4]").s("chord").to(cbm2)',
      variants: 8,
      pitched: true,
      home: 'cbm2',
    },
  ],
  controls: [
    gain('s("hat*8").gain("1 0.4")'),
    pan('s("hat*8").pan("0.2 0.8")'),
    {
      name: 'lowpass',
      description: "Switches the DAC's low-pass filter off (0) or on (1), whatever the sound would choose.",
      example: 's("snare*4").lowpass("0 1")',
      min: 0,
      max: 1,
    },
  ],
};
