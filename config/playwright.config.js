import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: '../test/e2e',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  workers: 1,
  timeout: 180000,
  expect: { timeout: 60000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
