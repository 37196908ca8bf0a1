import { describe, expect, test } from 'vitest';
import { CLOCK_HZ, COMMANDS } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { CODES } from '../../../src/machines/cbm8032/screen/codes.ts';
import { decibels, peak, slice, spectrum, strongest } from '../../support/measure.ts';
import { build, count, hear, sent } from './support.ts';

/** A square wave of a whole number of cycles, made by the CPU's own timing. */
const square = (period) => `
high:   lda #192
        sta DAC
        pad ${period / 2 - 6}
        lda #64
        sta DAC
        pad ${period / 2 - 9}
        jmp high`;

const squareSpectrum = (period, controls, rate) =>
  spectrum(
    slice(
      hear([{ sound: 'square', controls }], { rate, seconds: 0.5 }, build({ square: square(period) })),
      0.1,
    ),
  );

describe.each([44_100, 48_000])('at %i Hz', (rate) => {
  test('the CPU runs at 1 MHz, and the DAC leaves no alias', () => {
    const found = squareSpectrum(322, {}, rate);
    const { hz, amplitude } = strongest(found);
    expect(hz).toBeCloseTo(CLOCK_HZ / 322, 1);
    for (const [low, high] of [
      [20, hz - 200],
      [hz + 200, 3 * hz - 200],
      [3 * hz + 200, 5 * hz - 200],
    ]) {
      expect(decibels(strongest(found, low, high).amplitude / amplitude)).toBeLessThan(-75);
    }
  });

  test('the low-pass is 3 dB down at 2 kHz, and takes 19 dB from 6 kHz', () => {
    const [open, closed] = [0, 1].map((lowpass) => squareSpectrum(500, { lowpass }, rate));
    const loss = (hz) =>
      decibels(strongest(open, hz - 50, hz + 50).amplitude / strongest(closed, hz - 50, hz + 50).amplitude);
    expect(loss(2000)).toBeCloseTo(3, 0);
    expect(loss(6000)).toBeGreaterThan(19);
  });
});

test('gain and pan belong to the note', () => {
  const kick = (controls) => hear([{ sound: 'kick', controls }], { seconds: 0.1 });
  expect(peak(kick({ gain: 0.5 })) / peak(kick({}))).toBeCloseTo(0.5, 2);
  expect(peak(kick({ gain: 0 }))).toBe(0);
  expect(peak(kick({}).right)).toBe(peak(kick({})));
  expect([peak(kick({ pan: 0 }).right), peak(kick({ pan: 1 }))]).toEqual([0, 0]);
});

describe('a command during a long kick', () => {
  function interruptedBy(command) {
    const { computer, writes } = sent('kick', 3);
    computer.runUntil(50_000);
    computer.send(command);
    computer.runUntil(100_000);
    return { computer, writes, later: writes.filter(({ cycle }) => cycle > 50_010) };
  }

  test('FF changes nothing', () => {
    const { writes, later } = interruptedBy(COMMANDS.NO_NOTE);
    const untouched = sent('kick', 3);
    untouched.computer.runUntil(200_000);
    const values = (list) => list.slice(0, writes.length).map(({ value }) => value);
    expect(later.length).toBeGreaterThan(300);
    expect(values(writes)).toEqual(values(untouched.writes));
  });

  test('FE stops the sound and outlines the number', () => {
    const { computer, later } = interruptedBy(COMMANDS.ALL_OFF);
    expect(later).toEqual([]);
    expect(count(computer.screen, CODES.DISC)).toBe(0);
    expect(count(computer.screen, CODES.RING)).toBeGreaterThan(0);
  });

  test('FD clears the screen, and it stays clear', () => {
    const { computer } = interruptedBy(COMMANDS.CLEAR_SCREEN);
    computer.runUntil(CLOCK_HZ);
    expect(count(computer.screen, CODES.BLANK)).toBe(2000);
    expect(computer.fault).toBeUndefined();
  });
});

test("the CPU's clock stays a small integer, and an idle machine never trips the watchdog", () => {
  const { computer } = sent('hat');
  for (let cycle = 0; cycle <= 20 * CLOCK_HZ; cycle += 2500) computer.runUntil(cycle);
  expect(computer.now / CLOCK_HZ).toBeCloseTo(20, 4);
  expect(computer.cpu.cycles).toBeLessThan(2 * CLOCK_HZ);
  expect(computer.fault).toBeUndefined();
});
