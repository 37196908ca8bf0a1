import { expect, test } from 'vitest';
import { COLUMNS } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { CODES, screenCodes } from '../../../src/machines/cbm8032/screen/codes.ts';
import { CELL_HEIGHT, CELL_WIDTH, characterSet } from '../../../src/machines/cbm8032/screen/font.ts';
import { cellsOf, Monitor } from '../../../src/machines/cbm8032/screen/monitor.ts';
import { count, hear, same, textOn } from './support.ts';

const screenAt = (seconds, notes = []) => hear(notes, { seconds }).machine.snapshot().screen;

/** The two big digits, a character for each of their pixels. */
function bigNumber(screen) {
  const marks = { [CODES.DISC]: '#', [CODES.RING]: 'o', [CODES.SPECK]: '.' };
  return Array.from({ length: 7 }, (_, row) =>
    Array.from(
      { length: 11 },
      (_, column) => marks[screen[(3 + 2 * row) * COLUMNS + 6 + 4 * column]] ?? ' ',
    ).join(''),
  );
}

test('the note byte is drawn in hex, filled while it sounds and outlined after', () => {
  const snare = [{ sound: 'snare', variant: 2 }];
  const filled = [
    '.###. .###.',
    '#...# #...#',
    '#...# #...#',
    '#...# #####',
    '#...# #...#',
    '#...# #...#',
    '.###. #...#',
  ];
  expect(bigNumber(screenAt(0.1, snare))).toEqual(filled);
  expect(bigNumber(screenAt(0.7, snare))).toEqual(filled.map((row) => row.replaceAll('#', 'o')));
});

test('the icon shows the filter, whether the sound or the pattern chose it', () => {
  const slopes = (variant, controls = {}) =>
    count(screenAt(0.1, [{ sound: 'kick', variant, controls }]), CODES.SHADED_RAMP) > 0;
  expect([slopes(7), slopes(4)]).toEqual([true, false]);
  expect([slopes(7, { lowpass: 0 }), slopes(4, { lowpass: 1 })]).toEqual([false, true]);
});

test('the bars move while the CPU is idle, and freeze while it plays', () => {
  const kick = [{ sound: 'kick', variant: 3 }];
  expect(same(screenAt(0.5), screenAt(0.6))).toBe(false);
  expect(same(screenAt(0.5, kick), screenAt(0.6, kick))).toBe(true);
});

test('the panel names the machine, the routine and the last bytes on the bus', () => {
  const notes = [
    { sound: 'kick', variant: 1 },
    { sound: 'hat', at: 0.1 },
    { sound: 'clap', variant: 3, at: 0.2 },
  ];
  expect(textOn(hear(notes, { seconds: 0.3 }).machine)).toMatch(/CBM1.*ROUTINE.* CLAP .*1B 10 01/s);
});

test('every letter has a shape of its own, and bit 7 inverts it', () => {
  const size = CELL_WIDTH * CELL_HEIGHT;
  const pixels = characterSet();
  const glyph = (code) => [...pixels.subarray(code * size, (code + 1) * size)];
  const letters = Array.from({ length: 64 }, (_, index) => glyph(CODES.BLANK + index).join());
  expect(new Set(letters).size).toBe(64);
  expect(glyph(65 + CODES.INVERSE)).toEqual(glyph(65).map((brightness) => 255 - brightness));
});

test('a monitor that redraws only what changed shows what a fresh one does, in green', () => {
  const [used, fresh] = [new Monitor(), new Monitor()];
  const screen = screenAt(0.1, [{ sound: 'snare' }]);
  used.show(screenAt(0.5));
  used.show(screen);
  fresh.show(screen);
  expect(same(used.pixels, fresh.pixels)).toBe(true);
  const bytes = new Uint8Array(fresh.pixels.buffer);
  expect(
    fresh.pixels.every((_, pixel) => bytes[4 * pixel + 1] > Math.max(bytes[4 * pixel], bytes[4 * pixel + 2])),
  ).toBe(true);
});

test('odd text and odd snapshots still make a screen', () => {
  expect(String.fromCharCode(...screenCodes('café☃', 6))).toBe('CAFE? ');
  for (const snapshot of [
    {},
    { screen: 'text', fault: 7 },
    { screen: new Uint8Array(9999), fault: 'x'.repeat(999) },
  ]) {
    expect(cellsOf(snapshot, 'name'.repeat(99))).toHaveLength(2000);
  }
});
