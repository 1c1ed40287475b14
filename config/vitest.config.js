import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { ROOT } from './freshness.js';
import { HANG_MILLISECONDS } from './patience.js';

export default defineConfig({
  root: ROOT,
  define: { BUILD_FOLDER: JSON.stringify(join(ROOT, 'dist')) },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: HANG_MILLISECONDS,
    hookTimeout: HANG_MILLISECONDS,
    maxWorkers: 2,
    isolate: false,
    slowTestThreshold: 10000,
    // mathjs is a thousand small files.
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs/number'] } } },
  },
});
