import { describe, expect, test } from 'vitest';
import { COLUMNS, ROWS } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { CODES } from '../../../src/machines/cbm8032/screen/codes.ts';
import { board } from '../../../src/machines/video/board.ts';
import { builder } from '../../../src/machines/video/builder.ts';
import { spec } from '../../../src/machines/video/spec.ts';
import { peak } from '../../support/measure.ts';
import { play, START } from '../../support/play.ts';
import { count, same, setupOf, variantsOf } from '../cbm8032/support.ts';

const CELLS = COLUMNS * ROWS;
const build = (sources) => builder.build(setupOf(sources));

/** The screen at each of some times. */
function film(notes, times, program = build({})) {
  const screens = [];
  const looks = times.map((at) => ({ at, act: (machine) => screens.push(machine.snapshot().screen) }));
  const played = play(board, program, [...notes, ...looks], { seconds: times.at(-1) + 0.01 });
  expect(played.machine.fault).toBeUndefined();
  expect(peak(played)).toBe(0);
  return screens;
}

const lit = (screen) => CELLS - count(screen, CODES.BLANK);

describe.each(spec.sounds)('$name', (sound) => {
  const notes = variantsOf(sound).map((note) => ({ ...note, seconds: 0.5 }));

  test('is there within a frame of its note, moves, and is gone after it', () => {
    for (const note of notes) {
      const times = [START - 0.012, START + 1 / 60, 0.2, 0.25, 0.35, 0.62];
      const [before, first, middle, later, late, after] = film([note], times);
      expect([lit(before), lit(after)]).toEqual([0, 0]);
      expect(lit(first), `variant ${note.variant}`).toBeGreaterThan(10);
      expect(lit(middle)).toBeGreaterThan(100);
      // Some pictures repeat, so two looks alone might find the same.
      expect(same(middle, later) && same(middle, late)).toBe(false);
    }
  });

  test('has variants that differ, and a source that draws the same', () => {
    const program = build({ copy: builder.sourceOf(sound.name) });
    const screens = notes.map((note) => film([note], [0.2])[0]);
    expect(new Set(screens.map(String)).size).toBe(sound.variants);
    for (const note of notes) {
      expect(same(film([{ ...note, sound: 'copy' }], [0.2], program)[0], screens[note.variant])).toBe(true);
    }
  });
});

test.each([
  [0, 'right', (cell) => cell % COLUMNS],
  [1, 'left', (cell) => -(cell % COLUMNS)],
  [2, 'down', (cell) => Math.floor(cell / COLUMNS)],
  [3, 'up', (cell) => -Math.floor(cell / COLUMNS)],
])('wipe:%i goes %s, at the pace of its note', (variant, _, along) => {
  const edge = (screen) => along(screen.indexOf(CODES.SHADES + 7));
  const [early, later] = film([{ sound: 'wipe', variant, seconds: 1 }], [START + 0.1, START + 0.3]).map(edge);
  const [slow] = film([{ sound: 'wipe', variant, seconds: 3 }], [START + 0.9]).map(edge);
  expect(later - early).toBeGreaterThan(8);
  expect(Math.abs(slow - later)).toBeLessThan(4);
});

test('one picture follows another with no dark frame between', () => {
  const notes = [
    { sound: 'plasma', seconds: 0.25 },
    { sound: 'spiral', at: START + 0.25 },
  ];
  const times = Array.from({ length: 30 }, (_, step) => START + 0.22 + step * 0.003);
  expect(Math.min(...film(notes, times).map(lit))).toBeGreaterThan(500);
});

test('a moving picture is never seen half drawn', () => {
  const times = Array.from({ length: 100 }, (_, step) => START + 0.03 + step * 0.011);
  for (const screen of film([{ sound: 'rings', variant: 1, seconds: 1.5 }], times)) {
    expect(same(screen.subarray(0, COLUMNS), screen.subarray(-COLUMNS))).toBe(true);
  }
});

test('of two pictures at one instant, the last wins, with a warning', () => {
  const notes = [{ sound: 'bars' }, { sound: 'rings' }];
  expect(same(film(notes, [0.15])[0], film(notes.slice(1), [0.15])[0])).toBe(true);
  expect(spec.clash(notes)).toContain("the last ('rings') wins");
});

test('a long rest shows a faint grid', () => {
  expect(count(film([], [3])[0], CODES.SPECK)).toBeGreaterThan(800);
});

test("a set's own routine draws", () => {
  const program = build({ fill: "frame: lda #'A'\njsr fill_screen\nnext_frame frame" });
  expect(count(film([{ sound: 'fill' }], [0.1], program)[0], 65)).toBe(CELLS);
});

test.each([
  ['stuck: jmp stuck', /hung/],
  ['sta KERNEL', /not RAM/],
])('the watchdog catches %j, and the next picture is whole', (bad, message) => {
  const program = build({ bad });
  expect(play(board, program, [{ sound: 'bad' }], { seconds: 0.2 }).machine.snapshot().fault).toMatch(
    message,
  );
  const rings = { sound: 'rings', at: 0.2 };
  expect(same(film([{ sound: 'bad' }, rings], [0.3], program)[0], film([rings], [0.3])[0])).toBe(true);
});
