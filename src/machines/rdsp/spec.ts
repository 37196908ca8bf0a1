import type { Note } from '../../bus/note.ts';
import { gain, pan } from '../controls.ts';
import type { ControlSpec, MachineSpec, SoundSpec } from '../spec.ts';
import { CHANNELS, SLOTS } from './chip/units.ts';

function clash(notes: readonly Note[]): string | undefined {
  const named = notes.flatMap(({ controls }) =>
    'channel' in controls ? [Math.round(controls.channel)] : [],
  );
  const shared = named.find((channel, index) => named.indexOf(channel) !== index);
  if (shared !== undefined) {
    return `An RDSP channel plays one note at a time, so the last on channel ${shared} wins. Leave out channel() for a chord.`;
  }
  if (notes.length <= CHANNELS) return undefined;
  return `The RDSP has ${CHANNELS} channels, so only ${CHANNELS} of these ${notes.length} notes play.`;
}

const wave = (name: string, description: string, example: string, ...aliases: string[]): SoundSpec => ({
  name,
  aliases,
  description,
  example: `${example}.to(rdsp)`,
  variants: 1,
  pitched: true,
  home: 'rdsp',
});

const sounds: readonly SoundSpec[] = [
  wave('pulse', 'A pulse that is high for a quarter of each turn.', 'note("c4 eb4 g4 bb4").s("pulse")'),
  wave('square', "The BBC Micro's square wave.", 'note("c3 g3 c4 g3").s("square")'),
  wave('saw', 'A rising ramp.', 'note("[c3,g3,eb4]").s("saw").cutoff(1800)', 'sawtooth'),
  wave('tri', 'A triangle wave.', 'note("c5 g4 eb5 g4").s("tri")', 'triangle'),
  wave('noise', 'One-bit noise: white, or rougher at a lower note.', 's("noise*8").decay(0.04).sustain(0)'),
  {
    ...wave(
      'env',
      'An ENVELOPE, by number. Until a script says otherwise, 0 to 15 are pluck, acid, strings, lead, major, minor, bass, chime, kick, snare, hat, laser, wobble, reed, tremolo and wind.',
      'note("c2 c2 c3 eb2").s("env:1")',
    ),
    variants: SLOTS,
  },
  {
    ...wave(
      'sample',
      'A WAV file that a script has loaded with *rload. c4 is its own pitch.',
      's("sample:1*4")',
    ),
    variants: SLOTS,
    pitched: false,
  },
];

const control = (
  name: string,
  description: string,
  example: string,
  more: Partial<ControlSpec> = {},
): ControlSpec => ({ name, description, example: `${example}.to(rdsp)`, min: 0, max: 1, ...more });

const SECONDS = { unit: 's', max: 30 } as const;

const controls: readonly ControlSpec[] = [
  gain('note("c4*8").gain("1 0.4").to(rdsp)'),
  pan('note("c4*8").pan("0.2 0.8").to(rdsp)'),
  control(
    'cutoff',
    "The low-pass filter's frequency.",
    'note("c2*8").s("saw").cutoff(sine.range(200, 4000))',
    {
      aliases: ['lpf'],
      unit: 'Hz',
      min: 20,
      max: 20_000,
    },
  ),
  control('resonance', "The filter's peak.", 'note("c2*8").s("saw").cutoff(700).resonance(0.8)'),
  control('lpenv', 'How far the ADSR opens the filter.', 'note("c2*8").s("saw").cutoff(150).lpenv(4)', {
    unit: 'octaves',
    max: 10,
  }),
  control(
    'duty',
    'The share of each turn for which a pulse is high.',
    'note("c3*8").duty(saw.range(0.05, 0.5))',
  ),
  control(
    'wavemask',
    'Waves to AND together, added up: a pulse of width 1 to 31, saw 32, triangle 64 and noise 128.',
    'note("c3*4").wavemask("63 96 80 160")',
    { aliases: ['wave'], max: 255 },
  ),
  control('attack', 'The time that the note takes to rise.', 'note("[c4,g4]").attack(0.5)', SECONDS),
  control('decay', 'The time from its peak to its sustain.', 'note("c4*8").decay(0.08).sustain(0)', SECONDS),
  control('sustain', 'The level at which it is held.', 'note("c4*4").sustain("0.1 0.8")'),
  control('release', 'The time that it takes to die away.', 'note("c4 ~ g4 ~").release(0.6)', SECONDS),
  control(
    'envelope',
    'Plays the wave or sample through an ENVELOPE.',
    'note("c3 g3").s("pulse").envelope(12)',
    {
      aliases: ['env'],
      max: SLOTS - 1,
    },
  ),
  control(
    'channel',
    'Plays on this channel, cutting off its last note.',
    'note("c3 g3").release(2).channel(3)',
    {
      max: CHANNELS - 1,
    },
  ),
  control(
    'xor',
    'At 1, XORs the note with the channel before its own: ring modulation.',
    'stack(note("c3").channel(1).gain(0), note("g3 bb3 e4").channel(2).xor(1))',
  ),
  control(
    'send',
    "How much of the note goes to the chip's chorus, delay and reverb.",
    'note("c5 ~ g4 ~").send(0.6)',
    {
      aliases: ['fx'],
    },
  ),
];

export const spec: MachineSpec = {
  kind: 'rdsp',
  title: 'RDSP',
  description: "RISC OS's virtual sound chip: 16 channels of waves and samples, with filters and effects.",
  defaultSound: 'pulse',
  accepts: ['script'],
  clash,
  sounds,
  controls,
};
