import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The built command, as `npm test` and `npm run build` leave it. */
export const BUSKER = fileURLToPath(new URL('../../dist/cli/busker.js', import.meta.url));

/** A folder holding these files, removed after the test, and a way to run `busker` in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'busker-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const busker = (...words) =>
    spawnSync(process.execPath, [BUSKER, ...words], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { busker, path: (name) => join(folder, name) };
}
