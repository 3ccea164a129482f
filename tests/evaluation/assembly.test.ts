import { expect, test, vi } from 'vitest'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { cultivar } from '../support/cli.ts'
import { example } from '../support/files.ts'
import { bench, lacks } from '../support/vitest.ts'

const file = example('x86-assembly')

test.skipIf(lacks('gcc') || process.arch !== 'x64')(
  'the assembly example runs real code, ends endless loops, and refuses what is unsafe',
  async () => {
    const { run, space } = bench()
    expect(await run(file, { budget: { generations: 1 } })).toMatchObject({ generations: 1, failures: 0 })
    const evaluator = LoadedProject.read(file).createEvaluator(space.database)
    const score = (text) => evaluator.evaluate({ text }, 0, new AbortController().signal)
    try {
      expect((await score('L1:\nshr edi, 1\nadc eax, 0\ntest edi, edi\njnz L1\n')).measures).toEqual({
        error: 0,
      })
      expect((await score('L1:\nor edi, 1\ntest edi, edi\njnz L1\n')).measures.error).toBeGreaterThan(0)
      expect((await score('mov eax, [rdi]\n')).errorOutput).toContain('safe to run')
    } finally {
      evaluator.close()
    }
  },
)

test('without gcc it says so, and no run starts', async ({ onTestFinished }) => {
  const { space, database } = bench()
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('PATH', space.folder)
  const { exitCode, stderr } = await cultivar(space, 'run', file)
  expect([exitCode, database.number('SELECT count(*) FROM runs')]).toEqual([2, 0])
  expect(stderr).toContain('This project needs gcc, which is not installed')
})
