import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/build.ts',
    setupFiles: 'tests/support/setup.ts',
    maxWorkers: '100%',
    // Loading the engine afresh for each file would take longer than most of their tests.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // Only a guard against hangs: no test asserts on speed.
    testTimeout: 240_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
