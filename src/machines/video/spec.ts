import type { Note } from '../../bus/note.ts';
import type { MachineSpec, SoundSpec } from '../spec.ts';

const PICTURES: readonly (readonly [name: string, description: string])[] = [
  ['bars', 'Bars that thin to nothing: upright, level, a bar code, and level at random.'],
  ['wipe', 'A bright edge with a tail crosses the screen: right, left, down and up.'],
  ['rings', 'Circles: one that spreads, ripples, ripples that close in, and bubbles.'],
  ['tunnel', 'Frames that rush past, or away.'],
  ['spiral', 'A spiral that turns, with one to four arms.'],
  ['radar', 'A beam that goes once round, or a wheel of spokes.'],
  ['diamonds', 'Diamonds that spread from the centre, or close in on it.'],
  ['checker', 'A board whose squares trade places, from large to small.'],
  ['plasma', 'Blobs that melt into each other.'],
  ['rain', 'Streaks that fall, or rise.'],
  ['dust', 'A scatter that sparkles and dies away.'],
  ['maze', 'A random maze that wears away: slants, pipes, triangles and blocks.'],
  ['swell', 'A wave that rolls across the screen and sinks.'],
];

const picture = ([name, description]: (typeof PICTURES)[number]): SoundSpec => ({
  name,
  description,
  example: `s("${name} ${name}:1 ${name}:2 ${name}:3").to(video)`,
  variants: 4,
  pitched: false,
  home: 'video',
});

function clash(notes: readonly Note[]): string | undefined {
  if (notes.length < 2) return undefined;
  return `The video computer draws one picture at a time: of ${notes.length} at the same instant, the last ('${notes.at(-1)?.sound}') wins.`;
}

export const spec: MachineSpec = {
  kind: 'video',
  title: 'CBM 8032 video',
  description:
    'A 6502 that draws in place of making sound. Each picture moves for as long as its note lasts.',
  sounds: PICTURES.map(picture),
  controls: [],
  defaultSound: 'bars',
  accepts: ['routine'],
  silent: true,
  clash,
};
