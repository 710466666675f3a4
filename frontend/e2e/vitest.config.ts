import { defineConfig } from 'vitest/config';

// A test in the backend starts the servers, and then the tests of one folder. Each worker has one Chromium.
export default defineConfig({
  test: {
    include: ['*.test.ts'],
    maxWorkers: 2,
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
