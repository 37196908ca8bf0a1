import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { intelHex } from '../../../src/chips/assembly/output.ts';
import { assemble } from '../../../src/chips/avr/assembler.ts';
import { DEVICE_SYMBOLS } from '../../../src/chips/avr/device.ts';
import { disassemble } from '../../../src/chips/avr/disassembler.ts';
import { FORMS } from '../../../src/chips/avr/instructions.ts';
import { toolchain } from '../../../src/chips/avr/toolchain.ts';
import { dice, randomWords } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'busker-avra-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each byte of an Intel HEX file, by address. */
function bytesIn(hex) {
  const records = hex.match(/:\w+/g).map((line) => Buffer.from(line.slice(1), 'hex'));
  return new Map(
    records
      .filter((record) => record[3] === 0)
      .flatMap((record) =>
        [...record.subarray(4, -1)].map((byte, index) => [record.readUInt16BE(1) + index, byte]),
      ),
  );
}

function expectSameAsAvra(body) {
  const source = `.include "m328Pdef.inc"\n${body}\n`;
  writeFileSync(join(folder, 'in.asm'), source);
  execFileSync('avra', ['in.asm'], { cwd: folder, stdio: 'pipe' });
  const theirs = bytesIn(readFileSync(join(folder, 'in.hex'), 'utf8'));
  expect(theirs.size).toBeGreaterThan(0);
  expect(bytesIn(intelHex(assemble(source).segments, toolchain.spaces))).toEqual(theirs);
}

const spelled = ({ kind, what }, field, value) =>
  ({
    register: `r${value}`,
    pointer: what,
    displaced: `${what}+${value}`,
    offset: `pc+1+(${field % 2 ? '-' : ''}${field >> 1})`,
  })[kind] ?? `${value}`;

test('every spelling of every instruction assembles as in avra', () => {
  const roll = dice(1);
  const lines = FORMS.flatMap(({ mnemonic, operands, fields }) =>
    Array.from({ length: 12 }, () => {
      const texts = operands.map((operand) => {
        const field = roll(
          Math.min(
            2 ** (fields.get(operand.letters[0])?.length ?? 0),
            mnemonic.endsWith('s') ? 0x10000 : 0x4000,
          ),
        );
        return spelled(operand, field, operand.first + operand.stride * field);
      });
      return `${mnemonic} ${texts.join(', ')}`;
    }),
  );
  expect(new Set(FORMS.map(({ mnemonic }) => mnemonic)).size).toBe(111);
  expectSameAsAvra(`.org 0x900\n${lines.join('\n')}`);
});

test("every name of the chip has the value that Atmel's file gives it", () => {
  const names = [...DEVICE_SYMBOLS.keys()].filter((name) => !/^(?:PINC|DDC|PORTC|PC)7$/.test(name));
  expectSameAsAvra(names.map((name) => `.dw ${name}`).join('\n'));
});

test('labels, expressions, data, macros and conditionals assemble as in avra', () => {
  expectSameAsAvra(`
.def Count = r24
.equ SIZE = 3 * 4 + 1
.set turn = 1
.macro wait
        ldi   @0, @1
again:  dec   @0
        brne  again
.endmacro
.dseg
first:  .byte SIZE
second: .byte 2
.cseg
.org 0
        rjmp  Start
.org OVF1addr
        reti
start:  LDI   ZL, LOW(table << 1)
        ldi   zh, high(2 * TABLE)
        ldi   count, (1 << CS10) | (1 << WGM12)
        andi  count, ~(1 << 3)
        subi  count, -3
        cpi   count, 'a'
        lds   r0, second + 1
        sts   first, r0
        adiw  ZH:ZL, 1
        sbiw  r25:r24, SIZE
        movw  XL, YL
        ldd   r1, Y + SIZE
        st    -X, r1
        wait  r16, 10
        wait  count, $20
.set turn = turn + 1
.if turn == 1
        nop
.elif turn == 2
        call  start
.else
        sleep
.endif
.ifndef missing
        rjmp  PC - 2
.endif
table:  .db 1, -1, 0b101, 09, 010, "a;b\\n"
        .db 7
        .dw table, -2, 7 / 2, -7 / 2, 1 << 2 + 1, 1 | 2 & 3, !0, 5 > 4 && 2 >= 3
        .dw byte2(0x123456), byte3(0x123456), lwrd(0x123456), hwrd(0x123456), exp2(3), log2(1000)
.exit
        nonsense`);
});

test('the disassembly of every word assembles back to it', () => {
  const roll = dice(2);
  const origin = 0x1000;
  const all = Array.from({ length: 0x10000 }, (_, word) => [word, roll(0x10000)]);
  all.push(...FORMS.map((form) => randomWords(form, roll)));
  for (let from = 0; from < all.length; from += 4096) {
    const words = [];
    const texts = all.slice(from, from + 4096).map((pair) => {
      const address = origin + words.length;
      const { text, length } = disassemble(pair, address, address);
      words.push(...pair.slice(0, length));
      return text;
    });
    expect([...assemble(texts.join('\n'), { origin }).segments[0].words]).toEqual(words);
  }
});
