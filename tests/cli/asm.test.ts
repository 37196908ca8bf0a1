import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from './run-cli.ts';

const asm = (busker, source, output) => busker('asm', '--chip', '6502', source, '-o', output);

test('writes raw bytes, or Intel HEX for a .hex name, with includes found beside their source', () => {
  const { busker, path } = folderWith({
    'src/a.asm': '* = $2000\nLDA #1\n.include "lib/b.asm"',
    'src/lib/b.asm': '.include "c.asm"',
    'src/lib/c.asm': '* = $2003\nRTS',
  });
  expect(asm(busker, 'src/a.asm', 'a.bin')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect([...readFileSync(path('a.bin'))]).toEqual([0xa9, 1, 0, 0x60]);
  asm(busker, 'src/a.asm', 'a.HEX');
  expect(readFileSync(path('a.HEX'), 'utf8')).toBe(':02200000A90134\n:01200300607C\n:00000001FF\n');
});

test('places an error, says how it was reached, and writes nothing', () => {
  const { busker, path } = folderWith({ 'a.asm': '.macro m\n  JMP nowhere\n.endm\n m' });
  expect(asm(busker, 'a.asm', 'a.bin')).toMatchObject({
    status: 1,
    stderr: 'a.asm:2:7: Unknown symbol "nowhere"\na.asm:4:2: note: reached from here\n',
  });
  expect(existsSync(path('a.bin'))).toBe(false);
});

test('a warning leaves the status at 0', () => {
  const { busker } = folderWith({ 'a.asm': '.warning "slow"' });
  expect(asm(busker, 'a.asm', 'a.bin')).toMatchObject({ status: 0, stderr: 'a.asm:1:1: warning: slow\n' });
});

test('will not overwrite the source', () => {
  const { busker, path } = folderWith({ 'a.asm': 'NOP' });
  expect(asm(busker, 'a.asm', './a.asm').status).toBe(1);
  expect(readFileSync(path('a.asm'), 'utf8')).toBe('NOP');
});
