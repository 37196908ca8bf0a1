import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { readAddress } from '../../src/cli/trace.ts';
import { BUSKER, folderWith } from './run-cli.ts';

const RAMP = 'DAC = $9000\n* = $2000\nstart: LDX #0\n@next: STX DAC\nINX\nJMP @next';

function wordsFor(file, changes) {
  const options = { chip: '6502', start: '0x2000', watch: '0x9000', cycles: '24', ...changes };
  return ['trace', file, ...Object.entries(options).map(([flag, value]) => `--${flag}=${value}`)];
}

const trace = (source, changes?) => folderWith({ 'a.asm': source }).busker(...wordsFor('a.asm', changes));

test.each([{}, { start: '$2000', watch: '36864' }, { start: 'start', watch: 'DAC' }])(
  'traces with %j',
  (changes) => {
    expect(trace(RAMP, changes)).toMatchObject({ status: 0, stdout: '6 0\n15 1\n24 2\n', stderr: '' });
  },
);

test('leaves out a write that ends after the last cycle', () => {
  expect(trace(RAMP, { cycles: 23 }).stdout).toBe('6 0\n15 1\n');
});

test('loses no write in a long trace', () => {
  const expected = Array.from({ length: 50_000 }, (_, write) => `${6 + 9 * write} ${write & 255}\n`);
  expect(trace(RAMP, { cycles: 450_000 }).stdout).toBe(expected.join(''));
});

test('the watched address is still memory, and a halt is reported', () => {
  expect(trace('* = $2000\nINC $9000\nINC $9000\n.byte 2')).toMatchObject({
    status: 1,
    stdout: '6 1\n12 2\n',
    stderr: 'a.asm: the chip halted: Undocumented opcode $02 at $2006\n',
  });
});

test.each([{ chip: 'z80' }, { start: 'strat' }, { watch: '0x10000' }, { watch: 'x:1' }, { cycles: '-1' }])(
  'names the flag at fault in %j',
  (changes) => {
    const [[flag, value]] = Object.entries(changes);
    expect(trace(RAMP, changes)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`--${flag} ${value}: `),
    });
  },
);

test('an endless trace ends quietly when its reader goes away', async () => {
  const { path } = folderWith({ 'a.asm': RAMP });
  const child = spawn(process.execPath, [BUSKER, ...wordsFor(path('a.asm'), { cycles: 1e15 })], {
    timeout: 30_000,
  });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: [] });
});

test.each([
  ['0x100', 'x', 0x100],
  ['Y:$10', 'y', 0x10],
  ['Out', 'y', 5],
  ['x:out', 'x', 5],
])('on a chip with several memories, %s is %s:%d', (typed, space, address) => {
  const spaces = [...'pxy'].map((name) => ({ name, size: 0x1000, bytesPerWord: 3 }));
  const program = { symbols: new Map([['out', 5]]), labelSpaces: new Map([['out', 'y']]) };
  expect(readAddress('--watch', typed, 'x', { spaces }, program)).toEqual({ space, address });
});
