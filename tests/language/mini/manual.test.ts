import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Fraction } from '../../../src/pattern/fraction.ts';
import { errorOf, eventsOf, heard, mini } from '../../pattern/support/play.ts';

const manual = readFileSync(new URL('../../../docs/mini-notation.md', import.meta.url), 'utf8');

/** The first two cells of each row, from the tables whose second column has this title. */
function examples(title: string): string[][] {
  const tables = manual.split('\n\n').filter((block) => block.startsWith(`| Write | ${title} |`));
  const cellsOf = (row: string) => row.slice(2, -2).split(' | ').slice(0, 2);
  const plain = (cell: string) => cell.replaceAll('`', '').replaceAll('\\|', '|');
  return tables.flatMap((table) => table.split('\n').slice(2)).map((row) => cellsOf(row).map(plain));
}

/** Reads the manual's drawing of slots, without the help of the parser under test. */
function drawn(cycle: string, number: number): string[] {
  const slots = cycle.split(' ');
  const time = (slot: number) => Fraction.of(number * slots.length + slot, slots.length);
  return slots.flatMap((slot, begin) => {
    if (slot === '~' || slot === '_') return [];
    let end = begin + 1;
    while (slots[end] === '_') end++;
    return slot.split('+').map((value) => `${time(begin)} ${time(end)} ${value}`);
  });
}

test.each(examples('Plays'))('%s plays %s', (text, drawing) => {
  const cycles = drawing.split(' | ');
  expect(heard(mini(text), cycles.length)).toEqual(cycles.flatMap(drawn).sort());
});

test.each(examples('Meaning'))('%s varies from cycle to cycle', (text) => {
  const cycles = Array.from({ length: 16 }, (_, first) => eventsOf(mini(text), 1, { first }));
  expect(new Set(cycles.map((events) => events.map(({ value }) => value).join())).size).toBeGreaterThan(1);
});

test.each(examples('Says'))('%s says %s', (text, message) => {
  expect(errorOf(() => eventsOf(mini(text))).message).toBe(message);
});

test('every example is found', () => {
  const found = ['Plays', 'Meaning', 'Says'].flatMap(examples);
  expect(found).toHaveLength(manual.match(/^\| `/gm).length);
});
