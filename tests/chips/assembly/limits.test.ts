import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AssemblyError } from '../../../src/chips/assembly/error.ts';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { errorOf } from '../mos6502/support.ts';
import { HOSTILE, includeSelf } from './hostile.ts';

test.each(HOSTILE)('refuses %s', (_, source, message) => {
  expect(errorOf(source, includeSelf).message).toContain(message);
});

test('the limits leave room to fill all of memory from a repeat', () => {
  expect(assemble('.repeat 65536, i\n.byte <i\n.endr').segments[0].words).toHaveLength(65536);
});

const VALID = `.macro put v, w
@l: LDA v : STA w,X
  BNE @l
.endm
* = $200
.start put #1, $300
- LDA (zp),Y
  BEQ -
.repeat 3, i
  .if i > 1 && defined(start)
    EQUB "a", round(9 * sin(i)), <start
  .else
    .word i ? 1 : 2
  .endif
.endr
zp = %11
.align 4, 0`;

test('a damaged source assembles or gets a message with a place inside it', () => {
  const pieces = VALID.match(/[.@]?\w+|[^\w]/g);
  const piece = fc.oneof(
    fc.constantFrom(...pieces, '', "'", '\\', '+', '\0'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { minLength: 1, maxLength: 5 });
  const damaged = edits.map((list) => list.reduce((all, [at, text]) => all.with(at, text), pieces).join(''));
  const soup = fc.array(piece, { maxLength: 30 }).map((all) => all.join(''));
  const property = fc.property(fc.oneof(damaged, soup), (source) => {
    try {
      assemble(source);
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      const line = source.split(/\r\n?|\n/)[error.place.line - 1];
      expect(error.place.column).toBeGreaterThan(0);
      expect(error.place.column).toBeLessThanOrEqual(line.length + 1);
    }
  });
  expect(assemble(VALID).segments).toHaveLength(1);
  fc.assert(property, { seed: 6502, numRuns: 4000 });
});
