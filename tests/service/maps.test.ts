import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { cultivar } from '../support/cli.ts'
import { inspect } from '../support/inspection.ts'
import { mapped, mapSearch } from '../support/maps.ts'
import { scoredBy } from '../support/projects.ts'
import { resultOf } from '#service/running/runResult.ts'

const idsOf = ({ elites }) => elites.map(({ id }) => id)

test('a range is settled once, and holds through pauses, a fork, new settings and pruning', async () => {
  const { ask, call, runs, search, digest, records } = await inspect(mapped())
  const [first, last] = [await ask('run.map', { generation: 0 }), await ask('run.map', { generation: 12 })]
  expect(last.axes).toEqual(first.axes)
  expect(last.coverage).toBeGreaterThan(first.coverage)
  const [low, high] = first.axes[0].range
  for (const { id, cell, values } of last.elites) {
    const { x } = JSON.parse(records()[id - 1].text)
    expect(values).toEqual([x[0] + x[2], x[1]])
    expect(cell[0]).toBe(Math.max(0, Math.min(5, Math.floor((6 * (values[0] - low)) / (high - low)))))
  }

  let parts = await runs.run(mapped(), { steps: 1 })
  while (parts.status === 'paused') parts = await runs.resume(parts.run, { steps: 3 })
  expect([parts.digest, resultOf(parts.saved).map]).toEqual([digest, last])

  const { run } = await ask('run.fork', { generation: 8, seed: 2 })
  const fork = await runs.resume(run)
  expect(resultOf(fork.saved).map).toMatchObject({ axes: last.axes, baseline: last.baseline })
  expect(fork.individuals).toBe(140)

  const axes = [
    { ...search.axes[0], bins: 2 },
    { name: 'last', formula: 'x[3]', bins: 2 },
  ]
  await ask('run.changeSettings', { search: { ...search, axes }, stop: { generations: 13 } })
  const changed = await runs.resume(1)
  const coarse = await ask('run.map', { generation: 13 })
  expect([coarse.axes[0].range, coarse.cells, changed.individuals]).toEqual([[low, high], 4, 150])
  expect(new Set(coarse.elites.map(({ cell }) => cell.join())).size).toBe(coarse.elites.length)
  expect(await ask('run.map', { generation: 12 })).toEqual(last)

  await ask('run.prune')
  expect(await ask('run.map', { generation: 13 })).toEqual(coarse)
  await expect(ask('run.map', { generation: 3 })).rejects.toThrow('has been pruned')
  await expect(call('run.map', { run, generation: 99 })).rejects.toThrow('has no generation 99')
})

test('a design made by hand takes the cell that it wins, and a brood empties none', async () => {
  const { ask, resume } = await inspect(mapped())
  const before = await ask('run.map', { generation: 12 })
  const { id } = before.elites.at(-1)
  for (const value of ['0', '1']) await ask('whatIf.add', { id, changes: [{ part: 0, slot: 3, value }] })
  const { individuals } = await resume({ budget: { generations: 13 } })
  const after = await ask('run.map', { generation: 13 })
  expect([individuals - 1, individuals, id].map((one) => idsOf(after).includes(one))).toEqual([
    true,
    false,
    false,
  ])
  await ask('whatIf.add', { id, changes: [], brood: 'copies' })
  await resume({ budget: { generations: 14 } })
  expect(idsOf(await ask('run.map', { generation: 14 }))).toEqual(idsOf(after))
})

test('a measure that the evaluator lacks fails the run, and cannot become an axis later', async () => {
  const answer = `echo "{\\"score\\": $n, \\"digit\\": $((n % 10))}"`
  const by = (name) => mapSearch([{ name }], { initial: 4 })
  const { ask, runs, stop } = await inspect(
    scoredBy(answer, { search: by('digit'), stop: { generations: 0 } }),
  )
  await expect(ask('run.changeSettings', { search: by('digits'), stop })).rejects.toThrow(
    'has not measured "digits". Did you mean "digit"?',
  )
  const failed = await runs.run(scoredBy(answer, { search: by('width'), stop }))
  expect(failed.error).toContain('gave no measure "width"')
  expect(resultOf(failed.saved).map).toMatchObject({ coverage: 0, elites: [], axes: [{ range: null }] })
})

test('the command line prints the coverage, and exports the map', async () => {
  const { runs, ask, call } = await inspect(mapped(undefined, { search: { algorithm: 'plus' } }))
  const { space } = runs
  expect(await ask('run.map', { generation: 0 })).toBeNull()
  await expect(ask('run.export', { file: space.path('no.csv'), what: 'map' })).rejects.toThrow('has no map')
  const { stdout } = await cultivar(space, 'run', space.project(mapped()))
  const { elites } = await call('run.map', { run: 2, generation: 12 })
  expect(stdout).toContain(`The map has a design in ${elites.length} of 30 cells`)
  await cultivar(space, 'export', 2, '--map', '-o', 'map.csv')
  const { data } = Papa.parse(space.lines('map.csv').join('\n').trim(), { header: true, dynamicTyping: true })
  expect(data).toHaveLength(elites.length)
  const { id, cell, values, fitness } = elites[0]
  expect(data.find((row) => row.id === id)).toMatchObject({
    ...{ across: values[0], 'across.bin': cell[0], up: values[1], f: fitness[0] },
    ...{ 'up.from': cell[1] / 5, 'up.to': (cell[1] + 1) / 5, text: expect.stringContaining('{"x": [') },
  })
})
