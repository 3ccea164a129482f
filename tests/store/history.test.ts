import { rmSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { ByteWriter } from '#engine/bytes.ts'
import { Evolution } from '#engine/evolution.ts'
import { scoreByFormulas } from '#evaluation/scorer.ts'
import { LONGEST_CHAIN } from '#store/history/blockBuilder.ts'
import { applyDifference, writeDifference } from '#store/history/difference.ts'
import { spacedGenerations } from '#shared/subjects/runs.ts'
import { readGenerations } from '#store/history/generations.ts'
import { HistoryWriter } from '#store/history/historyWriter.ts'
import { takeLease } from '#store/lease.ts'
import { getRun } from '#store/tables/runs.ts'
import { evolve } from '../support/engine.ts'
import { digits, oneNumber, project, scoredBy } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

function expectSameHistory({ saved }, kept) {
  for (const individual of kept.individuals) {
    const stored = saved.history.individual(individual.id)
    expect({ ...stored, genome: kept.print(stored) }).toEqual({
      ...individual,
      genome: kept.print(individual),
    })
  }
  kept.generations.forEach(({ population }, index) =>
    expect(saved.history.members(index)).toEqual(population.map(({ id }) => id)),
  )
}

test('every individual and population reads back as it was, across blocks and resumes', async () => {
  const { run, resume } = bench()
  const described = digits({
    objectives: [{ name: 'f', goal: 'maximize', formula: 'size % 5 == 0 ? 0 / 0 : sum(digit.d)' }],
    rules: ['size < 35'],
    stop: { generations: 30 },
  })
  let result = await run(described, { steps: 4 })
  while (result.status === 'paused') result = await resume(result.run, { steps: 7 })
  const kept = evolve(described)
  expectSameHistory(result, kept)
  for (const { id, generation, age } of result.records()) {
    const last = kept.generations.findLastIndex(({ population }) =>
      population.some((member) => member.id === id),
    )
    expect(age).toBe(Math.max(0, last - generation))
  }
  expect(() => result.saved.history.individual(result.individuals + 1)).toThrow('has no individual')
})

test('20 generations and 20 more are the same as 40; another seed is not', async () => {
  const { run, resume, database } = bench()
  const whole = await run(digits(), { budget: { generations: 40 } })
  const half = await run(digits(), { budget: { generations: 20 } })
  const resumed = await resume(half.run, { budget: { generations: 40 } })
  expect(resumed.digest).toBe(whole.digest)
  expect(resumed.records()).toEqual(whole.records())
  expect(half.digest).not.toBe(whole.digest)
  expect((await run(digits(), { seed: 2, budget: { generations: 40 } })).digest).not.toBe(whole.digest)
  expect(database.all('SELECT generation, old_value, new_value FROM settings_changes')).toEqual([
    { generation: 20, old_value: '{"generations":20}', new_value: '{"generations":40}' },
  ])
})

test('a run keeps its project, and its earlier best when it goes on', async () => {
  const { run, resume, space } = bench()
  const first = await run(
    digits({ search: { mu: 1, lambda: 1, maxAge: 1, elites: 0 }, stop: { generations: 200 } }),
  )
  rmSync(space.path('test.cultivar.json'))
  const later = await resume(first.run, { budget: { generations: 205 } })
  expect(later.bestFitness[0]).toBe(Math.max(...later.records().map(({ fitness }) => fitness[0])))
  expect(later.leader).toBe(first.leader)
})

test('big genomes are stored as differences, in bounded chains, without changing the digest', async () => {
  const { run, resume, database } = bench()
  const described = digits({
    search: {
      mu: 1,
      lambda: 2,
      maxAge: 1,
      elites: 0,
      operators: { 'alter-parameter': 1, 'insert-node': 1 },
      sigma: 0,
      adapt: false,
    },
    stop: { generations: 250 },
  })
  described.representation.sections.main.size = [400, 900]
  const result = await run(described)
  expectSameHistory(result, evolve(described))
  const chainOf = (id) => {
    const { history } = result.saved
    return history.storedGenome(id).isDifference ? 1 + chainOf(history.parentsOf(id)[0]) : 0
  }
  expect(Math.max(...Array.from({ length: result.individuals }, (_, index) => chainOf(index + 1)))).toBe(
    LONGEST_CHAIN,
  )
  expect(database.number('SELECT sum(length(genomes)) FROM blocks') / result.individuals).toBeLessThan(50)
  expect((await resume((await run(described, { steps: 50 })).run)).digest).toBe(result.digest)
})

test('a difference rebuilds any child from any parent', async () => {
  const bytes = fc.uint8Array({ max: 1, maxLength: 40, size: 'max' })
  await fc.assert(
    fc.property(bytes, bytes, fc.boolean(), (parent, other, isSameLength) => {
      const child = isSameLength
        ? parent.map((byte, index) => byte ^ (other[index] & other[index + 1]))
        : other
      const writer = new ByteWriter()
      writeDifference(parent, child, writer)
      expect(applyDifference(parent, writer.written())).toEqual(child)
    }),
    { numRuns: 2000 },
  )
})

test('generation summaries are thinned, and keep both ends and infinite scores', async () => {
  const { run, database } = bench()
  const result = await run(
    project(oneNumber(1e9), {
      objectives: [{ name: 'f', goal: 'maximize', formula: '1 / 0' }],
      search: { mu: 2, lambda: 1 },
      stop: { generations: 1001 },
    }),
  )
  const points = readGenerations(database, result, spacedGenerations(0, 1001, 100))
  expect(points.length).toSatisfy((length) => length > 50 && length <= 100)
  expect([points[0].generation, points.at(-1).generation]).toEqual([0, 1001])
  expect(points.at(-1).spreads[0]).toMatchObject({ best: Infinity, median: Infinity })
  expect(result.bestFitness).toEqual([Infinity])
})

test('a run has one holder, and one who has lost it writes nothing', async () => {
  const { run, database } = bench()
  const { saved } = await run(digits(), { steps: 0 })
  const first = takeLease(database, 1)
  expect(() => takeLease(database, 1)).toThrow('already running')
  database.run('UPDATE runs SET owner_seen_at = 0')
  expect(getRun(database, 1).status).toBe('interrupted')
  takeLease(database, 1)

  const evolution = new Evolution(saved.plan, 1)
  const writer = new HistoryWriter(database, first, saved.plan, '')
  const candidates = evolution.ask()
  writer.add(evolution.tell(candidates, scoreByFormulas(evolution, candidates)), 0)
  expect(() => writer.commit(evolution, () => 0)).toThrow('taken over')
  expect(database.number('SELECT count(*) FROM blocks')).toBe(0)
})

test('the time budget ends a run', async () => {
  const result = await bench().run(digits({ stop: { seconds: 0.2 } }))
  expect(result.reason).toBe('seconds')
  expect(result.seconds).toBeGreaterThanOrEqual(0.2)
})

test('measures read back exactly, whichever names each individual has', async () => {
  const { run } = bench()
  const script = `case $((n % 3)) in 0) exit 1;; 1) echo "{\\"score\\": $n}";; 2) echo "{\\"é\\": 0.1, \\"score\\": -$n}";; esac`
  const { records } = await run(scoredBy(script, { stop: { generations: 2 } }))
  const numbers = records().map(({ text }) => Number(text))
  expect(new Set(numbers.map((number) => number % 3)).size).toBe(3)
  expect(records().map(({ measures }) => measures)).toEqual(
    numbers.map((number) => [{}, { score: number }, { é: 0.1, score: -number }][number % 3]),
  )
})
