import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { untranslated } from '../../../src/chips/dsp56300/program.ts';
import { translate } from '../../../src/chips/dsp56300/translator/translate.ts';
import { refusalsOf } from '../assembly/refusals.ts';

/** What the source assembles to, as lower-case hex with a space between words. */
export function wordsOf(source, options?) {
  const words = assemble(source, options).segments.flatMap((segment) => [...segment.words]);
  return words.map((word) => word.toString(16).padStart(6, '0')).join(' ');
}

export const { complaintOf } = refusalsOf(assemble);

const PORTS = `
IPRP equ $fffffe
HCR equ $ffffc2
HSR equ $ffffc3
HRX equ $ffffc6
HTX equ $ffffc7
CRB0 equ $ffffb6
SSISR0 equ $ffffb7
RX0 equ $ffffb8
TX00 equ $ffffbc
TCSR0 equ $ffff8f
TLR0 equ $ffff8e
TCPR0 equ $ffff8d
TCR0 equ $ffff8c
`;

/** The source follows a reset vector that jumps to it, and may go back to fill other vectors. */
function assembleForChip(source) {
  return assemble(`${PORTS} jmp $100\n org p:$100\n${source}`);
}

export const WAYS = Object.entries({ translated: translate, interpreted: untranslated }).map(
  ([way, build]) => ({
    way,
    build: (source) => build(assembleForChip(source)),
    boot: (source, wiring?) => new Dsp56300(build(assembleForChip(source)), wiring),
  }),
);
