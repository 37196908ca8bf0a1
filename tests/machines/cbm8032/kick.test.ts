import { describe, expect, test } from 'vitest';
import { CLOCK_HZ } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { bandShare, spectrum } from '../../support/measure.ts';
import { hear, sent } from './support.ts';

// Measured by running the listing in Robert Henke's "Creating a kick drum with an 8bit CPU".
const PRESETS = [
  { hop: 14, writes: 110, cycles: 30_209, firstHz: 719.57, lastHz: 114.89 },
  { hop: 8, writes: 408, cycles: 122_566, firstHz: 363.37, lastHz: 61.76 },
  { hop: 4, writes: 816, cycles: 236_354, firstHz: 147.41, lastHz: 33.53 },
  { hop: 4, writes: 15_360, cycles: 10_855_794, firstHz: 143.35, lastHz: 11.98 },
  { hop: 4, writes: 624, cycles: 115_140, firstHz: 226.45, lastHz: 53.15 },
  { hop: 2, writes: 2560, cycles: 298_494, firstHz: 113.22, lastHz: 47.64 },
  { hop: 12, writes: 427, cycles: 196_097, firstHz: 593.35, lastHz: 55.87 },
  { hop: 4, writes: 624, cycles: 115_140, firstHz: 226.45, lastHz: 53.15 },
];

function writesOf(variant) {
  const { computer, writes } = sent('kick', variant);
  computer.runUntil(PRESETS[variant].cycles + CLOCK_HZ / 10);
  expect(computer.fault).toBeUndefined();
  return writes;
}

const valuesOf = (variant) => writesOf(variant).map(({ value }) => value);
const lastPeriod = (variant) => valuesOf(variant).slice(-256 / PRESETS[variant].hop);
const swing = (values) => Math.max(...values) - Math.min(...values);
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

test.each([...PRESETS.entries()])(
  'preset %i has the writes, length and pitches of the original',
  (variant, facts) => {
    const writes = writesOf(variant);
    const hzAt = (index) =>
      (CLOCK_HZ * facts.hop) / 256 / (writes.at(index + 1).cycle - writes.at(index).cycle);
    expect(writes).toHaveLength(facts.writes);
    expect((writes.at(-1).cycle - writes[0].cycle) / facts.cycles).toBeCloseTo(1, 2);
    expect(hzAt(0)).toBeCloseTo(facts.firstHz, 1);
    expect(hzAt(-2)).toBeCloseTo(facts.lastHz, 1);
  },
);

test.each([
  { damping: 'A', variant: 0, start: 0, cell: 1 / 2, last: 3 / 8 },
  { damping: 'B', variant: 4, start: 64, cell: 1 / 4, last: 3 / 4 },
  { damping: 'C', variant: 3, start: 1, cell: 1 / 2, last: 1 / 2 },
  { damping: 'D', variant: 1, start: 64, cell: 3 / 4, last: 1 / 4 },
])(
  'damping $damping blends $cell of the cell with $last of the last sample',
  ({ variant, start, cell, last }) => {
    const table = Array.from({ length: 256 }, (_, index) => 127 * Math.sin((Math.PI * index) / 128));
    let before = 0;
    valuesOf(variant)
      .slice(0, 400)
      .forEach((value, index) => {
        const place = (start + index * PRESETS[variant].hop) % 256;
        expect(Math.abs(value - 128 - (cell * table[place] + last * before))).toBeLessThan(2);
        table[place] = value - 128;
        before = value - 128;
      });
  },
);

describe('the slips in the article are mended', () => {
  test('damping A centres on 128, not 152', () => {
    expect(Math.abs(average(valuesOf(0)) - 128)).toBeLessThan(2);
  });

  test.each([
    [1, 235 - 18],
    [2, 248 - 6],
  ])('damping D uses the last sample, so preset %i does not sink', (variant, swingWithTya) => {
    expect(Math.abs(average(lastPeriod(variant)) - 128)).toBeLessThan(3);
    expect(Math.abs(swing(lastPeriod(variant)) / swingWithTya - 1)).toBeLessThan(0.03);
  });
});

test('presets 4 and 7 differ only in the filter', () => {
  const highs = (variant) => bandShare(spectrum(hear([{ sound: 'kick', variant }], { seconds: 0.2 })), 6000);
  expect(valuesOf(4)).toEqual(valuesOf(7));
  expect(highs(7)).toBeLessThan(highs(4) / 30);
});
