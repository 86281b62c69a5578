import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{host,harness,extension}/**/*.test.ts'],
    // Most tests start real programs. The limits only end a hang: no test is timed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: 2,
    // Browsers on a busy machine can miss an event. The report marks a test that needed its second try.
    retry: process.env.CI ? 1 : 0,
    setupFiles: ['harness/testing/setup.ts'],
  },
});
