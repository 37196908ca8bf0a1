import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/language/compile.ts';
import { decodeText } from '../../src/language/decode-text.ts';
import { REFERENCE } from '../../src/language/reference.ts';
import { NO_INPUTS } from '../../src/language/score.ts';
import { UNEXPECTED } from '../../src/language/set-error.ts';
import { HOSTILE_SETS } from './hostile-sets.ts';
import { onsetsOf, onsetsOfTrack, scoreOf, timed } from './support.ts';

describe('limits', () => {
  it.each(HOSTILE_SETS)('refuse %s', (_, message, make) => {
    const { score, diagnostics } = compile(make());
    expect(score).toBeUndefined();
    expect(diagnostics[0].message).toMatch(message);
  });

  it('allow all that is within them', () => {
    const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
    const track = (at) =>
      `t${at}: n("0 2 [4 7] <9 11>").scale("C4:minor").s("lead").every(4, x => x.fast(2)).to(m${at % 64})`;
    const full = `${times(64, (at) => `const m${at} = machine('6502')`)}\n${times(256, track)}\n//`;
    expect(scoreOf(full.padEnd(2 ** 20, 'x')).tracks).toHaveLength(256);
    expect(onsetsOf('s("hat*4096").gain(rand).pan(sine)')).toHaveLength(4096);
    expect(onsetsOf(`${'stack(1 + 1 * -'.repeat(64)}1${')'.repeat(64)}`)).toHaveLength(1);
  });
});

describe('text as people save and paste it', () => {
  const clean = `// café\nscene('Zoé', 1, {})\nk: s("kick [hat hat]")\n  .late(-1/4)\n`;
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16LE', utf16(`\ufeff${clean}`)],
    ['UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16LE with no mark', utf16(clean)],
    ['UTF-16BE with no mark', utf16(clean).swap16()],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
  ])('decodes %s', (_, bytes) => expect(decodeText(bytes)).toBe(clean));

  it('decodes the curly quotes of Windows-1252', () =>
    expect(decodeText(Uint8Array.of(0x93, 0x61, 0x94))).toBe('“a”'));

  it.each([
    ['curly quotes', clean.replace('"', '“').replace('"', '”').replace("'", '‘').replace("'", '’')],
    ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
    ['tabs', clean.replaceAll(' ', '\t')],
    ['a dash', clean.replace('-', '–')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['invisible characters', `\ufeff${clean.replaceAll('\n', '\r\n').replace('late', 'la\u200bte')}`],
  ])('plays %s as the clean text, and lights the right steps', (_, text) => {
    expect(timed(text)).toEqual(timed(clean));
    expect(scoreOf(text).scenes[0].name).toBe('Zoé');
    expect(onsetsOf(text).map(({ ranges: [{ from, to }] }) => text.slice(from, to))).toEqual([
      'hat',
      'hat',
      'kick',
    ]);
  });
});

describe('fuzzing', () => {
  function expectLocated(source, { message, from, to, line, column }) {
    expect(message).not.toMatch(new RegExp(`${UNEXPECTED}|NaN|\\[object|undefined`));
    expect(from >= 0 && to >= from && to <= source.length && line >= 1 && column >= 1).toBe(true);
  }

  function playsOrSaysWhy(source) {
    const { score, diagnostics } = compile(source);
    expect(score === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    for (const diagnostic of diagnostics) expectLocated(source, diagnostic);
    for (const track of score?.tracks ?? []) {
      const { failure, onsets = [] } = track.bar(2, NO_INPUTS);
      if (failure) expectLocated(source, failure);
      const numbers = onsets.flatMap(({ length, play, midi }) => [
        ...[length, play?.note.pitch, play?.note.variant, midi?.pitch, midi?.velocity],
        ...Object.values(play?.note.controls ?? {}),
      ]);
      expect(numbers.filter((number) => number !== undefined && !Number.isFinite(number))).toEqual([]);
    }
  }

  it('survives damaged text', () => {
    const pieces = REFERENCE.map(({ example }) => example.match(/\w+|[^\w]/g));
    const piece = fc.oneof(
      fc.constantFrom(...new Set(pieces.flat()), '', '=>', '/*', '//', '\\', '\r'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(), piece), { minLength: 1, maxLength: 3 });
    const damaged = fc
      .tuple(fc.constantFrom(...pieces), edits)
      .map(([whole, list]) =>
        list.reduce((all, [at, text]) => all.with(at % all.length, text), whole).join(''),
      );
    const soup = fc.array(piece, { maxLength: 20 }).map((all) => all.join(''));
    fc.assert(fc.property(fc.oneof(damaged, soup), playsOrSaysWhy), { seed: 8032, numRuns: 3000 });
  });

  it('survives any function with any arguments', () => {
    const atoms = [
      '0',
      '1',
      '2',
      '-1',
      '0.5',
      '1e308',
      '1e-300',
      '"0 3"',
      '"<1 2 -3>"',
      '"c4 e4"',
      '"~"',
      "'a'",
      'sine',
      'cbm1',
      'rev',
      'ply(2)',
      'x => x',
      'x => 1',
      '[1, "2"]',
      '[]',
      '{}',
      'n("1")',
      'slider(0.5)',
    ];
    const subjects = [
      's("kick hat")',
      'note("[c4,e4] 60")',
      '"0 1 2"',
      'n("0 1").scale("C:minor")',
      'chord("C")',
      'rand',
    ];
    const call = fc
      .constantFrom(...REFERENCE, { name: 'gain', signature: 'gain(x)' })
      .chain(({ name, signature }) => {
        const count = signature.includes('()') ? 0 : signature.split(',').length;
        return fc
          .array(fc.constantFrom(...atoms), { minLength: count, maxLength: count })
          .map((values) => `${name}(${values})`);
      });
    const chain = fc
      .tuple(fc.constantFrom(...subjects), fc.array(call, { minLength: 1, maxLength: 3 }))
      .map((parts) => parts.flat().join('.'));
    fc.assert(
      fc.property(fc.oneof({ arbitrary: chain, weight: 4 }, { arbitrary: call, weight: 1 }), playsOrSaysWhy),
      { seed: 56_303, numRuns: 4000 },
    );
  });

  it('gives the same bar however often, and in whatever order, it is asked', () => {
    const [track] = scoreOf('s("hat*8?").every("<2 3>", x => x.sometimes(ply(2))).gain(perlin)').tracks;
    const first = onsetsOfTrack(track, 4);
    track.bar(99, NO_INPUTS);
    expect(onsetsOfTrack(track, 4)).toEqual(first);
  });
});
