// The language knows machines only through their specs and builders, so made-up ones must do as well.
import { describe, expect, it, vi } from 'vitest';
import { expectProblem, notesOf, onsetsOf, problemsOf, scoreOf } from './support.ts';

vi.mock('../../src/machines/catalogue.ts', async () => {
  const { spec: cbm } = await import('../../src/machines/cbm8032/spec.ts');
  const made = (kind, sounds, controls, accepts) => ({
    kind,
    defaultSound: sounds[0],
    sounds: sounds.map((name) => ({ name, variants: 1, pitched: true })),
    controls,
    accepts,
  });
  const cutoff = { name: 'cutoff', min: 20, max: 20_000 };
  const shape = (words) => ({ name: 'shape', min: 0, max: words.length - 1, words });
  const all = [
    cbm,
    made(
      'dsp56k',
      ['saw', 'bass', 'bass4'],
      [{ ...cutoff, aliases: ['lpf'] }, { name: 'resonance', min: 0, max: 1 }, shape(['low', 'high'])],
      [],
    ),
    made('rdsp', ['pulse', 'saw'], [cutoff, shape(['high'])], ['script']),
    made('avr', ['sine'], [], ['tune']),
  ];
  const kinds = { cbm1: '6502', cbm2: '6502', cbm3: '6502', dsp: 'dsp56k', rdsp: 'rdsp', avr: 'avr' };
  return {
    NOTE_MACHINE: 'dsp',
    specs: new Map(all.map((spec) => [spec.kind, spec])),
    STANDARD_RACK: Object.entries(kinds).map(([name, kind]) => ({ name, kind })),
  };
});

vi.mock('../../src/machines/builders.ts', async () => {
  const { BuildError } = await import('../../src/machines/builder.ts');
  const filesWanted = (part) =>
    part.source
      .split('\n')
      .flatMap((text, index) =>
        text.startsWith('LOAD ')
          ? [{ path: text.slice(5), place: { part, line: index + 1, column: 6 } }]
          : [],
      );
  function build({ tunes }) {
    const part = tunes.find(({ notes }) => notes.length > 4);
    if (part) throw new BuildError('The tune is too long', { part, line: 1, column: 1 });
    return {};
  }
  return { builders: new Map(['rdsp', 'avr'].map((kind) => [kind, { kind, build, filesWanted }])) };
});

const setupOf = (source, name, options?) =>
  scoreOf(source, options).machines.find((machine) => machine.name === name).setup;

describe('with every kind of machine', () => {
  it('a whole set compiles without a word', () => {
    const source = `bpm(124)
const riff = "<c2 c2 eb2 g1>*8"
kick:  s("kick:1*4").to(cbm1)
hats:  s("[~ hat]*4").sometimesBy(0.2, ply(2)).to(cbm3)
bass:  note(riff).s("bass4").cutoff(sine.range(300, 2400).slow(4)).resonance(slider(0.6, 0, 1)).to(dsp)
pad:   note("<[c4,eb4,g4] [bb3,d4,f4]>").to(avr)
_lead: n("0 2 4 7").scale("C4:minor").s("pulse").every(4, x => x.fast(2)).to(rdsp)`;
    expect(problemsOf(source)).toEqual([]);
    expect(scoreOf(source).tracks).toHaveLength(5);
  });

  it('notes go to dsp, and a sound that it lacks to a machine that has it', () => {
    const played = onsetsOf('seq(note("c4"), s("bass saw pulse sine lead"))').map(
      ({ play }) => `${play.machine} ${play.note.sound}`,
    );
    expect(played).toEqual(['dsp saw', 'dsp bass', 'dsp saw', 'rdsp pulse', 'avr sine', 'cbm3 lead']);
  });

  it('an alias works on every machine that has the control', () => {
    expect(notesOf('note("c4*2").lpf(500).to("dsp rdsp")').map(({ controls }) => controls)).toEqual([
      { cutoff: 500 },
      { cutoff: 500 },
    ]);
  });

  it("a word travels as its index in that machine's list", () => {
    expect(
      notesOf('note("c4*2").shape("high").to("dsp rdsp")').map(({ controls }) => controls.shape),
    ).toEqual([1, 0]);
    expectProblem('note("c4").shape("hihg")', 'error', 'hihg', "Did you mean 'high'?");
    expectProblem('note("c4").shape("low").to(rdsp)', 'warning', 'shape("low")', 'ignored');
  });

  it('a control that the machine lacks is a warning, even in a later bar, and is not sent', () => {
    expectProblem('s("kick").lpf(500)', 'warning', 'lpf(500)', "cbm1 has no control called 'cutoff'");
    expectProblem('s("kick").lastOf(8, cutoff(500))', 'warning', 'cutoff(500)', 'cbm1 has no control');
    expect(notesOf('s("kick").cutoff(500)')[0].controls).toEqual({});
  });

  it('a sound that the machine lacks is an error', () => {
    expectProblem('s("kick").to(dsp)', 'error', 's("kick")', 'Send it to cbm1, cbm2 or cbm3');
  });
});

describe('tune', () => {
  it('stores notes in each machine that takes tunes, and is a sound', () => {
    const source = `const chip = machine('avr')\ntune('air', note("<c4 [e4 ~]>").legato("<0.5 1>"), 2)\ns("air")`;
    const notes = [
      { begin: 0, end: 0.5, pitch: 60 },
      { begin: 1, end: 1.5, pitch: 64 },
    ];
    for (const name of ['avr', 'chip'])
      expect(setupOf(source, name).tunes).toEqual([{ name: 'air', cycles: 2, notes }]);
    expect(onsetsOf(source)[0].play).toMatchObject({ machine: 'avr', note: { sound: 'air' } });
  });

  it.each([
    [`tune('air', "c4*5", 1)`, '"c4*5"', 'too long'],
    [`tune('air', s("kick"), 1)`, 'kick', 'made of notes'],
    [`tune('air', "60".add(cc(1)), 1)`, '"60".add(cc(1))', 'cannot read'],
  ])('refuses %s', (source, text, message) => expectProblem(source, 'error', text, message));
});

describe('script', () => {
  const source = 'script(rdsp, `REM\nLOAD a.wav\nLOAD a.wav`)';

  it('has each of its files read once', () => {
    const readFile = vi.fn(() => Uint8Array.of(7));
    expect(setupOf(source, 'rdsp', { readFile }).files).toEqual([{ path: 'a.wav', bytes: Uint8Array.of(7) }]);
    expect(readFile).toHaveBeenCalledOnce();
  });

  it('says where a missing file is named', () => {
    const readFile = () => {
      throw new Error('It is gone.');
    };
    expect(problemsOf(source, { readFile })).toMatchObject([{ line: 2, column: 6, message: 'It is gone.' }]);
    expectProblem(source, 'error', 'a.wav', 'no file');
  });
});
