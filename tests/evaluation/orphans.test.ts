import { execa } from 'execa'
import { expect, test } from 'vitest'
import { isAlive, root } from '../support/files.ts'
import { scoredBy } from '../support/projects.ts'
import { bench, lacks, workspace } from '../support/vitest.ts'

/** Three processes, one of them in a group of its own and without a parent. */
const family = (pids) =>
  `sleep 600 & echo $! >> "${pids}"; (timeout 600 sh -c 'echo $$ >> "${pids}"; exec sleep 600' &); echo $$ >> "${pids}"; wait`

test.skipIf(lacks('ps')).each(['plain', 'lines', 'ugp3'])(
  'no process of a %s command outlives a Cultivar that is killed outright',
  async (protocol) => {
    const space = workspace()
    space.write('own/score.sh', family(space.path('pids')))
    const evaluator = { protocol, command: ['sh', 'score.sh'], folder: 'own' }
    const words = [
      'run',
      space.project(scoredBy('', { evaluator })),
      '--workers',
      '1',
      '--db',
      space.database,
    ]
    const running = execa(process.execPath, [`${root}/out/node/cli.js`, ...words], {
      reject: false,
      env: { TMPDIR: space.folder },
    })
    await expect.poll(() => space.lines('pids').filter(isAlive)).toHaveLength(3)
    running.kill('SIGKILL')
    await expect.poll(() => space.lines('pids').filter(isAlive)).toEqual([])
  },
)

test('the loss of the process that starts commands costs one call, which is tried again', async () => {
  const result = await bench().run(
    scoredBy('mkdir once && kill -9 $PPID; echo $n', { stop: { generations: 0 } }),
    { workers: 1 },
  )
  expect(result).toMatchObject({ status: 'finished', failures: 0, evaluations: 7 })
})
