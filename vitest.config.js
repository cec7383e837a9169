import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The package has no global state, so test files can share their modules.
  test: { include: ['test/**/*.test.ts'], isolate: false, testTimeout: 120_000, hookTimeout: 120_000 },
});
