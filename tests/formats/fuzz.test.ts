// For a long campaign: FUZZ_RUNS=5000 FAST_CHECK_SEED=2 npx vitest run tests/formats/fuzz.test.ts
import * as fc from 'fast-check'
import { afterAll, test } from 'vitest'
import { Workspace } from '../support/files.ts'
import { fuzzTargets, isInputError, spoilt } from '../support/fuzzing.ts'

const space = new Workspace()
afterAll(() => space.remove())

test.each(Object.entries(fuzzTargets(space)))(
  '%s gives a value or an input error',
  async (_name, { samples, read }) => {
    // A sample that was itself refused would keep its spoilt forms from getting far.
    samples.forEach((sample) => read(sample))
    const texts = fc.oneof({ weight: 9, arbitrary: spoilt(samples) }, fc.string({ unit: 'binary' }))
    await fc.assert(
      fc.property(texts, (text) => {
        try {
          read(text)
        } catch (error) {
          if (!isInputError(error)) throw error
        }
      }),
      { numRuns: Number(process.env.FUZZ_RUNS ?? 25) },
    )
  },
)
