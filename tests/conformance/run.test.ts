import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runFiles } from './run.ts';

const folder = mkdtempSync(join(tmpdir(), 'busker-conformance-'));
afterAll(() => rmSync(folder, { recursive: true }));

const before = { pc: 9, s: 0, a: 0, x: 0, y: 0, p: 0x20, ram: [[9, 0xe8]] };
const inx = (changes) =>
  JSON.stringify({ name: 'e8', initial: before, final: { ...before, pc: 10, x: 1 }, cycles: 2, ...changes });

async function run(...texts) {
  const paths = texts.map((text, index) => {
    const path = join(folder, text === undefined ? 'missing' : `${index}`);
    if (text !== undefined) writeFileSync(path, text);
    return path;
  });
  const lines = [];
  const passed = await runFiles(paths, (line) => lines.push(line.replace(`${folder}/`, '')));
  return { passed, lines };
}

test('gives one total for all the files', async () => {
  expect(await run(`\ufeff${inx()}\r\n\r\n${inx()}`, inx())).toEqual({
    passed: true,
    lines: ['3 passed, 0 failed'],
  });
});

test('counts wrong, malformed, unknown and unreadable cases as failures', async () => {
  const cases = [inx({ cycles: 3 }), inx({ final: {} }), '{', 'null', '{"a":1}', inx()];
  expect(await run(cases.join('\n'), undefined, '')).toEqual({
    passed: false,
    lines: [
      '0:1: 6502 "e8": cycles is 2, not 3',
      '0:2: 6502 "e8": final.pc is malformed',
      '0:3: this line is not JSON',
      '0:4: this is no known kind of case',
      '0:5: this is no known kind of case',
      expect.stringContaining('missing: cannot read it'),
      '2: the file has no cases',
      '1 passed, 7 failed',
    ],
  });
});
