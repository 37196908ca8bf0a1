import { describe, expect, it } from 'vitest';
import { expectProblem, onsetsOf, problemsOf, scoreOf, timed, valuesOf } from './support.ts';

describe('statements', () => {
  it('name, number and mute tracks', () => {
    const { tracks } = scoreOf('kick: "a"\n$: "b"; "c"\n_lead: "d"\n_$: "e"\nbpm(90)\nété: "f"');
    expect(tracks.map(({ name, muted }) => (muted ? `(${name})` : name)).join(' ')).toBe(
      'kick $1 $2 (lead) ($3) été',
    );
  });

  it('give a track the range from its name to its end', () => {
    expect(scoreOf('// one\nk: "a"\n  .rev() // two').tracks[0].range).toEqual({ from: 7, to: 22 });
  });

  it('let the later of two tracks with one name play', () => {
    const source = 'k: s("kick")\nk: s("hat")';
    expectProblem(source, 'warning', 'k', 'later track');
    expect(scoreOf(source).tracks.map(({ muted }) => muted)).toEqual([true, false]);
    expect(problemsOf('_k: s("kick")\nk: s("hat")')).toEqual([]);
  });

  it.each(['', ' \n', '// nothing', ';;', '/* a\nb */'])('may be absent: %j', (source) => {
    expect(scoreOf(source)).toMatchObject({ tracks: [], scenes: [], quantize: 1, tempo: undefined });
  });

  it.each([
    '"a b".fast(2) // why',
    '"a b".fast(2)// why',
    '"a b".fast(2) /* why */',
    '"a b".fast(2) /* why\nnot */',
    '"a b" // one\n  // .rev()\n  .fast( /* two */ 2, );',
    'x:\n  "a\n b".fast(2)',
    '`a\n b`.fast(2)',
    'let k = 2; var j = k\n"a b".fast(j)',
    '"a b".fast(0x2)',
    '"a b".fast(.2e1)',
    '"a b".fast(1 + 2 * 3 - 10 / 2)',
    '"a b".fast(-(1 - 3) % 5)',
    'const z = 1\n("a b").fast(2)',
    'fast(2, "a b")',
    'fast(2)("a b")',
    'const twice = fast(2)\n"a b".twice()',
    'const by = (k, x) => x.fast(k)\n"a b".by(2)',
    'const by = k => x => x.fast(k)\nby(2)("a b")',
    'const fast = 2\n"a b".fast(fast)',
    '"a b".apply(fast(4).slow(2))',
    '"b a".rev.fast(2)',
    "seq(['a', 'b'], \"a b\")",
    'const constructor = "a b"\nconst __proto__ = 2\ntoString: constructor.fast(__proto__)',
  ])('%j is "a b a b"', (source) => {
    expect(timed(source)).toEqual(timed('"a b a b"'));
  });
});

describe('values', () => {
  it('are text as typed, or numbers', () => {
    expect(valuesOf('"a b:3 1.50 c4 t"')).toEqual(['a', 'b:3', 1.5, 'c4', 't']);
    expect(valuesOf("'a b'")).toEqual(['a b']);
  });

  it('are objects once there is a control', () => {
    expect(valuesOf('s("bd:1").gain(0.5).to(cbm2)')).toEqual([{ s: 'bd', n: 1, gain: 0.5 }]);
    expect(valuesOf('"a".gain(1)')).toEqual([{ value: 'a', gain: 1 }]);
  });

  it('take arithmetic, in the timing of the pattern', () => {
    expect(valuesOf('"1 2" * 10 + 1')).toEqual([11, 21]);
    expect(valuesOf('10 - "1 2"')).toEqual([9, 8]);
    expect(valuesOf('(-saw * 4).segment(2)')).toEqual([0, -2]);
  });

  it('carry the steps that made them', () => {
    const source = 'const g = "1 0.5"\ns("kick hat").gain(g)';
    const lit = onsetsOf(source).map(({ ranges }) => ranges.map(({ from, to }) => source.slice(from, to)));
    expect(lit).toEqual([
      ['kick', '1'],
      ['hat', '0.5'],
    ]);
  });
});

describe('syntax errors', () => {
  it.each([
    ['s("kick"', '(', 'never closed'],
    ['a: s("kick"\nb: s("hat")', '(', 'never closed'],
    ['s("kick)\ns("hat")', '"kick)', 'never closed'],
    ["s('kick)", "'kick)", 'never closed'],
    ['script(cbm1, `abc)', '`', 'never closed'],
    ['"a" /* b', '/*', 'never closed'],
    ['s("kick"))', ')', 'closes nothing'],
    ['stack("a"]', ']', 'does not match'],
    ['stack("a" "b")', '"', 'comma'],
    ['s("kick") gain(1)', 'gain', 'dot'],
    ['s("kick").', '.', 'missing after this dot'],
    ['a:\nb: "b"', ':', 'no pattern'],
    ['x = 3', '=', 'const'],
    ['const = 3', '=', 'needs a name'],
    ['const x 3', '3', "'='"],
    ['for (;;) {}', 'for', "no 'for'"],
    ['"a".every(2, x => { x })', '{', 'without braces'],
    ['s(<a b>)', '<', 'double quotes'],
    ['# hello', '#', "'//'"],
    ['"a".fast(2 +)', ')', 'value is missing'],
    [`scene('a', 1, { a: "a" b: "b" })`, 'b', 'comma'],
    [`scene('a', 1, { s("a") })`, 's', 'name and a colon'],
    ['"a [b"', '[', 'never closed'],
  ])('%j', (source, text, message) => expectProblem(source, 'error', text, message));

  it('count lines and columns from 1', () => {
    expect(problemsOf('\r\n\r\n\tk: s("kick kikc")')).toMatchObject([{ line: 3, column: 13, text: 'kikc' }]);
  });
});
