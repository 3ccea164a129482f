import { expect, test } from 'vitest'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { families } from '../support/inspection.ts'
import { bench } from '../support/vitest.ts'

test('runs are labelled, passed on, forked, pruned and deleted from the command line', async () => {
  const { space, run } = bench()
  const { digest, individuals } = await run(families.genes)
  const json = (...words) => cultivarJson(space, ...words)
  await json('label', 1, '--name', 'Mine', '--tag', 'a, b', '--tag', 'c')
  const [preview] = await Promise.all([
    json('prune', 1),
    json('export', 1, '-o', 'a.cultivar-run'),
    json('export', 1, '-o', 'figures.csv', '--generations'),
  ])
  expect(space.lines('figures.csv')).toHaveLength(42)
  expect(await json('import', 'a.cultivar-run')).toEqual({ run: 2, notes: [] })
  expect(await json('rerun', 2, '--same-seed')).toMatchObject({ run: 3, digest })
  expect(await json('fork', 1, '--generation', 7, '--seed', 4)).toEqual({
    run: 4,
    generation: 7,
    forkSeed: 4,
  })
  expect(await json('prune', 1, '--yes')).toMatchObject({ isDone: true, kept: individuals - preview.dropped })
  await json('delete', 2, 3)
  await Promise.all([json('restore', 2), json('delete', 3, '--for-good')])

  const [listed, deleted, table, people, ...refused] = await Promise.all([
    json('runs', '--search', 'mine', '--sort', 'generations'),
    json('runs', '--deleted'),
    cultivar(space, 'population', 1),
    cultivar(space, 'export', 1, '-o', 'people.csv'),
    cultivar(space, 'export', 1, '-o', 'figures.csv'),
    cultivar(space, 'import', 'figures.csv'),
    cultivar(space, 'label', 1, '--name', ' '),
  ])
  expect(listed).toMatchObject([4, 2, 1].map((run) => ({ run, tags: ['a', 'b', 'c'], isPruned: run === 1 })))
  expect(deleted).toEqual([])
  for (const { stderr } of [table, people]) expect(stderr).toContain('pruned at generation 40')
  expect(space.lines('people.csv')).toHaveLength(preview.kept + 1)
  expect(refused).toMatchObject(
    ['--force', 'with -o', 'cannot be empty'].map((words) => ({
      exitCode: 2,
      stderr: expect.stringContaining(words),
    })),
  )
})
