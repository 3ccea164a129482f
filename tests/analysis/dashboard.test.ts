import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BirthSeries } from '#analysis/births.ts'
import { SeenGenomes } from '#analysis/seenGenomes.ts'
import { SampledSeries } from '#analysis/series.ts'
import { secondsLeft, spacedGenerations } from '#shared/subjects/runs.ts'
import { acceptance, readJson } from '../support/files.ts'
import { hypervolume } from '../support/fronts.ts'
import { genes, reals } from '../support/genes.ts'
import { families, inspect, restless } from '../support/inspection.ts'
import { digits, project, scoredBy } from '../support/projects.ts'

const sum = (values) => values.reduce((total, value) => total + value, 0)
const pair = [
  { name: 'a', type: 'real', min: 0, max: 1 },
  { name: 'b', type: 'real', min: 10, max: 20 },
]
const small = { search: { algorithm: 'generational', population: 12 }, stop: { generations: 5 } }

async function whole(ask, name, input) {
  for (;;) {
    const series = await ask(name, input)
    if (series.progress === 1) return series
  }
}

describe.each(Object.entries(families))('the dashboard of %s', (_, described) => {
  test('counts every birth, gain and new genome, over points that merge as the run grows', async () => {
    const { ask, records, saved } = await inspect({ ...described, stop: { generations: 300 } })
    const all = records()
    const sign = saved.plan.ranking.signs[0]
    const expected = {}
    for (const { operator, parents, fitness } of all.filter(({ parents }) => parents.length > 0)) {
      const tally = (expected[operator] ??= { uses: 0, gains: 0 })
      tally.uses++
      tally.gains += Number(parents.every((id) => sign * fitness[0] < sign * all[id - 1].fitness[0]))
    }
    const { points } = await whole(ask, 'run.births')
    expect(points.length).toBeLessThan(121)
    expect(points.map(({ from }) => from)).toEqual([
      0,
      ...points.slice(0, -1).map(({ generation }) => generation + 1),
    ])
    expect(sum(points.map(({ born }) => born))).toBe(all.length)
    expect(sum(points.map(({ fresh }) => fresh))).toBe(new Set(all.map(({ text }) => text)).size)
    for (const [name, tally] of Object.entries(expected))
      for (const figure of ['uses', 'gains'])
        expect(sum(points.map(({ operators }) => operators[name]?.[figure] ?? 0))).toBe(tally[figure])

    const piecemeal = new BirthSeries(saved.history, saved.plan.ranking, 0)
    expect((await piecemeal.upTo(300, restless(), () => true)).progress).toBe(1 / 301)
    await piecemeal.upTo(130, restless(), () => false)
    expect((await piecemeal.upTo(300, restless(), () => false)).points).toEqual(points)
  })

  test('gives sizes, ages and diversity, and follows a run that goes on', async () => {
    const { ask, resume } = await inspect(described)
    expect((await whole(ask, 'run.health')).points).toHaveLength(41)
    const { saved } = await resume({ budget: { generations: 50 } })
    const { points } = await whole(ask, 'run.health')
    const members = saved.population().map((member) => saved.record(member))
    expect(points.at(-1)).toMatchObject({
      generation: 50,
      distinct: new Set(members.map(({ text }) => text)).size / members.length,
      size: { leader: members[0].size, mean: sum(members.map(({ size }) => size)) / members.length },
      age: { most: 50 - Math.min(...members.map(({ generation }) => generation)) },
    })
    expect(points[0].distance).toBeGreaterThan(2 * points.at(-1).distance)
    expect(points[0].distance).toBeLessThan(1)
  })

  test("names each trait as the table's filter does", async () => {
    const { ask } = await inspect(described)
    const { traits } = await ask('run.traits')
    const place = traits.length - 1
    const { rows } = await ask('run.members', { generation: 0, traits: [place] })
    const values = rows.map(({ values }) => values[0]).sort((a, b) => a - b)
    const filter = `${traits[place].formula} >= ${values[5]}`
    const filtered = await ask('run.members', { generation: 0, traits: [place], filter })
    expect(filtered.rows.map(({ passes }) => passes)).toEqual(rows.map((row) => row.values[0] >= values[5]))
    const [first] = (await whole(ask, 'run.trace', { traits: [place] })).points
    expect(first.traits[0].leader).toBe(rows[0].values[0])
    expect(first.traits[0].median).toBeCloseTo(
      (values[values.length / 2] + values[values.length / 2 - 1]) / 2,
    )
    await expect(ask('run.trace', { traits: [place + 1] })).rejects.toThrow('no such gene or macro')
  })
})

test('traits read choices, bits and encoded values as the text shows them', async () => {
  const { ask, saved } = await inspect(
    genes(
      [
        { name: 'my colour', type: 'choice', values: ['red', 'green'] },
        { name: 'n', type: 'integer', min: 3, max: 18, bits: 4, count: 2 },
      ],
      'sum(n)',
      small,
    ),
  )
  const { traits } = await ask('run.traits')
  expect(traits.map(({ formula }) => formula)).toEqual(['`my colour.index`', 'n[0]', 'n[1]'])
  const { rows } = await ask('run.members', {
    generation: 0,
    traits: [0, 1, 2],
    filter: `${traits[0].formula} == 1`,
  })
  for (const { id, values, passes } of rows) {
    const printed = JSON.parse(saved.record(saved.history.individual(id)).text)
    expect([traits[0].labels[values[0]], values[1], values[2]]).toEqual([printed['my colour'], ...printed.n])
    expect(passes).toBe(printed['my colour'] === 'green')
  }
})

test('the history marks the birth of the best, and a close-up has every generation', async () => {
  const { ask, saved, leader } = await inspect(
    digits({ search: { mu: 4, lambda: 4 }, stop: { generations: 400 } }),
  )
  const { points, milestones } = await ask('run.history', { points: 20, closeUp: [101, 110] })
  const { generation } = saved.history.entry(leader)
  expect(milestones).toEqual([{ kind: 'best', generation, id: leader, label: 'Best' }])
  expect(points.map((point) => point.generation)).toEqual(
    expect.arrayContaining([0, 101, 102, 109, 110, generation, 400]),
  )
  expect(points.length).toBeLessThan(32)
})

test('fronts and hypervolumes are those of each generation', async () => {
  const { ask } = await inspect({ ...readJson(acceptance('zdt1')), stop: { generations: 80 } })
  const { points } = await whole(ask, 'run.volumes', { reference: [1, 1] })
  for (const generation of [0, 60, 80]) {
    const front = (await ask('run.front', { generation })).filter(({ isOnFront }) => isOnFront)
    expect(points[generation].frontSize).toBe(front.length)
    expect(points[generation].hypervolume).toBeCloseTo(hypervolume(front.map(({ fitness }) => fitness)), 12)
  }
  expect(points[80].hypervolume).toBeGreaterThan(0.3)
  expect((await whole(ask, 'run.volumes')).points[0].hypervolume).toBeGreaterThan(0)
  await expect(ask('run.volumes', { reference: [1] })).rejects.toThrow('needs 2 values')
})

describe('a landscape', () => {
  const axes = { across: 0, up: 1, objective: 0, through: 1 }

  test('of formulas is scored cell by cell, and blank where a rule is broken', async () => {
    const { ask } = await inspect(genes(pair, 'a + 100 * b', { ...small, rules: ['a < 0.5'] }))
    const { side, heights, isObserved } = await ask('run.landscape', axes)
    expect(isObserved).toBe(false)
    expect(heights[7 * side + 3]).toBeCloseTo(3.5 / side + 100 * (10 + (10 * 7.5) / side))
    expect(heights.map((height) => height === null)).toEqual(
      heights.map((_, cell) => cell % side >= side / 2),
    )
  })

  test('of more genes is a slice through an individual', async () => {
    const { ask, records } = await inspect(genes([reals(3)], 'x[2]', small))
    const { heights } = await ask('run.landscape', axes)
    expect([...new Set(heights)]).toEqual(records()[0].fitness)
  })

  test('of a huge genome is coarser', async () => {
    const { ask } = await inspect(genes([reals(20_000, 0, 1)], 'x[0]', small))
    const { side, heights } = await ask('run.landscape', axes)
    expect([side, heights.length, heights[3]]).toEqual([27, 27 ** 2, expect.closeTo(3.5 / 27)])
  })

  test('never calls an evaluator', async () => {
    const command = ['sh', '-c', 'echo 1 >> calls; echo 7']
    const described = project(
      { kind: 'genes', genes: pair },
      {
        ...scoredBy(''),
        ...small,
        representation: { kind: 'genes', genes: pair },
        evaluator: { kind: 'command', command },
        stop: { generations: 0 },
      },
    )
    const { ask, space, records } = await inspect(described)
    const { side, heights, isObserved } = await ask('run.landscape', axes)
    const cells = records()
      .map(({ text }) => JSON.parse(text))
      .map(({ a, b }) => Math.floor(((b - 10) / 10) * side) * side + Math.floor(a * side))
    expect(isObserved).toBe(true)
    expect(new Set([...heights.keys()].filter((cell) => heights[cell] === 7))).toEqual(new Set(cells))
    expect(space.lines('calls')).toHaveLength(12)
  })
})

test('a tour has its places in the order of the visit', async () => {
  const [names, points] = [
    ['n', 'e', 's', 'w'],
    [
      [0, 9],
      [5, 0],
      [0, -9],
      [-5, 0],
    ],
  ]
  const route = { name: 'route', type: 'permutation', values: names }
  const { ask } = await inspect(
    genes([pair[0], route], 'a + tour(route.index, map)', {
      ...small,
      search: {},
      constants: { map: { points } },
    }),
  )
  const { picture, text } = await ask('individual.get', { id: 1 })
  // North is up, and the longer side of the map is 1,000.
  const spots = { n: '277.8,0', e: '555.6,500', s: '277.8,1000', w: '0,500' }
  const visits = JSON.parse(text).route
  expect(picture.data).toContain(`d="M${visits.map((name) => spots[name]).join('L')}z"`)
  expect([...picture.data.matchAll(/>(\w)<\/text>/g)].map(([, label]) => label)).toEqual(visits)
})

test('seen genomes are remembered for at least half as many others as there are slots', async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(150), { maxLength: 400, size: 'max' }), (numbers) => {
      const seen = new SeenGenomes(64)
      numbers.forEach((number, place) => {
        const before = place === 0 ? -1 : numbers.lastIndexOf(number, place - 1)
        const isNew = seen.add(Uint8Array.of(number, 1, 2))
        if (before < 0) expect(isNew).toBe(true)
        else if (new Set(numbers.slice(before, place)).size <= 32) expect(isNew).toBe(false)
      })
    }),
    { numRuns: 30 },
  )
})

test('a sampled series measures a generation once, and stays short', async () => {
  const measured = []
  const series = new SampledSeries(3, (generation) => measured.push(generation) && generation)
  await series.upTo(1000, restless(), () => false)
  const { points } = await series.upTo(1500, restless(), () => false)
  expect(points).toEqual(spacedGenerations(3, 1500, 160))
  expect([points[0], points.at(-1), points.length <= 161]).toEqual([3, 1500, true])
  expect(new Set(measured).size).toBe(measured.length)
})

test('the time left goes by the nearest budget, and by the pace if that is slower', () => {
  const run = { generations: 9, evaluations: 100, seconds: 5 }
  expect(secondsLeft({ ...run, stop: { generations: 39, evaluations: 200 } })).toBe(5)
  expect(secondsLeft({ ...run, stop: { generations: 39 } }, 1)).toBe(30)
  expect(secondsLeft({ ...run, stop: { target: 1 } })).toBeUndefined()
})
