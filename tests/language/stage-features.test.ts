import { describe, expect, it } from 'vitest';
import { NO_INPUTS } from '../../src/language/score.ts';
import { expectProblem, onsetsOf, onsetsOfTrack, problemsOf, scoreOf, valuesOf } from './support.ts';

const moved = (sliders) => ({ ...NO_INPUTS, sliders: new Map(Object.entries(sliders)) });

describe('settings', () => {
  it.each(['bpm(90)', 'setcpm(90 / 4)', 'setcps(0.375)', 'bpm("90")'])('%s', (source) => {
    expect(scoreOf(source).tempo).toEqual({ cps: 0.375, range: { from: 0, to: source.length } });
  });

  it('gather the desk', () => {
    const source = `const pet = machine('6502')\ndesk(pet, { level: 1.5, mute: true })\ndesk(cbm1, { pan: 0 })\ndesk('pet', { delay: 0.2, reverb: 1 })`;
    expect(scoreOf(source).desk).toEqual([
      { machine: 'cbm1', pan: 0 },
      { machine: 'pet', level: 1.5, mute: true, delay: 0.2, reverb: 1 },
    ]);
    expectProblem('desk(cbm1, { level: 3 })', 'error', '3', 'from 0 to 2');
  });

  it('list the standard rack and then the set’s machines', () => {
    const { machines } = scoreOf(`const pet = machine('6502')`);
    expect([machines[0], machines.at(-1)]).toMatchObject([{ name: 'cbm1' }, { name: 'pet', kind: '6502' }]);
  });
});

describe('scenes', () => {
  it('hold tracks, a length and perhaps a tempo', () => {
    const { scenes, tracks } = scoreOf(`const kick = s("kick")
      scene('the intro', 8, { kick, _hats: s("hat"), 'big clap': s("clap"), })
      _$: scene('cut', 1, {})
      scene("drop", 2 * 8, {}, { bpm: 180 })`);
    expect(tracks).toEqual([]);
    expect(scenes).toMatchObject([
      {
        name: 'the intro',
        bars: 8,
        cps: undefined,
        tracks: [{ name: 'kick' }, { name: 'hats', muted: true }, { name: 'big clap' }],
      },
      { name: 'drop', bars: 16, cps: 0.75, tracks: [] },
    ]);
  });

  it.each([
    [`scene('a', 1.5, {})`, '1.5', 'whole number'],
    [`scene('a', 1, s("kick"))`, 's("kick")', 'between braces'],
    [`scene('a', 1, {}, { bmp: 1 })`, 'bmp', "Did you mean 'bpm'?"],
    [`scene('a', 1, {})\nscene("a", 1, {})`, '"a"', 'already'],
    [`scene('a', 2, { k: s("kick*<1 5000>") })`, 'k', '4,096'],
  ])('refuse %s', (source, text, message) => expectProblem(source, 'error', text, message));
});

describe('sliders', () => {
  const source = `const depth = slider(-0.5, -1, 1)
bass: "1".add(slider(1, 0, 9)).every("<1 1>", x => x.mul(stack(slider(2, 0, 9))))
scene('one', 1, { bass: "1".add(slider(0.25)) })
"1".add(depth)`;

  it('are named after their owner, and point at the number to rewrite', () => {
    const found = scoreOf(source).sliders.map(({ id, min, max, range }) => [
      id,
      min,
      max,
      source.slice(range.from, range.to),
    ]);
    expect(found).toEqual([
      ['depth.0', -1, 1, '-0.5'],
      ['bass.0', 0, 9, '1'],
      ['bass.1', 0, 9, '2'],
      ['one.bass.0', 0, 1, '0.25'],
    ]);
  });

  it('change the next note from inside a nested call', () => {
    const [bass, other] = scoreOf(source).tracks;
    expect([bass.readsInputs, other.readsInputs, scoreOf('"a"').tracks[0].readsInputs]).toEqual([
      true,
      true,
      false,
    ]);
    const values = [{ 'bass.1': 5 }, {}, { 'bass.0': 99 }].map(
      (sliders) => onsetsOfTrack(bass, 1, moved(sliders))[0].value,
    );
    expect(values).toEqual([10, 4, 20]);
  });

  it('steer time too, in steps', () => {
    expect(valuesOf('x: "a".fast(slider(1, 1, 8, 1))', 1, moved({ 'x.0': 3.2 }))).toHaveLength(3);
  });

  it('need a typed number', () =>
    expectProblem('"1".add(slider(1 / 2))', 'error', '1 / 2', 'typed as a number'));
});

describe('MIDI', () => {
  it('reads a controller as a signal', () => {
    const set = 'cc(74).range(10, 20).segment(1)';
    expect(valuesOf(set)).toEqual([10]);
    expect(valuesOf(set, 1, { ...NO_INPUTS, controllers: new Map([[74, 0.5]]) })).toEqual([15]);
    expectProblem('"1".add(cc(128))', 'error', 'cc(128)', '0 to 127');
  });

  it('sends notes to a port in place of a machine, or as well', () => {
    const [first, second] = onsetsOf('note("c4 61.4").gain("1 0.5").midi("IAC Driver (Bus 1)", "2 3")');
    expect(first).toMatchObject({
      play: undefined,
      midi: { port: 'IAC Driver (Bus 1)', channel: 2, pitch: 60, velocity: 127 },
    });
    expect(second.midi).toMatchObject({ channel: 3, pitch: 61, velocity: 64 });
    expect(onsetsOf('note("c4").to(cbm1).midi()')).toMatchObject([
      { play: { machine: 'cbm1' }, midi: { port: '', channel: 1 } },
    ]);
  });

  it('sends controllers', () => {
    expect(onsetsOf(`ccv("0.5").ccn(74).midichan(16).midi('x')`)[0].midi).toMatchObject({
      channel: 16,
      pitch: undefined,
      controller: { number: 74, value: 64 },
    });
    expectProblem(`note("c").midi('x', 17)`, 'error', '17', '1 to 16');
  });
});

describe('view', () => {
  it('gives layouts, with or without the code', () => {
    expect(
      onsetsOf('view("grid <cbm1 wall>").code("0 1")', 2).map(({ view }) => `${view.layout} ${view.code}`),
    ).toEqual(['grid false', 'cbm1 true', 'grid false', 'wall true']);
  });
});

describe('routines', () => {
  it('add a sound that goes to their machine, wherever they are written', () => {
    const source = `s("click zap")\nroutine('click', cbm3, \` sta DAC\`)\nroutine('zap', cbm3, \` rts\`)`;
    expect(onsetsOf(source).map(({ play }) => play.machine)).toEqual(['cbm3', 'cbm3']);
    expect(scoreOf(source).machines[2].setup.routines[0]).toEqual({ name: 'click', source: ' sta DAC' });
  });

  it.each(['\n', '\r\n'])('have their errors placed in the set (%j)', (end) => {
    const source = ['// one', `routine('a', cbm1, \``, '  lda #1', '  sta nowhere', '`)'].join(end);
    expect(problemsOf(source)).toMatchObject([{ severity: 'error', line: 4, column: 7, text: 'nowhere' }]);
  });

  it.each([
    [`routine('a b', cbm1, \` rts\`)`, "'a b'", 'one word'],
    [`routine('a', cbm1, \` rts\`)\nroutine("a", cbm1, \` rts\`)`, '"a"', 'already'],
    [`routine('click', cbm1, \` rts\`)\ns("click").to(cbm2)`, 's("click")', 'Send it to cbm1'],
    ['script(cbm1, `x`)', 'script(cbm1, `x`)', 'takes no script'],
  ])('refuse %s', (source, text, message) => expectProblem(source, 'error', text, message));
});
