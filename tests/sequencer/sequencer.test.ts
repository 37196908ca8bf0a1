import { describe, expect, it } from 'vitest';
import { naturalLength } from '../../src/sequencer/playback.ts';
import { listOnsets, performanceOf } from '../support/perform.ts';

const evaluate = (at, source, now?) => ({ at, do: 'evaluate', source, now });
const played = (input, cycles) =>
  listOnsets(input, cycles)
    .map(({ value }) => value)
    .join(' ');

describe('hot-swap', () => {
  it('lands on the next bar', () => {
    expect(played([evaluate(0, '"a*2"'), evaluate(1.5, '"b*2"')], 3)).toBe('a a a a b b');
  });

  it('lands at once with now', () => {
    expect(played([evaluate(0, '"a*4"'), evaluate(0.3, '"b*4"', true)], 1)).toBe('a a b b');
  });

  it('lands on the grid that quantize sets', () => {
    expect(played([evaluate(0, '"a"'), evaluate(0.5, 'quantize(4)\n"b"')], 6)).toBe('a a a a b b');
    expect(played([evaluate(0, '"a*3"'), evaluate(0.4, 'quantize(1/3)\n"b*3"')], 1)).toBe('a a b');
  });

  it('lets the latest evaluation win, even over one that would land sooner or later', () => {
    expect(played([evaluate(0, '"a"'), evaluate(0.2, 'quantize(2)\n"b"'), evaluate(0.4, '"c"')], 3)).toBe(
      'a c c',
    );
    expect(played([evaluate(0, '"a"'), evaluate(0.2, '"b"'), evaluate(0.4, 'quantize(2)\n"c"')], 3)).toBe(
      'a a c',
    );
  });

  it('changes nothing when an evaluation fails, not even a pending one', () => {
    expect(played([evaluate(0, '"a"'), evaluate(0.2, '"b"'), evaluate(0.4, '"[c"')], 3)).toBe('a b b');
  });

  it('keeps the count of an unchanged track', () => {
    expect(played([evaluate(0, 'x: "<a b c>"'), evaluate(0.5, 'x: "<a b c>"\ny: "~"')], 4)).toBe('a b c a');
  });

  it('silences only the track that fails in its third bar, and says why once', () => {
    const failures = [];
    const onsets = listOnsets('good: "g"\nbad: "b".fast("<1 1 100000>")', 5, (failure) =>
      failures.push(failure),
    );
    expect(onsets.map(({ value }) => value).join(' ')).toBe('g b g b g g g');
    expect(failures).toMatchObject([{ track: 'bad', cycle: 2, diagnostic: { line: 2 } }]);
  });
});

describe('gestures', () => {
  const two = evaluate(0, 'x: "a*2"\ny: "b*2"');

  it('mutes and solos tracks at once', () => {
    const mute = (at, on) => ({ at, do: 'mute', track: 'x', on });
    expect(played([two, mute(0.25, true), mute(1.25, false)], 2)).toBe('a b b b a b');
    expect(played([two, { at: 0.25, do: 'solo', track: 'x', on: true }], 1)).toBe('a b a');
  });

  it('moves a slider from the next note, and keeps a move made while an edit is pending', () => {
    const source = (value) => `x: "1*2".mul(slider(${value}, 0, 9))`;
    const drag = (at, value) => ({ at, do: 'slider', id: 'x.0', value });
    const actions = [
      evaluate(0, source(1)),
      drag(0.25, 2),
      evaluate(0.6, source(3)),
      evaluate(1.6, source(4)),
      drag(1.7, 5),
    ];
    expect(played(actions, 3)).toBe('1 2 3 3 5 5');
  });

  it('plays nothing after a stop', () => {
    expect(played([evaluate(0, '"a*2"'), { at: 0.75, do: 'stop' }], 2)).toBe('a a');
  });
});

describe('time', () => {
  it('puts the last note of an hour where arithmetic does', () => {
    const last = listOnsets('bpm(133.7)\n"a*4"', 2006).at(-1);
    expect(Math.abs(last.time - (2005.75 * 240) / 133.7) * 48_000).toBeLessThan(1e-6);
  });

  it('changes tempo on the bar, and keeps it when the next text names none', () => {
    const actions = [evaluate(0, '"a"'), evaluate(0.5, 'bpm(240)\n"a"'), evaluate(1.5, '"a"')];
    expect(listOnsets(actions, 4).map(({ time }) => time)).toEqual([0, 2, 3, 4]);
  });

  it('holds a tapped tempo until the written one is edited', () => {
    const tap = { at: 0, do: 'tempo', bpm: 240 };
    const actions = [
      evaluate(0, 'bpm(100)\n"a"'),
      tap,
      evaluate(0.5, 'bpm(100)\n"b"'),
      evaluate(1.5, 'bpm(60)\n"b"'),
    ];
    expect(listOnsets(actions, 4).map(({ time }) => time)).toEqual([0, 1, 2, 6]);
  });
});

describe('scenes', () => {
  const show = `scene('one', 2, { x: "<a b c>" })\nscene('two', 3, { x: "<d e f g>" }, { bpm: 240 })`;
  const withShow = (...actions) => [evaluate(0, show), ...actions];

  it('run in order, each from its own cycle 0 and at its own tempo, and then again', () => {
    expect(played(show, 7)).toBe('a b d e f a b');
    expect(listOnsets(show, 7).map(({ time }) => time)).toEqual([0, 2, 4, 5, 6, 7, 9]);
    expect(naturalLength(performanceOf(show))).toBe(5);
  });

  it('are cued on the next bar, under top-level tracks that play on', () => {
    const actions = [evaluate(0, `t: "<0 1 2 3>"\n${show}`), { at: 0.5, do: 'cue', scene: 'two' }];
    expect(played(actions, 3)).toBe('0 a 1 d 2 e');
  });

  it('repeat while held, and then run on', () => {
    const hold = (at, on) => ({ at, do: 'hold', on });
    expect(played(withShow(hold(0.5, true), hold(2.5, false)), 5)).toBe('a b a b d');
  });

  it('start from any bar, and loop a range of bars', () => {
    expect(played(withShow({ at: 0, do: 'seek', bar: 3 }), 3)).toBe('e f a');
    expect(
      played(withShow({ at: 0.5, do: 'loop', bars: { from: 1, to: 3 } }, { at: 4.5, do: 'loop' }), 6),
    ).toBe('a b d b d e');
  });

  it('keep their place through an edit', () => {
    expect(played(withShow(evaluate(2.5, show.replace('e f', 'E F'))), 6)).toBe('a b d E F a');
  });
});
