import { defineConfig } from 'vitest/config';

// BrowserTest, in the backend, starts the servers and then these tests. Each worker has one Chromium.
export default defineConfig({
  test: {
    include: ['e2e/*.test.ts'],
    maxWorkers: 2,
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 15_000 } },
  },
});
