import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { folderOf } from '../support/folder.ts';

/** The built command, as `npm test` and `npm run build` leave it. */
export const BUSKER = fileURLToPath(new URL('../../dist/cli/busker.js', import.meta.url));

/** A folder holding these files, removed after the test, and a way to run `busker` in it. */
export function folderWith(files) {
  const path = folderOf(files);
  const busker = (...words) =>
    spawnSync(process.execPath, [BUSKER, ...words], { cwd: path(), encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { busker, path };
}
