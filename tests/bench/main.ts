import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import type { Benchmark } from './measure.ts';

const found = import.meta.glob<Benchmark>('./benchmarks/*.ts', { import: 'benchmark' });
const benchmarks = new Map(Object.entries(found).map(([path, load]) => [basename(path, '.ts'), load]));

/** Each benchmark gets a process of its own, so that none inherits another's heap or compiled code. */
function runApart(names: readonly string[]): void {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}. Times are medians.`);
  for (const name of names) {
    console.log(`\n[${name}]`);
    const flags = ['--expose-gc', ...(name === 'refusals' ? ['--max-old-space-size=256'] : [])];
    const { status } = spawnSync(process.execPath, [...flags, process.argv[1], '--here', name], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !benchmarks.has(name));
if (names[0] === '--here') {
  const benchmark = await benchmarks.get(names[1])?.();
  await benchmark?.();
} else if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${[...benchmarks.keys()].join(', ')}`);
  process.exitCode = 1;
} else {
  runApart(names.length > 0 ? names : [...benchmarks.keys()]);
}
