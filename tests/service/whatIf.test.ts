import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { isAlive } from '../support/files.ts'
import { genes, range, reals } from '../support/genes.ts'
import { families, inspect } from '../support/inspection.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const toZero = (count) => range(count).map((slot) => ({ part: 0, slot, value: '0' }))
const consentOf = async (asking) => (await asking.catch((error) => error)).consent.fingerprint

describe('scoring on the side', () => {
  test('a changed design is previewed and scored, and the run is as it was', async () => {
    const { ask, leader: id } = await inspect(families.library, { steps: 3 })
    const [before, { text, fitness }] = [await ask('run.get'), await ask('individual.get', { id })]
    const changes = [{ part: 0 }, { part: 1, slot: 0, value: '0' }]
    const view = { text: `0${text.slice(2)}` }
    expect(await ask('whatIf.preview', { id, changes })).toMatchObject(view)
    expect(await ask('whatIf.score', { id, changes })).toMatchObject({
      view,
      fitness: [fitness[0] - text[0] - text[1]],
      brokenRules: [],
      failure: null,
    })
    for (const name of ['preview', 'score', 'add', 'start'])
      await expect(
        ask(`whatIf.${name}`, { id, changes: [{ part: 0, slot: 0, value: '10' }] }),
      ).rejects.toMatchObject({ kind: 'input', message: '10 is outside 0 to 9.' })
    expect(await ask('run.get')).toEqual(before)
  })

  test('each knocked-out node loses just what it gave', async () => {
    const { ask, leader: id } = await inspect(families.library, { steps: 3 })
    const { text } = await ask('individual.get', { id })
    expect(await ask('knockouts.cost', { id })).toBe(text.length)
    expect(await ask('knockouts.score', { id })).toEqual(
      [...text].map((digit, part) => ({ part, action: 'removed', losses: [Number(digit)] })),
    )
  })

  test("noisy variants have their original's luck, and broken rules are told", async () => {
    const {
      ask,
      records,
      leader: id,
    } = await inspect(
      genes([reals(2)], 'sum(x) + noise.normal', { rules: ['x[0] < 0.4'], noise: { trials: 3 } }),
      { steps: 1 },
    )
    const { text, fitness } = await ask('individual.get', { id })
    expect((await ask('whatIf.score', { id, changes: [] })).fitness).toEqual(fitness)
    expect(await ask('whatIf.score', { id, changes: [{ part: 0, slot: 0, value: '1' }] })).toMatchObject({
      brokenRules: ['x[0] < 0.4'],
    })
    expect(await ask('knockouts.cost', { id })).toBe(6)
    expect((await ask('knockouts.score', { id })).map(({ losses }) => losses)).toEqual([
      null,
      [expect.closeTo(0.5 - JSON.parse(text).x[1], 9)],
    ])
    const unsound = records().find(({ brokenRules }) => brokenRules.length > 0)
    await expect(ask('knockouts.score', { id: unsound.id })).rejects.toThrow('no fitness to lose')
  })

  const counting = {
    kind: 'command',
    command: ['sh', '-c', 'echo >> calls; tr -cd 1 < "$0" | wc -c', '{file}'],
  }
  const scored = { evaluator: counting, objectives: [{ name: 'ones', goal: 'maximize' }] }
  const bits = { name: 'b', type: 'bits', length: 4 }
  const binary = digits({ ...scored, search: { mu: 3, lambda: 3 } })
  binary.representation.macros.digit.parameters.d.max = 1
  binary.representation.sections.main.size = [6, 12]

  test.each([
    ['nodes whose removal gives the same text', binary],
    [
      'genes, some scored already',
      genes([bits], '', { ...scored, search: { algorithm: 'random', population: 8 } }),
    ],
    [
      'noisy genes, some against the rules',
      genes([bits], '', {
        ...scored,
        rules: ['b[0] == 1'],
        noise: { trials: 2 },
        search: { algorithm: 'random', population: 6 },
      }),
    ],
  ])('the cost said first is the evaluations done, for %s', async (_name, described) => {
    const { ask, space, leader: id } = await inspect(described, { steps: 1 })
    const calls = () => readFileSync(space.path('calls'), 'utf8').length
    const before = calls()
    const cost = await ask('knockouts.cost', { id })
    const agreed = await consentOf(ask('knockouts.score', { id }))
    expect(calls()).toBe(before)
    const knockouts = await ask('knockouts.score', { id, agreed, workers: 2 })
    expect(cost).toBeGreaterThan(0)
    expect(calls() - before).toBe(cost)
    expect(knockouts.map(({ losses }) => losses)).toContainEqual([1])
  })

  test('a failure is reported, and cancelling ends the evaluator', async () => {
    const { ask, call, space } = await inspect(
      scoredBy('case $n in 0) exit 3;; 1) echo $$ > pid; exec sleep 600;; esac; echo $n'),
      { steps: 1 },
    )
    const score = (value, agreed) =>
      ask('whatIf.score', { id: 1, changes: [{ part: 0, slot: 0, value }], agreed })
    expect(await score('0', await consentOf(score('0')))).toMatchObject({
      fitness: [null],
      failure: expect.stringContaining('3'),
    })
    const waiting = score('1', await consentOf(score('1'))).catch(({ message }) => message)
    await expect.poll(() => space.lines('pid')).toHaveLength(1)
    await call('scoring.cancel')
    expect(await waiting).toBe('Cancelled.')
    expect(space.lines('pid').filter(isAlive)).toEqual([])
  })

  test('knockouts by formula can be cancelled too', async () => {
    const { ask, call } = await inspect(genes([reals(300)]), { steps: 1 })
    // A clock that races makes the work give way at every look, however fast the machine.
    let now = 0
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000))
    onTestFinished(() => clock.mockRestore())
    const scoring = ask('knockouts.score', { id: 1 }).catch(({ message }) => message)
    await call('scoring.cancel')
    expect(await scoring).toBe('Cancelled.')
  })
})

describe('adding a changed design', () => {
  const withSearch = (search, rest = {}) =>
    genes([reals(3)], 'sum(x)', { search, stop: { generations: 8 }, ...rest })
  const pareto = ['sum(x)', 'sum(x^2)'].map((formula, index) => ({
    name: `f${index}`,
    goal: 'minimize',
    formula,
  }))

  test.each([
    ['plus', withSearch({ algorithm: 'plus' })],
    ['generational', withSearch({ algorithm: 'generational', population: 10 })],
    ['one-to-one', withSearch({ algorithm: 'one-to-one', population: 10 })],
    ['differential-evolution', withSearch({ algorithm: 'differential-evolution', population: 6 })],
    ['cma-es', withSearch({ algorithm: 'cma-es' })],
    ['beam', withSearch({ algorithm: 'beam', width: 2, step: 0.01 })],
    ['random', withSearch({ algorithm: 'random', population: 5 })],
    ['nsga2', withSearch({ algorithm: 'nsga2', population: 10 }, { objectives: pareto, ranking: 'pareto' })],
    ['rescoring', withSearch({ algorithm: 'plus' }, { noise: { trials: 1, rescore: true } })],
  ])('%s takes it in, breeds from it, and pauses anywhere alike', async (name, described) => {
    const digests = []
    for (const isStepping of [true, false]) {
      const { ask, resume, saved } = await inspect(described, { steps: 3 })
      await ask('whatIf.add', { id: 1, changes: toZero(3) })
      if (isStepping) {
        const { individuals, leader } = await resume({ steps: 1 })
        expect(leader).toBe(individuals)
        expect(saved.history.members(3)).toContain(leader)
        expect(saved.history.members(3)).toHaveLength(saved.history.members(2).length)
      }
      const { records, status, digest } = await resume()
      const edits = records().filter(({ operator }) => operator === 'edit')
      expect(status).toBe('finished')
      expect(edits).toMatchObject([{ generation: 3, parents: [1], text: '{"x": [0, 0, 0]}\n' }])
      expect((await ask('lineage.children', { id: edits[0].id })).children > 0).toBe(name !== 'random')
      expect((await ask('lineage.founders')).founders).toContain(1)
      digests.push(digest)
    }
    expect(digests[0]).toBe(digests[1])
  })

  test('poor designs join too, in place of the worst', async () => {
    const { ask, resume, saved } = await inspect(families.library, { steps: 20 })
    for (const id of [1, 2]) await ask('whatIf.add', { id, changes: [{ part: 0, slot: 0, value: '0' }] })
    const { individuals, leader, generations } = await resume({ steps: 1 })
    const members = saved.history.members(generations)
    expect(members).toHaveLength(10)
    expect(members).toEqual(expect.arrayContaining([leader, individuals - 1, individuals]))
    expect((await ask('run.log')).rows).toContainEqual(expect.objectContaining({ individual: 2 }))
  })

  test.each([
    ['beam', { algorithm: 'beam', width: 2 }],
    ['cma-es', { algorithm: 'cma-es', restart: false }],
  ])('a %s run that has converged searches on from it, and does not start afresh', async (_name, search) => {
    // A broad bowl around 0.2, and a well at 0.9 that is too narrow to be found.
    const formula = 'sum((x - 0.2)^2) - 100 * max(0, 0.01 - sum((x - 0.9)^2)) * 9'
    const { ask, resume, reason, bestFitness, individuals } = await inspect(
      genes([reals(4, 0, 1, { start: [0, 0.3] })], formula, { search, stop: { generations: 5000 } }),
    )
    expect([reason, bestFitness[0]]).toEqual(['converged', expect.closeTo(0)])
    await ask('whatIf.add', { id: 1, changes: toZero(4).map((change) => ({ ...change, value: '0.93' })) })
    const after = await resume()
    const { rows } = await ask('population.page', { filter: `id > ${individuals} and operator == "random"` })
    expect(rows).toEqual([])
    expect(after.bestFitness[0]).toBeLessThan(-7)
  })

  test('a running run refuses it, and a new run can start from it', async () => {
    const { ask, call, status } = await inspect(
      { ...families.genes, stop: { generations: 1e9 } },
      { steps: 1 },
    )
    const request = { id: 3, changes: toZero(6) }
    await ask('run.resume')
    await expect(ask('whatIf.add', request)).rejects.toThrow('Pause run 1 before adding to it.')
    await ask('run.pause')

    const { run } = await ask('whatIf.start', request)
    await expect.poll(async () => (await call('run.get', { run })).bestFitness).toEqual([0])
    await call('run.pause', { run })
    expect([run, await status(1)]).toEqual([2, 'paused'])
    expect(await call('individual.get', { run, id: 1 })).toMatchObject({ operator: 'given', fitness: [0] })
    expect(JSON.stringify(await call('run.log', { run }))).toContain('from individual 3 of run 1, edited')
  })
})

test('file.write saves text and bytes, replaces, and says why it cannot', async () => {
  const { call, space } = startService()
  const file = space.path('graph.out')
  await call('file.write', { file, content: 'é\n' })
  expect(readFileSync(file, 'utf8')).toBe('é\n')
  const bytes = Buffer.from([0x89, 0, 0xff, 0x0d])
  await call('file.write', { file, content: bytes.toString('base64'), isBase64: true })
  expect(readFileSync(file)).toEqual(bytes)
  for (const wrong of [space.path('missing/graph.out'), space.folder])
    await expect(call('file.write', { file: wrong, content: '' })).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringContaining(wrong),
    })
})
