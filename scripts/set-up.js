// Installs and builds whatever is missing or out of date, so that `npm start` works on a fresh clone.
// It runs before any package is there, so it uses only Node.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['src', 'grammar', 'sets', 'index.html', 'vite.config.ts', 'package.json'];
const BUILT = ['dist/cli/busker.js', 'dist/stage/index.html'];

/** When a file, or anything in a folder, last changed. 0 if it is not there. */
function changedAt(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}

function npm(why, ...words) {
  console.log(`${why}: npm ${words.join(' ')}`);
  const { status } = spawnSync('npm', words, {
    cwd: root,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  npm('Installing packages', 'ci', '--include=dev');
}
if (Math.min(...BUILT.map(changedAt)) < Math.max(...SOURCES.map(changedAt))) npm('Building', 'run', 'build');
