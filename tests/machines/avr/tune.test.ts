import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { WaveFile } from 'wavefile';
import { LENGTHS, packTune } from '../../../src/machines/avr/build/tune-packer.ts';
import { TIE } from '../../../src/machines/avr/hardware/memory-map.ts';
import { stepOf } from '../../../src/machines/avr/tuning.ts';
import { dice } from '../../chips/avr/support.ts';
import { folderWith } from '../../cli/run-cli.ts';
import { bandShare, ending, onsets, slice, spectrum } from '../../support/measure.ts';
import { listOnsets, renderSound } from '../../support/perform.ts';
import { START } from '../../support/play.ts';
import { build, heard, playAvr, refusalOf } from './support.ts';

/** Each note is a pitch, and its beginning and length in units. */
const tuneOf = (grid, notes, cycles = 1, name = 'air') => ({
  name,
  cycles,
  notes: notes.map(([pitch, begin, length]) => ({
    pitch,
    begin: begin / grid,
    end: (begin + length) / grid,
  })),
});
const scale = (count, length = 1) =>
  Array.from({ length: count }, (_, step) => [40 + step, step * length, length]);

/** Reads packed tracks back, as the firmware does. */
function unpack({ table, tracks, unitsPerCycle }) {
  return tracks.flatMap((bytes) => {
    expect(bytes.indexOf(255)).toBe(bytes.length - 1);
    const notes = [];
    let time = 0;
    for (const byte of bytes.slice(0, -1)) {
      const step = table[byte & 31];
      if (step !== TIE && step !== 0) notes.push({ step, begin: time / unitsPerCycle });
      time += LENGTHS[byte >> 5];
      if (step !== 0) notes.at(-1).end = time / unitsPerCycle;
    }
    return notes;
  });
}

describe('packing', () => {
  test('a note is one byte: three bits of length and five of pitch', () => {
    const packed = packTune(
      tuneOf(8, [
        [69, 0, 1],
        [57, 1, 3],
        [69, 6, 2],
      ]),
    );
    expect(packed).toEqual({
      unitsPerCycle: 8,
      table: [735, 1471, 0],
      tracks: [[0b000_00001, 0b010_00000, 0b001_00010, 0b001_00001, 255], [255], [255], [255]],
    });
  });

  test('random tunes unpack to the same notes', () => {
    const roll = dice(4);
    const sorted = (notes) =>
      notes.map(({ step, begin, end }) => `${step} ${begin.toFixed(6)} ${end.toFixed(6)}`).sort();
    for (let round = 0; round < 100; round++) {
      const voice = () => {
        let time = 0;
        return Array.from({ length: 1 + roll(40) }, () => {
          const note = [40 + roll(30), time + roll(2) * roll(50), 1 + roll(40)];
          time = note[1] + note[2];
          return note;
        });
      };
      const tune = tuneOf([16, 24, 30, 192][roll(4)], Array.from({ length: 1 + roll(4) }, voice).flat(), 256);
      const expected = tune.notes.map((note) => ({ ...note, step: stepOf(note.pitch) }));
      expect(sorted(unpack(packTune(tune)))).toEqual(sorted(expected));
    }
  });

  test('31 pitches fit, even the longest', () => {
    expect(unpack(packTune(tuneOf(16, [...scale(31, 16), [40, 513, 1]], 40)))).toHaveLength(32);
  });

  const dense = Array.from({ length: 20_000 }, (_, note) => [60 + (note % 4), note >> 2, 1]);
  test.each([
    [
      'more than 4 notes at once in bar 2',
      tuneOf(
        1,
        [60, 62, 64, 65, 67].map((pitch) => [pitch, 1, 1]),
        2,
      ),
    ],
    ['it has 32 different pitches, and five bits can name 31', tuneOf(32, scale(32))],
    ['can name 30 beside the rest and the tie', tuneOf(32, [...scale(31), [40, 32, 5]], 2)],
    [
      'one grid of at most 192 steps a bar',
      tuneOf(7 * 31, [
        [60, 0, 7],
        [60, 31, 31],
      ]),
    ],
    ['it has no notes', tuneOf(1, [])],
    ['and only 16384 are free', tuneOf(32, dense, 256)],
  ])('a tune is refused: %s', (reason, tune) => {
    const { message, place } = refusalOf({ tunes: [tune] });
    expect(message).toContain(reason);
    expect(place).toEqual({ part: tune, line: 1, column: 1 });
  });
});

describe('playing', () => {
  const AIR = tuneOf(
    8,
    [
      [48, 0, 13],
      [72, 0, 2],
      [76, 2, 2],
      [79, 2, 2],
      [83, 2, 2],
      [74, 6, 2],
      [77, 8, 8],
    ],
    2,
  );
  const PITCHES = [48, 72, 74, 76, 77, 79, 83];
  const program = build({ tunes: [AIR] });
  const air = (changes = {}) => ({ sound: 'air', seconds: 1, ...changes });
  const playAir = (events, seconds = 2.3) => playAvr(events, { program, cps: 1, seconds });
  const during = (sound, from, to) => heard(sound, START + from + 0.02, START + to - 0.02, PITCHES);

  test('one note sets the chip playing the whole tune, with no click at a tie', () => {
    const sound = playAir([air({ seconds: 0.1 })]);
    const spans = [
      [0, 0.25],
      [0.25, 0.5],
      [0.5, 0.75],
      [0.75, 1],
      [1, 1.625],
      [1.625, 2],
    ];
    expect(spans.map(([from, to]) => during(sound, from, to))).toEqual([
      [48, 72],
      [48, 76, 79, 83],
      [48],
      [48, 74],
      [48, 77],
      [77],
    ]);
    expect(ending(sound)).toBeCloseTo(START + 2.004, 2);
    expect(bandShare(spectrum(slice(sound, START + 1.4, START + 1.6)), 160, 600)).toBeLessThan(1e-4);
    expect(sound.machine.snapshot().tune).toBe('');
  });

  test.each([
    [44_100, 0.5467],
    [48_000, 2.31],
  ])('at %d Hz and %d cps, every note is on time', (rate, cps) => {
    const notes = Array.from({ length: 16 }, (_, step) =>
      Array.from({ length: 1 + (step % 4) }, (_, voice) => [50 + 7 * voice, 3 * step, 1]),
    );
    const options = {
      program: build({ tunes: [tuneOf(24, notes.flat(), 2)] }),
      rate,
      cps,
      seconds: 0.1 + 2 / cps,
    };
    const found = onsets(playAvr([air({ at: 0.01 })], options), 0.01, 0.01);
    expect(found).toHaveLength(16);
    expect(Math.max(...found.map((time, step) => Math.abs(time - 0.01 - step / 8 / cps)))).toBeLessThan(
      0.0005,
    );
  });

  test('a note in each bar plays it through and round again', () => {
    const sound = playAir([0, 1, 2].map((bar) => air({ at: START + bar })));
    expect([during(sound, 1, 1.25), during(sound, 2, 2.25)]).toEqual([
      [48, 77],
      [48, 72],
    ]);
  });

  test('it stops when such notes do, even if the tempo has moved', () => {
    const notes = [0, 1, 2].map((bar) => air({ at: START + bar }));
    const slower = { at: START + 2.5, act: (machine) => machine.setTempo(0.5) };
    expect(ending(playAir(notes, 3.3))).toBeCloseTo(START + 3, 1);
    expect(ending(playAir([...notes, slower], 3.8))).toBeCloseTo(START + 3.5, 1);
  });

  test('shorter notes start it again', () => {
    expect(
      during(
        playAir(
          [0, 0.5].map((at) => air({ at: START + at, seconds: 0.5 })),
          1,
        ),
        0.5,
        0.75,
      ),
    ).toEqual([48, 72]);
  });

  test('it follows a change of tempo', () => {
    const sound = playAir([air(), { at: START + 1, act: (machine) => machine.setTempo(4) }]);
    expect(ending(sound)).toBeCloseTo(START + 1.255, 1);
  });

  test('the variant and the controls shape its notes', () => {
    const sound = playAir([air({ variant: 3, controls: { pan: 0 } })], 0.2);
    expect(sound.machine.snapshot()).toMatchObject({ tune: 'air', sounds: 'saw saw  ' });
    expect(ending(sound.right)).toBeNaN();
  });

  test.each([
    ['silence', (machine) => machine.silence(), 0.61],
    ['an edit to it', (machine) => machine.load(build({ tunes: [tuneOf(1, [[90, 0, 1]])] })), 0.61],
    [
      'no edit to anything else',
      (machine) => machine.load(build({ tunes: [AIR], routines: [{ name: 'r', source: '' }] })),
      2.05,
    ],
  ])('it is stopped by %s', (_, act, end) => {
    expect(ending(playAir([air(), { at: 0.6, act }]))).toBeCloseTo(end, 1);
  });
});

describe('from a set', () => {
  const SET = `bpm(240)\ntune('air', note("<[c4 e4] [g4,c5]>"), 2)\n`;

  test.each(['s("air").to(avr)', 's("air").slow(2)'])('%s loops the tune', (track) => {
    const sound = { samples: renderSound(SET + track, 4).stems.get('avr'), rate: 48_000 };
    const halves = Array.from({ length: 8 }, (_, half) =>
      heard(sound, half / 2 + 0.05, half / 2 + 0.45, [60, 64, 67, 72]),
    );
    expect(halves.join(' ')).toBe('60 64 67,72 67,72 60 64 67,72 67,72');
  });

  test('a long tune keeps its place as the tempo changes in mid-bar', () => {
    const source = `bpm(240)\ntune('air', note("<c4 e4 g4 c5>").legato(0.5), 4)\ns("air")`;
    const actions = [
      { at: 0, do: 'evaluate', source },
      { at: 1.25, do: 'tempo', bpm: 120 },
    ];
    const sound = { samples: renderSound(actions, 4).stems.get('avr'), rate: 48_000 };
    const grid = listOnsets(actions, 4).map(({ time }) => expect.closeTo(time, 2));
    expect(onsets(sound, 0.02)).toEqual(grid);
    expect(heard(sound, 4.8, 5.4, [60, 64, 67, 72])).toEqual([72]);
  });

  test('busker render plays it, and busker check says why another does not fit', () => {
    const { busker, path } = folderWith({
      'a.busk': `${SET}s("air").to(avr)`,
      'b.busk': `tune('wide', note("[c,d,e,f,g]"), 1)`,
    });
    expect(busker('render', 'a.busk', '-o', 'a.wav', '--cycles', '2')).toMatchObject({ status: 0 });
    const [left] = new WaveFile(readFileSync(path('a.wav'))).getSamples(false, Float32Array);
    const loudest = left.reduce((most, sample) => Math.max(most, sample));
    expect(
      heard(
        { samples: left.map((sample) => (0.3 * sample) / loudest), rate: 48_000 },
        1.1,
        1.9,
        [60, 67, 72],
      ),
    ).toEqual([67, 72]);
    expect(busker('check', 'b.busk')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^b\.busk:1:14: The tune 'wide' does not fit the AVR: it has more than 4 notes at once/,
      ),
    });
  });
});
