import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filledLines } from '../../src/language/filled-lines.ts';

test('gives the lines and numbers that splitting would, whatever the line ends', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', ' ', '\t', '\r', '\n', '\u00a0'), maxLength: 40 });
  const property = fc.property(texts, (source) => {
    const lines = source.split(/\r\n?|\n/).map((text, index) => ({ text, number: index + 1 }));
    expect([...filledLines(source)]).toEqual(lines.filter(({ text }) => text.trim() !== ''));
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});
