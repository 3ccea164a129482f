import { readFileSync } from 'node:fs'
import { PNG } from 'pngjs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Evolution } from '#engine/evolution.ts'
import { scoreByFormulas } from '#evaluation/scorer.ts'
import { exportPicture } from '#hosts/cli/exportPicture.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { Database } from '#store/database.ts'
import { withEvaluator } from '#shared/editing/functions.ts'
import { projectFrom, TEMPLATES } from '#shared/editing/templates.ts'
import { cultivar } from '../support/cli.ts'
import { load, planOf } from '../support/engine.ts'
import { example, readJson } from '../support/files.ts'
import { restless } from '../support/inspection.ts'
import { digits, oneNumber, project } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const HUMAN = { evaluator: { kind: 'human' } }
const byEye = (representation, rest = {}) => project(representation, { ...HUMAN, ...rest })
const reals = { kind: 'genes', genes: [{ name: 'x', type: 'real', min: 0, max: 1, count: 6 }] }

/** The engine alone. */
function breeder(described, seed = 1) {
  const evolution = new Evolution(planOf(described), seed)
  const next = (parents = [], stray = 0.4) => {
    evolution.heed({
      parents: parents.map(([individual, stars]) => ({ individual, stars })),
      stray,
      edited: [],
    })
    const born = evolution.ask()
    return evolution.tell(born, scoreByFormulas(evolution, born))
  }
  return { next, ...evolution.plan }
}

describe('breeding', () => {
  test.each([
    ['library', readJson(example('emblem'))],
    [
      'the template',
      projectFrom(
        TEMPLATES.find(({ title }) => title === 'Breed by eye'),
        'Test',
      ),
    ],
    ['genes', byEye(reals)],
    ['cgp', byEye({ kind: 'cgp', inputs: 2, outputs: 6, columns: 40 })],
    ['neat', byEye({ kind: 'neat', inputs: 4, outputs: 3 })],
    ['pixels', byEye({ kind: 'pixels', width: 16, height: 16 })],
    ['shapes', byEye({ kind: 'shapes', count: 20 })],
  ])('%s strays as far as the slider says, from the choices only', (_, described) => {
    const { next, representation } = breeder(described)
    const [parent, mate] = next().population
    const [near, middle, far] = [0, 0.5, 1].map((stray) => {
      const children = next([[parent, 5]], stray).born.filter(({ operator }) => operator !== 'carry-over')
      expect(children.map(({ parents }) => parents)).toEqual(Array(11).fill([parent.id]))
      return children.reduce((total, { genome }) => total + representation.distance(parent.genome, genome), 0)
    })
    expect(middle).toBeGreaterThan(1.5 * near)
    expect(far).toBeGreaterThan(1.5 * middle)

    const { born, population } = next(
      [
        [parent, 5],
        [mate, 5],
      ],
      0,
    )
    expect(new Set(born.flatMap(({ parents }) => parents))).toEqual(new Set([parent.id, mate.id]))
    expect(new Set(population.map(({ genome }) => representation.print(genome))).size).toBe(12)
  })

  test('more stars mean more children, and only the well liked are kept', () => {
    const { next } = breeder(byEye(reals, { search: { crossover: { kind: 'none' } } }))
    const [loved, liked] = next().population
    const { born, population, best } = next([
      [loved, 5],
      [liked, 3],
    ])
    const childrenOf = ({ id }) => born.filter(({ parents }) => parents[0] === id).length
    expect([childrenOf(loved), childrenOf(liked)]).toEqual([9, 2])
    expect(population).toEqual([loved, ...born])
    expect(best).toBe(loved)
    expect(next(population.map((one) => [one, 5])).population).toHaveLength(18)
  })

  test('rules filter what is shown, even those that chance seldom meets', () => {
    const { next } = breeder(byEye(reals, { rules: ['sum(x) > 5.3'] }))
    const { population } = next()
    const shown = [...population, ...next([[population[0], 5]], 0.3).born]
    expect(shown.length).toBeGreaterThan(20)
    for (const { genome } of shown) expect(genome.reduce((sum, x) => sum + x)).toBeGreaterThan(5.3)
  })

  test('check says what has no meaning without scores', () => {
    const found = (rest) =>
      load(byEye(reals, rest))
        .check()
        .map(({ severity, path }) => `${severity} ${path.join('.')}`)
    expect(found({})).toEqual([])
    expect(
      found({
        objectives: [{ name: 'a', goal: 'maximize' }],
        noise: {},
        stop: { target: 1, generations: 9 },
      }),
    ).toEqual(['warning objectives', 'warning noise', 'warning stop.target'])
    expect(found({ search: { algorithm: 'plus' } })).toEqual(['error search.algorithm'])
    expect(found({ search: { islands: { count: 2 } } })).toEqual(['error search.islands'])
    expect(found({ rules: ['beauty > 1'] })).toEqual(['error rules.0'])
    expect(load(digits({ search: { algorithm: 'by-eye' } })).check()[0].message).toMatch(/needs the "human"/)
    expect(load(withEvaluator(digits({ search: { mu: 3 } }), HUMAN.evaluator, null)).plan.isByEye).toBe(true)
  })
})

function studio(space) {
  const service = startService(space)
  const { call } = service
  const get = (run) => call('run.get', { run })
  const settled = async (run) => {
    await expect.poll(() => service.status(run), { timeout: 30_000, interval: 20 }).not.toBe('running')
    return run
  }
  const draft = (described) => ({
    file: service.space.path('a.cultivar.json'),
    source: JSON.stringify(described),
  })
  return {
    ...{ ...service, get, settled, draft },
    start: async (described) => settled((await call('run.start', { ...draft(described), seed: 7 })).run),
    gallery: (run, generation) => call('gallery.get', { run, generation }),
    async breed(run, generation, stars, rest = {}) {
      for (const [id, count] of stars) await call('gallery.rate', { run, generation, id, stars: count })
      return call('gallery.breed', { run, generation, ...rest })
    },
  }
}

describe('a run', () => {
  test('waits, goes on in another service, steps back, forks and travels', async () => {
    const first = studio()
    const run = await first.start(byEye(reals))
    expect(await first.get(run)).toMatchObject({ status: 'waiting', bestFitness: null, favourite: null })
    await expect(first.breed(run, 0, [])).rejects.toThrow('Choose at least one')
    await expect(first.breed(run, 0, [[13, 5]])).rejects.toThrow('not in generation 0')
    await first.breed(run, 0, [
      [3, 4],
      [5, 5],
      [8, 2],
      [8, 0],
    ])
    await first.call('gallery.rate', { run, generation: 1, id: 14, stars: 3 })
    const { digest } = await first.get(run)
    await first.close()

    const { call, get, gallery, breed, start, space } = studio(first.space)
    const twin = await start(byEye(reals))
    await breed(twin, 0, [
      [5, 5],
      [3, 4],
    ])
    expect((await get(twin)).digest).toBe(digest)
    const before = await gallery(run, 1)
    expect(before.designs.filter(({ isKept, stars }) => isKept || stars)).toMatchObject([
      { id: 5 },
      { id: 3 },
      { id: 14, stars: 3 },
    ])
    expect(await get(run)).toMatchObject({ favourite: 14, leader: 14 })
    const { svg } = await call('pictures.drawing', { run, subject: { of: 'generation', generation: 0 } })
    expect(
      svg
        .match(/best liked first|#\d+(?=,)|\d stars/g)
        .slice(0, 6)
        .join(),
    ).toBe('best liked first,#5,5 stars,#3,4 stars,#1')
    expect((await call('population.page', { run, only: 'fame' })).rows.map(({ id }) => id)).toEqual([
      5, 3, 14,
    ])
    expect((await call('population.page', { run, only: 'fame' })).rows.map(({ stars }) => stars)).toEqual([
      5, 4, 3,
    ])

    expect(
      await breed(
        run,
        0,
        [
          [3, 0],
          [5, 0],
          [9, 5],
        ],
        { stray: 0.1 },
      ),
    ).toEqual({ generation: 2 })
    const back = await gallery(run, 2)
    expect(back.origin).toEqual({ gallery: 0, stray: 0.1, parents: [{ id: 9, stars: 5 }] })
    const { favourite } = await get(run)
    expect(await call('individual.get', { run, id: favourite })).toMatchObject({
      operator: 'carry-over',
      parents: [9],
      fitness: [],
    })
    expect(await gallery(run, 1)).toMatchObject({ designs: before.designs, origin: before.origin })

    // A reroll goes by what the gallery was bred from, whatever has been chosen since.
    await call('whatIf.add', { run, id: 14, changes: [{ part: 0, slot: 0, value: '0.5' }] })
    await breed(run, 1, [], { isReroll: true })
    const again = await gallery(run, 3)
    expect(again.origin.parents).toEqual(before.origin.parents)
    expect(again.designs.filter(({ isEdited }) => isEdited)).toHaveLength(1)

    const { run: fork } = await call('run.fork', { run, generation: 1 })
    expect(await get(fork)).toMatchObject({ status: 'waiting', digest, favourite: 14 })
    const file = space.path('eye.cultivar-run')
    await call('run.export', { run, what: 'run', file })
    const { run: copy } = await call('run.import', { file })
    for (const one of [run, copy]) await breed(one, 1, [])
    expect((await get(copy)).digest).toBe((await get(run)).digest)

    const database = new Database(space.database)
    expect(database.number('SELECT count(owner_token) FROM runs')).toBe(0)
    database.run('UPDATE ratings SET individual = 1 WHERE run = ? AND generation = 1', copy)
    database.close()
    await call('run.export', { run: copy, what: 'run', file })
    await expect(call('run.import', { file })).rejects.toThrow('the ratings of generation 1')
  })

  test('says why when it has nothing to show, or nothing to score', async () => {
    const { call, get, gallery, breed, start, draft } = studio()
    expect(await get(await start(byEye(reals, { rules: ['x[0] > 2'] })))).toMatchObject({
      status: 'failed',
      error: expect.stringMatching(/met the rules\. The nearest breaks: x\[0\] > 2/),
    })
    const run = await start(byEye(oneNumber(1)))
    expect((await gallery(run, 0)).designs).toHaveLength(2)
    await expect(
      breed(run, 0, [
        [1, 5],
        [2, 5],
      ]),
    ).rejects.toThrow('not on show already')
    expect(await get(run)).toMatchObject({ status: 'waiting', generations: 0, error: null })

    for (const [name, input] of [
      ['run.prune', { run }],
      ['whatIf.score', { run, id: 1, changes: [] }],
      ['whatIf.add', { run, id: 1, changes: [], brood: 'mutants' }],
      ['knockouts.score', { run, id: 1 }],
      ['draft.try', { ...draft(byEye(reals)), seed: 1 }],
      [
        'compare.get',
        {
          groups: [
            { name: 'a', runs: [run] },
            { name: 'b', runs: [1] },
          ],
        },
      ],
      ['experiment.create', { ...draft(byEye(reals)), seeds: 2 }],
    ])
      await expect(call(name, input), name).rejects.toThrow('is bred by eye')
  })

  test('on the command line makes the first gallery, and says where to go on', async () => {
    const { space } = startService()
    const { exitCode, stdout, stderr } = await cultivar(space, 'run', example('emblem'), '--json')
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([
      0,
      { status: 'waiting', best: null, generations: 0 },
    ])
    expect(stderr).toMatch(/open run 1 under Runs.*cultivar serve/)

    // With no favourite yet. The emblem has no black, which is what a fill that is not understood becomes.
    const database = new Database(space.database)
    onTestFinished(() => database.close())
    await exportPicture(
      new SavedRun(database, 1),
      3,
      { output: space.path('emblem.png'), side: 64 },
      restless(),
    )
    const { data } = PNG.sync.read(readFileSync(space.path('emblem.png')))
    expect(data.includes(Buffer.from([0, 0, 0, 255]))).toBe(false)
  })
})
