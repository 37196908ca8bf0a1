import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { errorOf } from '../mos6502/support.ts';
import { HOSTILE, includeSelf } from './hostile.ts';
import { spoilt, worksOrIsPlaced } from './spoilt.ts';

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
  const { damaged, soup } = spoilt(pieces, ['', "'", '\\', '+', '\0'], 5);
  const property = worksOrIsPlaced(fc.oneof(damaged, soup), assemble);
  expect(assemble(VALID).segments).toHaveLength(1);
  fc.assert(property, { seed: 6502, numRuns: 4000 });
});
