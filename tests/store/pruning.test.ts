import { statSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { countBytes } from '#store/upkeep/diskUse.ts'
import { changeNote } from '#store/tables/notes.ts'
import { previewPruning, pruneRun } from '#store/upkeep/pruning.ts'
import { genes, reals } from '../support/genes.ts'
import { families, idsOf, inspect, restless } from '../support/inspection.ts'
import { scoredBy } from '../support/projects.ts'
import { bigGenomes, inBlocks, withAncestors } from '../support/savedRuns.ts'
import { bench } from '../support/vitest.ts'

const present = ({ history }, all) => idsOf(all).filter((id) => history.has(id))

test('pruning keeps exactly the ancestors, as they were, and the run goes on as it would have', async () => {
  const runs = bench()
  const { database, resume } = runs
  const projects = { ...families, bigGenomes }
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(projects)),
      fc.nat(1000),
      fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1, maxLength: 3 }),
      fc.array(fc.nat(), { maxLength: 3 }),
      async (name, seed, blocks, stars) => {
        const { run, saved, records, leader, generations, digest } = await inBlocks(
          runs,
          projects[name],
          blocks,
          seed,
        )
        const all = records()
        const populations = Array.from({ length: generations + 1 }, (_, index) =>
          saved.history.members(index),
        )
        const starred = stars.map((star) => 1 + (star % all.length))
        for (const id of starred) changeNote(database, run, id, { isStarred: true })
        const wanted = withAncestors(all, [...populations.at(-1), leader, ...starred])
        const counts = { kept: wanted.length, dropped: all.length - wanted.length }

        expect(await previewPruning(database, run, restless())).toMatchObject(counts)
        expect(await pruneRun(database, run, restless())).toMatchObject(counts)
        const pruned = new SavedRun(database, run)
        expect(present(pruned, all)).toEqual(wanted)
        expect(wanted.map((id) => pruned.record(pruned.history.individual(id)))).toEqual(
          wanted.map((id) => all[id - 1]),
        )
        expect(populations.map((_, index) => pruned.history.members(index))).toEqual(
          populations.map((ids) => ids.filter((id) => wanted.includes(id))),
        )
        expect(populations.flatMap((_, index) => pruned.history.bornIn(index))).toEqual(wanted)
        expect(pruned.details().digest).toBe(digest)
        expect(database.number('SELECT bytes FROM runs WHERE id = ?', run)).toBe(countBytes(database, run))

        const whole = await runs.run(projects[name], { seed, steps: generations + 5 })
        expect((await resume(run, { steps: 4 })).digest).toBe(whole.digest)
        await pruneRun(database, run, restless())
        const later = whole.records()
        expect(present(new SavedRun(database, run), later)).toEqual(
          withAncestors(later, [...whole.saved.history.members(whole.generations), whole.leader, ...starred]),
        )
      },
    ),
    { numRuns: 15, examples: [['bigGenomes', 1, [5, 5, 5], [7]]] },
  )
})

test('measures, failures and the parent of a design added by hand outlive pruning', async () => {
  const script = `[ $((n % 3)) = 0 ] && exit 1; echo "{\\"score\\": $n, \\"m$((n % 2))\\": 0.1}"`
  const { ask, records, runs, resume } = await inspect(scoredBy(script), { steps: 5 })
  const all = records()
  const failed = all.find(({ failure }) => failure)
  const worst = all.find(({ failure, age }) => !failure && age === 0)
  await ask('individual.note', { id: failed.id, note: 'Why?' })
  await ask('whatIf.add', { id: worst.id, changes: [{ part: 0, slot: 0, value: '7' }] })
  expect((await ask('run.prune')).dropped).toBeGreaterThan(0)
  const { rows } = await ask('population.page')
  expect(idsOf(rows)).toEqual(expect.arrayContaining([failed.id, worst.id]))
  for (const { id } of rows) expect(await ask('individual.get', { id })).toMatchObject(all[id - 1])
  const { saved, individuals } = await resume({ steps: 1 })
  expect(saved.history.entry(individuals)).toMatchObject({ operator: 'edit', parents: [worst.id] })
  expect(runs.database.number('SELECT bytes FROM runs')).toBe(countBytes(runs.database, 1))
})

test('a pruning that is cut short leaves a readable run, and one that meets a new star stops', async () => {
  const runs = bench()
  const { database } = runs
  const { records, saved: stale, generations } = await inBlocks(runs, families.genes, [6, 6, 6])
  const all = records()
  const unread = new SavedRun(database, 1).history
  const wanted = withAncestors(all, [...stale.history.members(generations), stale.leader()])
  const loser = all.find(({ id }) => !wanted.includes(id)).id
  unread.entry(all.length)
  const starMidway = async () =>
    stale.details().prunedBefore > 0 && changeNote(database, 1, loser, { isStarred: true })
  await expect(pruneRun(database, 1, restless(starMidway))).rejects.toThrow('changed while')
  expect(() => unread.individual(all.length)).toThrow('just been pruned')

  const half = new SavedRun(database, 1)
  const left = present(half, all)
  expect(left.length).toSatisfy((length) => length > wanted.length + 1 && length < all.length)
  expect(withAncestors(all, left)).toEqual(left)
  for (const id of left) expect(half.record(half.history.individual(id)).text).toBe(all[id - 1].text)
  await pruneRun(database, 1, restless())
  expect(present(new SavedRun(database, 1), all)).toEqual(withAncestors(all, [...wanted, loser]))
})

test('the table, lineage and founders of a pruned run tell of those that were kept', async () => {
  const { ask, records, leader, generations, saved } = await inspect(families.genes, { steps: 15 })
  const all = records()
  const wanted = withAncestors(all, [...saved.history.members(generations), leader])
  const table = { limit: 500 }
  const shareOf = ({ founders, points }) =>
    Object.fromEntries(
      founders.map((id, index) => [id, points.at(-1).shares[index]]).filter(([, share]) => share),
    )
  const [story, founders] = [await ask('lineage.story', { id: leader }), await ask('lineage.founders')]
  expect((await ask('population.page', table)).total).toBe(all.length)
  await ask('run.prune')

  expect(idsOf((await ask('population.page', table)).rows)).toEqual(wanted)
  expect(await ask('lineage.story', { id: leader })).toEqual(story)
  const after = await ask('lineage.founders')
  expect([after.points[0].generation, shareOf(after)]).toEqual([generations, shareOf(founders)])
  const founder = story.steps[0].id
  expect((await ask('lineage.children', { id: founder })).descendants).toBe(
    wanted.filter((id) => id !== founder && withAncestors(all, [id]).includes(founder)).length,
  )
  const { id } = all.find((one) => !wanted.includes(one.id))
  await expect(ask('individual.get', { id })).rejects.toThrow(`Individual ${id} was pruned`)
  await expect(ask('run.fork', { generation: 3 })).rejects.toThrow('The earliest to fork from is 14')
})

test('the space that pruning and deleting free returns to the disk', async () => {
  const search = { algorithm: 'plus', mu: 2, lambda: 200 }
  const { ask, call, space } = await inspect(genes([reals(40)], 'sum(x)', { search }), { steps: 60 })
  const onDisk = () => statSync(space.database).size + statSync(`${space.database}-wal`).size
  const before = await call('runs.list')
  expect(before.rows[0].bytes / before.bytes).toSatisfy((share) => share > 0.8 && share < 1)
  const preview = await ask('run.previewPruning')
  const { bytes } = await ask('run.prune')
  expect(preview.bytes / bytes).toBeCloseTo(1, 1)
  expect(before.bytes - onDisk()).toBeGreaterThan(0.9 * bytes)

  const pruned = onDisk()
  await call('runs.delete', { runs: [1] })
  await call('runs.purge', { runs: [1] })
  expect(onDisk()).toBeLessThan(pruned)
})
