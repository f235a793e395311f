import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { parseCLI } from 'vitest/node';

// Every test file and thread loads the source anew. With this, Node strips and compiles each version of it once.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), 'node-compile-cache');

/** What `npm run test:long` runs, and `npm test` only if it is given a name or a path. One tour of the window stays with the rest. */
const LONG = ['test/e2e/!(workstation).test.ts', 'test/trust/faults.test.ts'];
const hasFilter = parseCLI(['vitest', ...process.argv.slice(2)]).filter.length > 0;

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'long' ? LONG : ['test/**/*.test.ts'],
    exclude: mode === 'long' || hasFilter ? [] : LONG,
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
}));
