import { expect, test } from 'vitest'
import { addToRun } from '#service/running/descendants.ts'
import { beginAgain } from '#service/savedRuns/offshoots.ts'
import { RunControl } from '#service/running/runControl.ts'
import { advanceRun } from '#service/running/runner.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { grid } from '../support/cgp.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { network, speciesIn } from '../support/neat.ts'
import { digits } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

const stop = { generations: 2 }
const PROJECTS = {
  neat: network({}, { search: { population: 12 }, stop }),
  islands: network({}, { search: { population: 6, islands: { count: 2, every: 50 } }, stop }),
  cgp: grid({}, { search: { mu: 12, lambda: 5 }, stop }),
  genes: genes([reals(4)], 'sum(x)', { search: { algorithm: 'generational', population: 12 }, stop }),
  library: digits({ search: { mu: 12 }, stop }),
}
const cases = Object.keys(PROJECTS).flatMap((name) => ['copies', 'mutants'].map((brood) => [name, brood]))

test.each(cases)(
  '%s: the next generation, or a new run, is all %s of one individual',
  async (name, brood) => {
    const { run, resume, database } = bench()
    const first = await run(PROJECTS[name])
    const chosen = first.records()[4]
    const ancestor = { id: chosen.id, changes: [], brood }
    const expectBrood = (records) => {
      const alike = records.filter(({ text }) => text === chosen.text).length
      expect([records.length, records[0].text, alike === 12]).toEqual([12, chosen.text, brood === 'copies'])
    }
    addToRun(database, first.saved, ancestor)
    const next = await resume(first.run, { budget: { generations: 3 } })
    const born = next.records().slice(first.individuals)
    expectBrood(born)
    expect(new Set(born.flatMap(({ parents }) => parents))).toEqual(new Set([chosen.id]))
    expect(next.saved.population().map(({ generation }) => generation)).toEqual(Array(12).fill(3))
    if (name === 'neat' || name === 'islands') {
      const [before, after] = [2, 3].map((generation) =>
        speciesIn({
          gauges: JSON.parse(
            database.get('SELECT gauges FROM generations WHERE generation = ?', generation).gauges,
          ),
        }),
      )
      expect(after.reduce((total, [, size]) => total + size, 0)).toBe(12)
      expect(after.filter(([one]) => before.some(([other]) => one === other))).toEqual([])
    }
    const later = await resume(first.run, { budget: { generations: 5 } })
    expect([later.status, later.saved.population().length <= 12]).toEqual(['finished', true])
    expect(later.saved.plan.ranking.covers(later.bestFitness, first.bestFitness)).toBe(true)

    const lease = beginAgain(database, first.saved, 9, ancestor)
    await advanceRun(database, { lease, steps: 1 }, new RunControl())
    const fresh = new SavedRun(database, lease.run)
    const founders = fresh.history.bornIn(0).map((id) => fresh.record(fresh.history.individual(id)))
    expectBrood(founders)
  },
)

test('a run that has reached its target takes no newcomers', async () => {
  const { run, database } = bench()
  const { saved } = await run(network({}, { search: { population: 4 }, stop: { target: 2 } }))
  expect(() => addToRun(database, saved, { id: 1, changes: [], brood: 'copies' })).toThrow(
    'reached its target',
  )
  expect(database.all('SELECT * FROM newcomers')).toEqual([])
})

test('newcomers reopen a run that had converged', async () => {
  const { run, database } = bench()
  const { saved, reason } = await run(
    genes([{ name: 'x', type: 'integer', min: 0, max: 3 }], 'x', {
      search: { algorithm: 'beam', width: 1 },
      stop: { generations: 500 },
    }),
  )
  addToRun(database, saved, { id: 1, changes: [], brood: 'copies' })
  expect([reason, saved.details().status]).toEqual(['converged', 'paused'])
})

test('the command line does both, and refuses mutants where nothing mutates', async () => {
  const { run, space } = bench()
  await run(PROJECTS.neat)
  await run(genes([reals(4)], 'sum(x)', { stop }))
  const resumed = await cultivarJson(space, 'resume', 1, '--from', 3, '--generations', 3)
  const [last, copied, refused] = await Promise.all([
    cultivarJson(space, 'show', 1, resumed.individuals),
    cultivarJson(space, 'rerun', 1, '--from', 3, '--copies'),
    cultivar(space, 'rerun', 2, '--from', 3),
  ])
  expect(last).toMatchObject({ operator: 'mutant', parents: [3] })
  expect(copied).toMatchObject({ run: 3, status: 'finished' })
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringContaining('Choose copies instead')])
})
