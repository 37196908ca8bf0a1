import { defineConfig } from 'vitest/config';
import project from './vite.config.ts';

// These tests play in real time, so they run one at a time and wait generously.
export default defineConfig((environment) => ({
  plugins: project(environment).plugins,
  test: {
    include: ['tests/browser/**/*.test.ts'],
    globalSetup: 'tests/browser/support/build.ts',
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
}));
