import { defineConfig } from '@playwright/test';
import { browserOptions } from './e2e/support/browser';

export default defineConfig({
  testDir: 'e2e',
  // Each test file starts a whole Skelp, whose solver uses every core, but much of a test is waiting.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: await browserOptions(), viewport: { width: 1440, height: 900 }, actionTimeout: 60_000 },
});
