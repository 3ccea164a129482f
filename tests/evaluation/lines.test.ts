import { expect, onTestFinished, test } from 'vitest'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { example, isAlive } from '../support/files.ts'
import { scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench, lacks, workspace } from '../support/vitest.ts'

/** A shell loop that finds each request's `$id` and its text's first word, `$n`. */
function looping(body, { before = '', after = '', evaluator = {}, ...rest } = {}) {
  const script = `echo $$ >> pids; ${before}
    echo '{"ready": true}'
    while read -r line; do id=\${line#*:}; id=\${id%%,*}; n=\${line#*text\\":\\"}; n=\${n%%[!a-z0-9]*}
      ${body}
    done; ${after}`
  const command = ['sh', '-c', script]
  return scoredBy('', { evaluator: { protocol: 'lines', command, retries: 0, ...evaluator }, ...rest })
}
const reply = (result) => `echo "{\\"id\\": $id, \\"result\\": ${result}}"`

function open(written) {
  const space = workspace()
  const evaluator = LoadedProject.read(space.project(written)).createEvaluator(space.database)
  onTestFinished(() => evaluator.close())
  return { space, score: (text) => evaluator.evaluate({ text }, 0, new AbortController().signal) }
}

test('a process starts once for each worker, and batches leave the history alone', async () => {
  const { run, space } = bench()
  const body = `case $n in *3) ${reply('NaN')};; *) ${reply('$n')};; esac`
  const stop = { generations: 5 }
  const alone = await run(looping(body, { stop }), { workers: 1 })
  expect(space.lines('pids')).toHaveLength(1)
  const batched = await run(looping(body, { stop, evaluator: { batch: 3 } }))
  expect(space.lines('pids')).toHaveLength(3)
  expect(alone.failures).toBeGreaterThan(0)
  expect([batched.digest, batched.evaluations]).toEqual([alone.digest, alone.evaluations])
})

test('stray prints are output, and a process that dies or falls out of step is replaced', async () => {
  const { score, space } = open(
    looping(`case $n in
      chatty) echo 42; echo "$line"; echo careful >&2; printf 'working...'; ${reply('[1]')};;
      unended) printf '{"id": %s, "result": {"score": -Infinity}}' $id;;
      error) echo "{\\"id\\": $id, \\"error\\": \\"no mesh\\"}";;
      dies) sleep 600 & echo $! >> pids; echo boom >&2; printf '{"id": 1, "res'; exit 3;;
      stale) id=1; ${reply(5)};;
      nameless) echo '{"result": 5}';;
      *) ${reply('$n')};; esac`),
  )
  expect(await score('chatty')).toEqual({
    measures: { score: 1 },
    output: '42\n{"id":1,"seed":0,"text":"chatty"}\nworking...',
    errorOutput: 'careful\n',
  })
  expect((await score('unended')).measures).toEqual({ score: -Infinity })
  expect((await score('error')).failure).toBe('The command reported an error: no mesh')
  expect(await score('dies')).toMatchObject({
    failure: expect.stringMatching(/exited with code 3 before it replied. It left a line unfinished/),
    errorOutput: 'boom\n',
  })
  expect((await score('stale')).failure).toMatch(/out of step: its reply has the id 1/)
  expect((await score('nameless')).failure).toMatch(/out of step: its reply has no id/)
  await expect.poll(() => space.lines('pids').map(isAlive)).toEqual([false, false, false, false])
  expect((await score('8')).measures).toEqual({ score: 8 })
})

test("a slow start is not the candidate's time, and a hung process ends with its children", async () => {
  const body = `if [ $n = hang ]; then sleep 600 & echo $! >> pids; echo 12; wait; fi; ${reply('$n')}`
  const { score, space } = open(
    looping(body, { before: 'mkdir warm && sleep 0.6', evaluator: { timeout: 0.5 } }),
  )
  expect((await score('1')).measures).toEqual({ score: 1 })
  expect((await score('hang')).failure).toBe(
    'The command took longer than its timeout of 0.5 s. Its last line, "12", is no reply.',
  )
  await expect.poll(() => space.lines('pids').map(isAlive)).toEqual([false, false])
  expect((await score('2')).measures).toEqual({ score: 2 })
})

test.each([
  ['echo no module >&2; exit 1', 60, /exited with code 1 before it was ready.\nno module/],
  ['read line', 0.1, /did not print {"ready": true} within its startTimeout of 0.1 s/],
])('a command that never gets ready fails the run: %s', async (before, startTimeout, error) => {
  const result = await bench().run(looping('', { before, evaluator: { startTimeout } }))
  expect(result).toMatchObject({ status: 'failed', failures: 0, error: expect.stringMatching(error) })
})

const deaf = { after: 'echo bye >> farewells; sleep 600', stop: { generations: 1e6 } }

test('after a pause, even a process that ignores its closed input is gone', async () => {
  const { call, space } = startService()
  const file = space.project(looping(reply('$n'), deaf))
  const agreed = await call('run.start', { file }).catch(({ consent }) => consent.fingerprint)
  const { run } = await call('run.start', { file, agreed, workers: 1 })
  await expect.poll(() => space.lines('pids')).toHaveLength(1)
  await call('run.pause', { run })
  await expect.poll(() => space.lines('pids').filter(isAlive)).toEqual([])
  expect(space.lines('farewells')).toEqual(['bye'])
})

test.skipIf(lacks('python3'))('the Python example flies within its rule', async () => {
  const result = await bench().run(example('water-rocket'), { budget: { generations: 3 }, workers: 1 })
  expect(result.failures).toBe(0)
  expect(result.bestFitness[0]).toBeGreaterThan(50)
  expect(result.saved.history.measuresOf(result.leader).height).toBeLessThanOrEqual(10)
})
