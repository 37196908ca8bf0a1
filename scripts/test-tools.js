// Makes sure of the programs that the tests run beside Busker. No test is skipped for want of one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChrome } from './find-chrome.js';

/** Three assemblers to check Busker's against, and an outside broker. Each is also its package's name. */
const PROGRAMS = ['a56', 'acme', 'avra', 'mosquitto'];

const folders = [
  ...(process.env.PATH ?? '').split(delimiter),
  '/usr/sbin',
  '/usr/local/sbin',
  '/opt/homebrew/sbin',
];
const has = (program) => folders.some((folder) => existsSync(join(folder, program)));

function hasChrome() {
  try {
    return Boolean(findChrome());
  } catch {
    return false;
  }
}

const missing = () => [...PROGRAMS.filter((program) => !has(program)), ...(hasChrome() ? [] : ['chromium'])];

function run(...words) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(words[0], words.slice(1), { stdio: 'inherit', env });
}

function install(packages) {
  console.log(`The tests need ${packages.join(', ')}. Installing.`);
  if (has('apt-get')) {
    const apt = process.getuid() === 0 ? ['apt-get'] : ['sudo', 'apt-get'];
    run(...apt, 'update', '-qq');
    run(...apt, 'install', '-y', '-qq', ...packages);
  } else if (has('brew')) {
    run('brew', 'install', ...packages);
  }
}

if (missing().length > 0) install(missing());
if (missing().length > 0) {
  console.error(
    `Could not install ${missing().join(', ')}. Install them, or set CHROME_PATH for a browser, and try again.`,
  );
  process.exit(1);
}
