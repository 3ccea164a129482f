import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { expect, test, vi } from 'vitest'
import { createProject, InputError, loadProject, openRun } from '#hosts/api/main.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { acceptance, readJson, root } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { network } from '../support/neat.ts'
import { scoredBy } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

const search = { algorithm: 'plus', mu: 5, lambda: 5 }
const told = { evaluator: { kind: 'ask-tell' }, objectives: [{ name: 'f', goal: 'minimize' }] }
const bowl = genes([reals(3)], 'sum(x)', { search, stop: { generations: 8 } })
const sumOf = ({ values }) => values.x.reduce((a, b) => a + b)

async function play(searching, score, rounds = Infinity) {
  for (let candidates; rounds-- > 0 && (candidates = await searching.ask()).length > 0;)
    searching.tell(candidates.map(score))
  return searching.close()
}

test("the manual's programs run as written against the package, whose types fit them", async () => {
  const space = workspace()
  mkdirSync(space.path('node_modules'))
  symlinkSync(root, space.path('node_modules/cultivar'), 'junction')
  space.write('beam.cultivar.json', readJson(acceptance('beam')))
  const programs = [...readFileSync(path.join(root, 'docs', 'api.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)]
  const options = { cwd: space.folder, env: { CULTIVAR_DB: space.database } }
  const outputs = []
  for (const [index, [, source]] of programs.entries())
    outputs.push((await execa(process.execPath, [space.write(`${index}.mjs`, source)], options)).stdout)
  expect(outputs).toEqual([expect.stringContaining('5.929'), expect.stringContaining('"x": [')])
  expect((await cultivarJson(space, 'runs')).map(({ status }) => status)).toEqual(['finished', 'finished'])

  const typed = space.write(
    'typed.mts',
    `${programs[0][1].replaceAll('best.', 'best?.')}loadProject('a').run({ sed: 1 })\n`,
  )
  const words = ['--ignoreConfig', '--strict', '--noEmit', '--module', 'nodenext', '--skipLibCheck', typed]
  const { stdout } = await execa('tsc', words, {
    preferLocal: true,
    localDir: root,
    cwd: space.folder,
    reject: false,
  })
  expect(stdout.split('\n')).toEqual([expect.stringContaining("'sed' does not exist")])
})

test('told scores give the history that the formula does, also across a close', async () => {
  const { database } = workspace()
  const direct = await createProject(bowl).run({ seed: 3, database })
  const project = createProject({ ...bowl, ...told })
  expect(await play(project.search({ seed: 3, database }), sumOf)).toMatchObject({
    digest: direct.digest,
    reason: 'generations',
  })
  const paused = await play(project.search({ seed: 3, database }), sumOf, 3)
  expect(paused).toMatchObject({ status: 'paused', generations: 2, failures: 0 })
  expect(
    (await play(openRun(paused.run, database).search(), (one) => ({ f: sumOf(one), other: 1 }))).digest,
  ).toBe(direct.digest)
})

test("an evaluator does not inherit Redis's password, and an error in onProgress pauses the run", async () => {
  const space = workspace()
  vi.stubEnv('CULTIVAR_REDIS_PASSWORD', 'open-sesame')
  const project = scoredBy('echo "[$CULTIVAR_REDIS_PASSWORD]" >> seen; echo $n', { stop: { seconds: 100 } })
  const onProgress = () => {
    if (space.lines('seen').length > 0) throw new Error('Enough.')
  }
  const { database, folder } = space
  await expect(createProject(project, folder).run({ database, onProgress })).rejects.toThrow('Enough.')
  expect(new Set(space.lines('seen'))).toEqual(new Set(['[]']))
  const searching = openRun(1, database).search()
  const [first, second] = await Promise.all([searching.ask(), searching.ask()])
  expect([second, (await searching.close()).status]).toEqual([first, 'paused'])
})

test('a bad score is refused and can be told again; an error or NaN is a failure', async () => {
  const { database } = workspace()
  const searching = createProject({ ...bowl, ...told }).search({ database, generations: 0 })
  expect(await searching.ask()).toHaveLength(5)
  expect(() => searching.tell([1])).toThrow('1 score for 5 candidates')
  expect(() => searching.tell([1, 2, [3, 4], 4, 5])).toThrow('scores[2] has 2 numbers')
  expect(() => searching.tell([1, undefined, 3, 4, 5])).toThrow('scores[1] gives no number for "f"')
  searching.tell([7, NaN, new Error('It broke.'), 2, 5])
  expect(await searching.ask()).toEqual([])
  expect(await searching.close()).toMatchObject({ failures: 2, best: { id: 4, fitness: [2] } })
})

test('a network is asked as a function', async () => {
  const project = createProject(
    network({}, { ...told, search: { population: 20 }, stop: { target: 0.05, generations: 99 } }),
  )
  const miss = ({ call }) => Math.abs(call([1, 0])[0] - 1) + Math.abs(call([0, 1])[0])
  expect((await play(project.search({ database: workspace().database, seed: 1 }), miss)).reason).toBe(
    'target',
  )
})

test('a signal pauses a run, which reports its progress and goes on later', async () => {
  const { database } = workspace()
  const aborter = new AbortController()
  const onProgress = ({ generations }) => generations > 0 && aborter.abort()
  const paused = await createProject(bowl).run({
    database,
    generations: 1e9,
    signal: aborter.signal,
    onProgress,
  })
  expect(paused.status).toBe('paused')
  const generations = paused.generations + 2
  expect(await openRun(paused.run, database).run({ generations })).toMatchObject({
    status: 'finished',
    generations,
  })
})

test('mistakes are named, and start no run', async () => {
  const space = workspace()
  const { database } = space
  expect(() => loadProject(space.project({ ...bowl, stopp: {} }))).toThrow(InputError)
  await expect(createProject(bowl).run({ database, seed: -1 })).rejects.toThrow('options.seed')
  expect(() => createProject(bowl).search({ database })).toThrow('"ask-tell"')
  const refused = await cultivar(space, 'run', space.project({ ...bowl, ...told }))
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringContaining('a program of your own')])
  expect(await cultivarJson(space, 'runs')).toEqual([])
})
