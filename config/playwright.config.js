import { defineConfig } from '@playwright/test';
import { HANG_MILLISECONDS } from './patience.js';

export default defineConfig({
  testDir: '../test/e2e',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  workers: 1,
  timeout: HANG_MILLISECONDS,
  expect: { timeout: HANG_MILLISECONDS / 2 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
