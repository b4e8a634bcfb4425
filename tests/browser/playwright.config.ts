import { defineConfig } from '@playwright/test';
import { execFileSync } from 'node:child_process';

export default defineConfig({
  testDir: 'tests',
  outputDir: 'target/results',
  globalSetup: './support/distribution.ts',
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    timezoneId: 'Europe/Berlin',
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: execFileSync('bash', [`${import.meta.dirname}/install-browser`, '--check'], {
        encoding: 'utf8',
      }).trim(),
      args: ['--disable-gpu', '--disable-quic'],
    },
  },
});
