import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// Every test file and thread loads the source anew. With this, Node strips and compiles each version of it once.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), 'node-compile-cache');

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', './test/support/skips.ts'],
    maxWorkers: 2,
    // No test is timed: these only stop a hang.
    testTimeout: 200_000,
    hookTimeout: 300_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000, interval: 100 } },
    // Node runs the source itself, as the command line does; and much faster than a transformed copy.
    server: { deps: { external: [/\/(app|db)\/(?<!\/test\/(app|db)\/).*\.ts$/] } },
  },
});
