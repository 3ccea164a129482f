import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** The command line's tests take half of the whole time, so they must not be left to the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLongest = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith('/cli.test.ts'))
    return (await super.sort(files)).sort((first, second) => isLongest(second) - isLongest(first))
  }
}

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/build.ts',
    setupFiles: 'tests/support/setup.ts',
    // Many tests wait for other processes.
    maxWorkers: '150%',
    // Loading the engine afresh for each file would take longer than most of their tests.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    restoreMocks: true,
    unstubEnvs: true,
    // Only a guard against hangs: no test asserts on speed.
    testTimeout: 240_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
