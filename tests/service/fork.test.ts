import { expect, test } from 'vitest'
import { forkRun } from '#service/savedRuns/offshoots.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { readFigures } from '#store/history/figures.ts'
import { readLog } from '#store/tables/log.ts'
import { changeNote, notedIds } from '#store/tables/notes.ts'
import { getCheckpoint, getRun } from '#store/tables/runs.ts'
import { genes, reals } from '../support/genes.ts'
import { families, restless } from '../support/inspection.ts'
import { scoredBy } from '../support/projects.ts'
import { bigGenomes, inBlocks } from '../support/savedRuns.ts'
import { bench } from '../support/vitest.ts'

const fork = ({ database }, generation, seed = 5, run = 1) =>
  forkRun(database, { run, generation, seed }, restless())

test.each(Object.entries({ ...families, bigGenomes }))(
  'a fork at any generation is the run as it was then: %s',
  async (_name, described) => {
    const runs = bench()
    const { database } = runs
    const source = await inBlocks(runs, described, [3, 4])
    for (let generation = 0; generation <= source.generations; generation++) {
      const then = await runs.run(described, { steps: generation + 1 })
      const { run } = await fork(runs, generation)
      const saved = new SavedRun(database, run)
      const { digest, individuals, evaluations, leader, bestFitness, seed } = then
      expect(saved.details()).toMatchObject({
        ...{ digest, individuals, evaluations, leader, bestFitness, seed },
        ...{ status: 'paused', generations: generation, fork: { run: 1, generation } },
      })
      expect(then.records().map(({ id }) => saved.record(saved.history.individual(id)))).toEqual(
        then.records(),
      )
      expect(() => saved.history.entry(individuals + 1)).toThrow('has no individual')
      const { progress, population } = getCheckpoint(database, then.run)
      expect(getCheckpoint(database, run)).toMatchObject({ progress, population })
      expect([...readFigures(database, run)]).toEqual([...readFigures(database, 1)].slice(0, generation + 1))
    }
  },
)

test.each(['generational', 'differential-evolution', 'cma-es', 'beam'])(
  "a fork's course follows from its seed, and starts from the population: %s",
  async (algorithm) => {
    const runs = bench()
    const source = await runs.run(
      genes([reals(4)], 'sum(x)', { search: { algorithm }, stop: { generations: 10 } }),
    )
    const ends = []
    for (const seed of [5, 5, 6]) ends.push(await runs.resume((await fork(runs, 4, seed)).run))
    expect(ends[0]).toMatchObject({ status: 'finished', generations: 10, digest: ends[1].digest })
    // Beam search draws nothing at random once it has its first members.
    expect(ends[2].digest === ends[0].digest).toBe(algorithm === 'beam')
    expect(ends[0].digest).not.toBe(source.digest)
    const { history } = ends[0].saved
    const parents = history.bornIn(5).flatMap((id) => history.parentsOf(id))
    expect(parents.length).toBeGreaterThan(0)
    expect(history.members(4)).toEqual(expect.arrayContaining(parents))
    expect(readLog(runs.database, 2, 0, 50).rows.at(-1).message).toBe(
      'Forked from run 1 at generation 4, with fork seed 5.',
    )
  },
)

test('a fork takes the settings, notes and scores up to its generation, and no later ones', async () => {
  const runs = bench()
  const { database } = runs
  const first = await runs.run(scoredBy('echo $n'), { budget: { generations: 2 } })
  const { individuals } = await runs.resume(1, { budget: { generations: 4 } })
  const later = { ...first.search, lambda: 9 }
  database.run(
    `INSERT INTO settings_changes VALUES (NULL, 1, '', 3, 'search', ?, ?)`,
    [first.search, later].map((one) => JSON.stringify(one)),
  )
  database.run('UPDATE runs SET search = ?', JSON.stringify(later))
  for (const id of [1, individuals]) changeNote(database, 1, id, { note: 'Look' })

  const [early, late] = [
    getRun(database, (await fork(runs, 2)).run),
    getRun(database, (await fork(runs, 4)).run),
  ]
  expect(early).toMatchObject({ stop: { generations: 2 }, search: first.search, pendingEvaluations: 0 })
  expect(late).toMatchObject({ stop: { generations: 4 }, search: later })
  expect([notedIds(database, 2), notedIds(database, 3)]).toEqual([[1], [1, individuals]])
  const count = (table, run) => database.number(`SELECT count(*) FROM ${table} WHERE run = ?`, run)
  expect([count('evaluations', 2), count('settings_changes', 2), count('settings_changes', 3)]).toEqual([
    first.evaluations,
    0,
    2,
  ])
  expect(await runs.resume(2)).toMatchObject({ status: 'finished', digest: first.digest })
  await expect(fork(runs, 5)).rejects.toThrow('Its latest is 4')
})
