import { describe, expect, it } from 'vitest';
import { NO_INPUTS } from '../../src/language/score.ts';
import { expectProblem, problemsOf, scoreOf } from './support.ts';

describe('errors', () => {
  it.each([
    ['s("kikc")', 'kikc', "Did you mean 'kick'?"],
    ['s("<kick!8 snar:1>")', 'snar', "Did you mean 'snare'?"],
    ['const beat = "<kick!8 clpa>".fast(1)\ns(beat)', 'clpa', "Did you mean 'clap'?"],
    ['"<kick!8 clpa>".every(2, rev).s()', 'clpa', "Did you mean 'clap'?"],
    ['_muted: s("kikc")', 'kikc', "Did you mean 'kick'?"],
    ['s("kick").fsat(2)', 'fsat', "Did you mean 'fast'?"],
    ['s("kick").sometimesby(1, rev)', 'sometimesby', "Did you mean 'sometimesBy'?"],
    ['stak("a")', 'stak', "Did you mean 'stack'?"],
    ['s("kick").every("<2 3>", x => x.revv())', 'revv', "Did you mean 'rev'?"],
    ['const riff = "a"\nrif', 'rif', "Did you mean 'riff'?"],
    ['s("kick").to(cmb1)', 'cmb1', "Did you mean 'cbm1'?"],
    ['s("kick").to("<cbm1!8 cmb2>")', 'cmb2', "Did you mean 'cbm2'?"],
    ["const m = machine('6520')", "'6520'", "Did you mean '6502'?"],
    ['n("0").scale("C4:<major!8 minr>")', 'minr', "Did you mean 'minor'?"],
    ['n("0").scale("H4:minor")', 'H4', 'no scale or root'],
    ['view("gird")', 'gird', "Did you mean 'grid'?"],
    ['desk(cbm1, { revreb: 1 })', 'revreb', "Did you mean 'reverb'?"],
    ['"a".pick({ b: "1" })', 'a', 'no choice'],
    ['chord("Cmaj8")', 'Cmaj8', 'no chord'],
    ['note("<c4!8 h4>")', 'h4', 'a note such as c4'],
    ['s("kick").gain("<1!8 loud>")', 'loud', 'needs a number'],
    ['s("kick:x")', 'kick', 'variant needs a number'],
    ['s("1")', '1', 'name of a sound'],
    ["s('kick*4')", "'kick*4'", 'double quotes'],
    ['s(kick)', 'kick', 's("kick")'],
    ['drums: "~"\nstack(drums)', 'drums', 'is a track'],
    ['s(later)\nconst later = "kick"', 'later', 'further down'],
    ['const a = 1\nconst a = 2', 'a', 'already'],
    ['"a".fast()', 'fast()', 'fast takes 1 argument, not 0. Write fast(factor).'],
    ['"a".rev(1)', 'rev(1)', 'takes no arguments'],
    ['"a".every(2, 3)', '3', 'needs a function'],
    ['"a".fast(rev)', 'rev', 'needs a pattern'],
    ['fast(2)', 'fast(2)', "not the function 'fast'"],
    ['sine(2)', 'sine', 'not a function'],
    ['"a".bpm(120)', 'bpm(120)', 'line of its own'],
    ['const t = bpm(120)', 'bpm(120)', 'line of its own'],
    ['"a".fast(1 / 0)', '1 / 0', 'divides by zero'],
    ['"1".div("0")', 'div("0")', 'divides by zero'],
    ['"x".add(1)', 'add(1)', "not 'x'"],
    ["samples('github:a/b')", 'samples', 'busker sounds'],
    ['s("kick").cpm(30)', 'cpm', 'setcpm'],
    ['note("c4").adsr("0.1:x")', '0.1', 'needs a number'],
    ['"a".iter(1.5)', 'iter(1.5)', 'whole number'],
    ['"a".euclid("<3 9>", 8)', 'euclid("<3 9>", 8)', 'more pulses'],
    ['bpm(0)', '0', 'from 1 to 1000 BPM'],
    ['bpm(slider(120, 60, 180))', 'slider(120, 60, 180)', 'plain number'],
    ['quantize(0)', '0', 'must be from'],
    [`s("kick").to(machine('6502'))`, "machine('6502')", 'needs a name'],
    ["const cbm1 = machine('6502')", "'6502'", 'already'],
    ['"a".constructor()', 'constructor', 'no function'],
    ['__proto__', '__proto__', 'no function'],
    ['s("toString")', 'toString', 'no sound'],
    ['s("kick").to("constructor")', 'constructor', 'no machine'],
    ['desk(cbm1, { __proto__: 1 })', '__proto__', 'no setting'],
  ])('%j', (source, text, message) => expectProblem(source, 'error', text, message));

  it('are all found at once, but not again where a broken constant is used', () => {
    const source = 'const a = "x".fsat(2)\none: a.rev()\ntwo: s("kikc")\nthree: note("h")';
    expect(problemsOf(source).map(({ line }) => line)).toEqual([1, 3, 4]);
  });

  it('refuse a track that fails in its second bar, and leave one that fails in its third to fall silent', () => {
    expect(problemsOf('s("kick").fast("<1 100000>")')).toMatchObject([{ severity: 'error' }]);
    const [track] = scoreOf('\ns("kick").euclid("<3 3 9>", 8)').tracks;
    expect(track.bar(2, NO_INPUTS).failure).toMatchObject({
      line: 2,
      column: 11,
      message: expect.stringContaining('pulses'),
    });
    expect(track.bar(3, NO_INPUTS).onsets).toHaveLength(3);
  });
});

describe('warnings', () => {
  it.each([
    ['t1: "a b:3"', 't1', "Track 't1' reaches no machine"],
    ['t1: stack(s("kick"), "a")', 't1', "Part of track 't1'"],
    ['t1: s("kick").midi()', 't1', 'needs a note'],
    ['t1: chord("Am")', 't1', 'voicing'],
    ['t1: note(irand(8))', 't1', 'segment'],
    ['s("kick").cutoff(500)', 'cutoff(500)', 'ignored'],
    ['s("kick").bank("RolandTR909")', 'bank("RolandTR909")', 'ignored'],
    ['s("kick").gain(3)', 'gain(3)', 'from 0 to 1'],
    ['a: s("snare")\nb: s("clap")', 'b', 'clash on cbm2'],
    ['a: note("[c4,e4]").s("lead").to(cbm1)', 'a', 'clash on cbm1'],
    [`a: s("snare")\nscene('x', 1, { b: s("clap") })`, 'b', 'clash on cbm2'],
    ['bpm(100)\nbpm(120)', 'bpm(100)', 'later tempo'],
    ['s("kick").gain(slider(2))', '2', 'starts at 1'],
  ])('%j', (source, text, message) => expectProblem(source, 'warning', text, message));

  it.each([
    'a: s("snare ~")\nb: s("~ clap")',
    'a: s("snare")\n_b: s("clap")',
    'note("[c4,e4,g4]").s("chord").to(cbm2)',
    `scene('x', 1, { a: s("snare") })\nscene('y', 1, { a: s("clap") })`,
    'a: "~"',
    'freq("0 1".range(110, 220))',
    '"a b".layer(pick({ a: "kick", b: "hat" })).s()',
  ])('are not given for %j', (source) => expect(problemsOf(source)).toEqual([]));
});
