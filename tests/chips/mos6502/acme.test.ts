import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { disassemble } from '../../../src/chips/mos6502/disassembler.ts';
import { INSTRUCTIONS, MODES } from '../../../src/chips/mos6502/instructions.ts';
import { bytesOf } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'busker-acme-'));
afterAll(() => rmSync(folder, { recursive: true }));

function acme(source) {
  writeFileSync(join(folder, 'in.a'), source);
  execFileSync('acme', ['--format', 'plain', '--outfile', 'out.bin', 'in.a'], { cwd: folder, stdio: 'pipe' });
  return readFileSync(join(folder, 'out.bin'))
    .toString('hex')
    .replace(/..(?!$)/g, '$& ');
}

test('all 151 opcodes assemble as in acme', () => {
  const lines = INSTRUCTIONS.map(({ mnemonic, mode, length }) => {
    const operand = mode === 'relative' ? '* - 9' : length === 3 ? '$1234' : '$56';
    // acme writes the accumulator by leaving it out.
    return ` ${mnemonic} ${MODES[mode].form.replace('A', '').replace('n', () => operand)}`;
  });
  const source = `* = $2000\n${lines.join('\n')}\n`;
  expect(new Set(INSTRUCTIONS.map(({ opcode }) => opcode)).size).toBe(151);
  expect(bytesOf(source)).toBe(acme(source));
});

test('labels, expressions and data assemble as in acme', () => {
  const source = `
pointer = $fb
* = $1000
start   lda #<message : ldx #>message
        sta pointer : stx pointer + 1
        ldy #end - message - 1
-       lda (pointer),y
        beq +
        sta $8000 + 2 * 80,y
        dey
        bpl -
+       lda $00fb
        lda+2 pointer
        lda pointer,y
        lda #(1 + 2) * 3 | %1000000
        lda #'a'
        jmp (vector)
        !align 15, 0
vector  !word start, -2, 7 / 2, 1 << 10
message !text "a;b", 0
        !fill 3, $aa
        !byte int(sin(0.5) * 100), -1
end
* = $1100
        rts
`;
  expect(bytesOf(source)).toBe(acme(source));
});

test('the disassembly of every byte assembles back to it', () => {
  for (let opcode = 0; opcode < 256; opcode++) {
    for (const operand of [
      [0x80, 0x00],
      [0x7f, 0xff],
    ]) {
      const memory = [opcode, ...operand];
      const { text, length } = disassemble(memory, 0x10, 0x10);
      const bytes = bytesOf(text, { origin: 0x10 }).split(' ');
      expect(
        bytes.map((byte) => Number.parseInt(byte, 16)),
        text,
      ).toEqual(memory.slice(0, length));
    }
  }
});
