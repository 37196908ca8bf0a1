import { readFile } from 'node:fs/promises';
import peggy from 'peggy';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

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

export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [grammars()],
  worker: { format: 'es', plugins: () => [grammars()] },
  build: isSsrBuild
    ? {
        target: 'node20',
        outDir: 'dist/cli',
        copyPublicDir: false,
        rolldownOptions: { input: { busker: 'src/cli/main.ts' } },
      }
    : { target: 'es2023', outDir: 'dist/stage' },
  test: { include: ['tests/**/*.test.ts'], exclude: ['tests/browser/**'], testTimeout: 60_000 },
}));
