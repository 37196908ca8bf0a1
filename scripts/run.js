// Bundles a TypeScript entry as the release is bundled, and runs it: node scripts/run.js ENTRY [ARGUMENT...]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const [entry, ...entryArguments] = process.argv.slice(2);

// Inside the project, so that the bundle finds the packages it leaves out.
mkdirSync(join(root, 'dist'), { recursive: true });
const outDir = mkdtempSync(join(root, 'dist', 'run-'));
try {
  await build({
    root,
    logLevel: 'error',
    build: { ssr: resolve(entry), outDir, rolldownOptions: { output: { entryFileNames: 'entry.js' } } },
  });
  const { status } = spawnSync(process.execPath, [join(outDir, 'entry.js'), ...entryArguments], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} finally {
  rmSync(outDir, { recursive: true, force: true });
}
