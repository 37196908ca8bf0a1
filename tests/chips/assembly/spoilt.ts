import fc from 'fast-check';
import { expect } from 'vitest';
import { AssemblyError } from '../../../src/chips/assembly/error.ts';

/** Sources made from the pieces of a valid one: `damaged` has a few replaced, and `soup` has them in any order. */
export function spoilt(pieces, strangers, mostEdits) {
  const piece = fc.oneof(
    fc.constantFrom(...pieces, ...strangers),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { minLength: 1, maxLength: mostEdits });
  return {
    damaged: edits.map((list) => list.reduce((all, [at, text]) => all.with(at, text), pieces).join('')),
    soup: fc.array(piece, { maxLength: 30 }).map((all) => all.join('')),
  };
}

/** The property that `use` takes each source, or refuses it at a place inside it. */
export const worksOrIsPlaced = (sources, use) =>
  fc.property(sources, (source: string) => {
    try {
      use(source);
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      const line = source.split(/\r\n?|\n/)[error.place.line - 1];
      expect(error.place.column).toBeGreaterThan(0);
      expect(error.place.column).toBeLessThanOrEqual(line.length + 1);
    }
  });
