import { describe, expect, it } from 'vitest';
import { notesOf, onsetsOf, onsetsOfTrack, scoreOf, timed, valuesOf } from './support.ts';

const pitchesOf = (source, cycles?) => notesOf(source, cycles).map(({ pitch }) => pitch);
const beginsOf = (track) => onsetsOfTrack(track, 4).map(({ begin }) => `${begin}`);

describe('notes', () => {
  it.each([
    ['note("c4 eb2 F#3 a 60.5")', [60, 39, 54, 57, 60.5]],
    ['"c4 e4".note()', [60, 64]],
    ['"c4 e4".s("lead")', [60, 64]],
    ['n("60 e4").s("lead")', [60, 64]],
    ['freq("440 220")', [69, 57]],
    ['note("c4").add(7)', [67]],
    ['note("c4".sub(12))', [48]],
    ['note("c4").add(note(3))', [63]],
    ['note("c4*2").transpose("-1 5P")', [59, 67]],
    ['n("0 2 4 7 -1").scale("C4:minor")', [60, 63, 67, 72, 58]],
    ['n("0 1").add(1).scale("A2:minor:pentatonic")', [48, 50]],
    [`n("1").scale('D4 dorian')`, [64]],
    ['"0 2".scale("C4:major").note()', [60, 64]],
    ['note("0 2").scale("C4:major")', [60, 64]],
    ['note("c4 e4").scale("C:minor")', [60, 63]],
    ['n("2").scale("C4:major").scale("C4:minor")', [63]],
    ['s("lead*2").scale("C4:minor").n("0 2")', [60, 63]],
    ['n("0 2").scale("C4:major").scaleTranspose(1)', [62, 65]],
    ['note("[c4,e4,g4]").arp("0 2 1 3")', [60, 67, 64, 60]],
    ['note("[g4,c4,e4]").arp("updown")', [60, 64, 67, 64]],
    ['chord("Am7").voicing()', [55, 57, 60, 64]],
    ['n("0 3").chord("C").voicing()', [55, 67]],
  ])('%s', (source, pitches) => expect(pitchesOf(source)).toEqual(pitches));

  it('leave drums alone when a stack is transposed', () => {
    expect(pitchesOf('stack(s("kick"), note("c4")).transpose(12)')).toEqual([undefined, 72]);
  });

  it('take a variant from the colon, or from n where n is not the note', () => {
    const variantsOf = (source) => notesOf(source).map(({ variant }) => variant);
    expect(variantsOf('s("kick kick:3")')).toEqual([0, 3]);
    expect(variantsOf('s("kick:3*2").n("1 2.5")')).toEqual([1, 2]);
    expect(notesOf('n("60").s("lead:2")')).toMatchObject([{ variant: 2, pitch: 60 }]);
    expect(notesOf('note("60").s("lead").n(3)')).toMatchObject([{ variant: 3, pitch: 60 }]);
  });

  it('have canonical names and values in range', () => {
    expect(notesOf('sound("bd:1:0.5").pan(7).velocity(0.5)')).toEqual([
      { sound: 'kick', variant: 1, controls: { gain: 0.25, pan: 1 } },
    ]);
  });

  it('take an envelope in one word', () => {
    expect(valuesOf('"c4".adsr("0.1:0.2:0.5")')).toEqual([
      { value: 'c4', attack: 0.1, decay: 0.2, sustain: 0.5 },
    ]);
  });

  it('are held as legato says', () => {
    expect(onsetsOf('note("c4*2").legato("0.5 3")').map(({ length }) => length)).toEqual([0.25, 1.5]);
  });
});

describe('routing', () => {
  const machinesOf = (source, cycles?) => onsetsOf(source, cycles).map(({ play }) => play.machine);

  it('sends drums home', () => {
    expect(machinesOf('s("kick bd hat hh snare cp tom zap")').join()).toBe(
      'cbm1,cbm1,cbm3,cbm3,cbm2,cbm2,cbm2,cbm2',
    );
  });

  it('takes a pattern of machines, the set’s own among them', () => {
    expect(machinesOf(`const pet = machine('6502')\ns("kick").to("<cbm2 pet>")`, 2)).toEqual(['cbm2', 'pet']);
    expect(machinesOf('s("kick").to(cat(cbm3, cbm2))', 2)).toEqual(['cbm3', 'cbm2']);
  });

  it('plays a bare word that is sent to a machine', () => {
    expect(notesOf('"hat c4".to(cbm1)')).toMatchObject([{ sound: 'hat' }, { sound: 'lead', pitch: 60 }]);
  });
});

describe('functions', () => {
  it.each([
    ['"a b".every("<1 2>", rev)', '"<[b a] [a b]>"'],
    ['"a".euclid("<1 2>", "<2 4>")', '"<[a ~] [a ~ a ~]>"'],
    ['"a b".struct("t f 1 0")', '"a ~ b ~"'],
    ['"<0 1>".pick(["a b", "c"])', '"<[a b] c>"'],
    ['"<x y>".pick({ x: "a b", y: "c" })', '"<[a b] c>"'],
    ['stepcat([3, "a"], [1, "b"])', '"a@3 b"'],
    ['"a".stack("b")', '"a, b"'],
    ['"1".layer(add(1), add(2))', '"2, 3"'],
    ['"1".superimpose(add(1), add(2))', '"1, 2, 3"'],
    ['"a".press()', '"~ a"'],
    ['"a*2".swing(1)', '"a*2".swingBy(1/3, 1)'],
    ['"-1 7".mod(4).pow(2).div(2).ceil()', '"5 5"'],
    ['"0 0.5 1".rangex(1, 100).round()', '"1 10 100"'],
    ['s("hat").always(gain(0.5).pan(1))', 's("hat").gain(0.5).pan(1)'],
    ['s("hat").set(gain(0.5))', 's("hat").gain(0.5)'],
    ['s("hat").jux(n(1))', 'stack(s("hat").pan(0), s("hat").pan(1).n(1))'],
    ['s("hat ~").echo(2, 1/2, 0.5)', 's("hat hat").gain("1 0.5")'],
    ['cat("a", silence, "b".hush())', '"<a ~ ~>"'],
  ])('%s is %s', (source, plain) => expect(timed(source, 2)).toEqual(timed(plain, 2)));
});

describe('chance', () => {
  it.each([
    ['degrade()', 0.5],
    ['degradeBy(0.2)', 0.8],
    ['degrade().degrade()', 0.25],
    ['sometimes(hush)', 0.5],
    ['sometimesBy(0.2, hush)', 0.8],
    ['often(hush)', 0.25],
    ['rarely(hush)', 0.75],
    ['often(hush).rarely(hush)', 0.1875],
    ['mask(choose(0, 1, 1, 1))', 0.75],
    ['mask(irand(2))', 0.5],
    ['mask(rand.round())', 0.5],
  ])('%s keeps %d of the events', (call, share) => {
    expect(Math.abs(valuesOf(`"a*1000".${call}`, 4).length / 4000 - share)).toBeLessThan(0.03);
  });

  it('differs between tracks, and not between runs or with edits elsewhere', () => {
    const body = '"[a*16]?".degradeBy(0.3)';
    const [one, two, unnamed] = scoreOf(`one: ${body}\ntwo: ${body}\n${body}`).tracks.map(beginsOf);
    expect(one).not.toEqual(two);
    const edited = scoreOf(`"b?".degrade()\n${body}\n\ntwo: ${body}.gain(rand)`).tracks.map(beginsOf);
    expect(edited.slice(1)).toEqual([unnamed, two]);
  });

  it('shares events out between degradeBy and undegradeBy', () => {
    expect(timed('stack("a*32".degradeBy(0.4), "a*32".undegradeBy(0.4))')).toEqual(timed('"a*32"'));
  });
});
