// Browser tests, against the production build as `ecg-lab` serves it. `E2E_PORT` and `ECG_LAB_DIST` let several runs
// share a machine, each with its own port and build.
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.ts';
import { CHROMIUM_FLAGS } from './e2e/support/flags.ts';

const port = Number(process.env.E2E_PORT ?? 8390);

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  // A page spends much of its start-up on one thread, so two keep two cores busy. More would starve the app's own workers.
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // A service worker would answer requests that tests count or replace. A test of its own allows it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
  webServer: { command: `node bin/ecg-lab.js --port ${port}`, url: `http://127.0.0.1:${port}/` },
});
