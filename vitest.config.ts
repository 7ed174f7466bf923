import { defineConfig } from 'vitest/config';

// Tests hold no shared state, and loading the register map or Clang once for each file would dominate the run.
const shared = { isolate: false, maxWorkers: 2, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['src/**/*.test.{ts,tsx}'] } },
      { test: { ...shared, name: 'oracles', include: ['src/**/*.oracle.ts'] } },
    ],
  },
});
