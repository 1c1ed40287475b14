import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { ROOT } from './freshness.js';

export default defineConfig({
  root: ROOT,
  define: { BUILD_FOLDER: JSON.stringify(join(ROOT, 'dist')) },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300000,
    hookTimeout: 300000,
    maxWorkers: 2,
    isolate: false,
    slowTestThreshold: 10000,
    // mathjs is a thousand small files.
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs/number'] } } },
  },
});
