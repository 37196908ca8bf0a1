import { readFile } from 'node:fs/promises';
import peggy from 'peggy';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { offline } from './scripts/offline.ts';

/** Importing a grammar gives its parser, so no generated file is ever kept. */
function grammars(): Plugin {
  return {
    name: 'grammars',
    async load(id) {
      if (!id.endsWith('.peggy')) return null;
      return peggy.generate(await readFile(id, 'utf8'), {
        output: 'source',
        format: 'es',
        grammarSource: id,
      });
    },
  };
}

/** As `var`, the cores' tables would be looked up again at every instruction. */
const output = { topLevelVar: false };

/** A chip that is split over two chunks reaches its own helpers through imports, and runs up to a fifth slower. */
const codeSplitting = { groups: [{ name: 'machines', test: /src[\\/](chips|machines)[\\/]/ }] };

export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [grammars(), ...(isSsrBuild ? [] : offline())],
  worker: { format: 'es', plugins: () => [grammars()], rolldownOptions: { output } },
  build: isSsrBuild
    ? {
        target: 'node20',
        outDir: 'dist/cli',
        copyPublicDir: false,
        rolldownOptions: {
          input: { busker: 'src/cli/main.ts', 'rack-thread': 'src/cli/host/rack-thread.ts' },
          output: { ...output, codeSplitting },
        },
      }
    : { target: 'es2023', outDir: 'dist/stage' },
  test: { include: ['tests/**/*.test.ts'], exclude: ['tests/browser/**'], testTimeout: 180_000 },
}));
