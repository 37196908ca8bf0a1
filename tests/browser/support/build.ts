import { execFileSync } from 'node:child_process';

/** The browser tests run what is released, so they build it first. */
export default function build() {
  for (const target of [[], ['--ssr']]) {
    execFileSync(
      process.execPath,
      ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error', ...target],
      {
        stdio: 'inherit',
        env: { ...process.env, NODE_ENV: 'production' },
      },
    );
  }
}
