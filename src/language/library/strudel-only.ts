import { type Definition, method } from './definition.ts';

const USE_THE_DESK = (send: string): string => `Use the desk, as in desk(cbm2, { ${send}: 0.3 }).`;

/** Strudel's controls and drawings, with advice. A machine that declares one of these names takes it over. */
const IGNORED: readonly (readonly [names: string, advice: string])[] = [
  ['room roomsize size rsize roomlp roomdim roomfade dry', USE_THE_DESK('reverb')],
  ['delay delaytime delayfeedback delayfb delayt', USE_THE_DESK('delay')],
  ['orbit postgain compressor duck duckorbit duckattack duckdepth', USE_THE_DESK('level')],
  [
    'bank speed begin end cut loop loopAt chop striate slice splice fit unit',
    "A machine's sounds are not sample files.",
  ],
  [
    'pianoroll _pianoroll punchcard _punchcard scope _scope spiral _spiral _spectrum color',
    'Each machine draws its own screen.',
  ],
  [
    'cutoff lpf resonance lpq hpf hcutoff hpq bpf bpq lpenv lpattack lpa lpdecay lpd lpsustain lps lprelease lpr ftype ' +
      'attack decay sustain release vib vibmod penv vowel crush coarse shape distort phaser tremolo fm fmh detune',
    '`busker sounds` lists the controls that they have.',
  ],
];

/** They leave the pattern as it is and warn, so that a pasted Strudel pattern plays. */
export const STRUDEL_ONLY: ReadonlyMap<string, Definition> = new Map(
  IGNORED.flatMap(([names, advice]) => {
    const ignore = method((pattern, { evaluation, name, range }) => {
      evaluation.draft.warn(`No machine has '${name}', so it is ignored. ${advice}`, range);
      return pattern;
    });
    return names.split(' ').map((name) => [name, ignore] as const);
  }),
);

/** What to say of Strudel's names that cannot be ignored, in place of the nearest spelling. */
export const STRUDEL_ADVICE: ReadonlyMap<string, string> = new Map([
  ['samples', 'There are no sample banks: `busker sounds` lists the sounds.'],
  ['cpm', 'The tempo belongs to the whole set. Write setcpm(30) or bpm(120) on a line of its own.'],
  ['register', 'Write const name = x => ..., and then use .name().'],
  ['Math', 'A set is not JavaScript. Use functions such as .floor(), .pow(2) and rand.'],
]);
