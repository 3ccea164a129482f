import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'tests/e2e',
  globalSetup: './tests/support/build.ts',
  workers: 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { actionTimeout: 30_000 },
  projects: [
    // First, since its tests are the longest.
    { name: 'electron', testMatch: '**/electron*.spec.ts' },
    {
      name: 'chromium',
      testIgnore: '**/electron*.spec.ts',
      use: {
        viewport: { width: 1280, height: 800 },
        contextOptions: { reducedMotion: 'reduce' },
        // With no graphics card, to paint plainly costs far less than to emulate one.
        launchOptions: { executablePath: process.env.CULTIVAR_CHROMIUM, args: ['--disable-gpu'] },
      },
    },
  ],
})
