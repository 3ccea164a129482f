import { describe, expect, test, vi } from 'vitest'
import { ancestorsOf, descendantsOf } from '#analysis/ancestry.ts'
import { Evolution } from '#engine/evolution.ts'
import { genes, range, reals } from '../support/genes.ts'
import { families, idsOf, inspect, restless } from '../support/inspection.ts'

const ascending = (ids) => [...ids].sort((first, second) => first - second)

/** Notes each birth as it happens, with its whole ancestry, before anything is stored. Pauses split the history into blocks. */
async function witnessed(described) {
  const [births, populations] = [new Map(), []]
  const { tell } = Evolution.prototype
  const spy = vi.spyOn(Evolution.prototype, 'tell').mockImplementation(function (born, cost) {
    const completed = tell.call(this, born, cost)
    for (const individual of born) {
      const { id, parents, fitness } = individual
      const ancestors = new Set(parents.flatMap((parent) => [parent, ...births.get(parent).ancestors]))
      const cost = this.plan.ranking.signs[0] * fitness[0]
      const [fittest] = parents.map((parent) => births.get(parent)).sort((a, b) => a.cost - b.cost)
      births.set(id, { id, parents, cost, ancestors, line: [...(fittest?.line ?? []), id] })
    }
    populations.push(idsOf(completed.population))
    return completed
  })
  try {
    const run = await inspect(described, { steps: 7 })
    await run.resume({ steps: 1 })
    const { leader } = await run.resume()
    return { ...run, leader, births, populations }
  } finally {
    spy.mockRestore()
  }
}

describe.each(Object.entries(families))('against a record kept during a run of %s', (_name, described) => {
  test("everyone's ancestors, descendants, parents and children", async () => {
    const { births, saved, ask } = await witnessed(described)
    const all = [...births.values()]
    expect(all.filter(({ parents }) => parents.length > 1).length).toBeGreaterThan(10)
    for (const { id, parents, ancestors } of all) {
      const descendants = idsOf(all.filter((other) => other.ancestors.has(id)))
      const children = all.filter((other) => other.parents.includes(id))
      expect(await ancestorsOf(saved.history, id, restless())).toEqual(ascending(ancestors))
      expect(await descendantsOf(saved.history, id, all.length, restless())).toEqual({
        all: descendants,
        children: idsOf(children),
      })
      expect(idsOf(await ask('lineage.parents', { id }))).toEqual(parents)
      expect(await ask('lineage.children', { id })).toMatchObject({
        best: children
          .sort((first, second) => first.cost - second.cost)
          .slice(0, 8)
          .map((child) => ({ id: child.id })),
        children: children.length,
        descendants: descendants.length,
      })
    }
  })

  test('the latest common ancestor, or none', async () => {
    const { births, ask, leader } = await witnessed(described)
    const pairs = range(150).map((turn) => [1 + ((turn * 37) % births.size), 1 + ((turn * 11) % births.size)])
    for (const [id, other] of [...pairs, [1, 2], [leader, births.get(leader).parents[0]]]) {
      const [own, others] = [id, other].map((one) => [one, ...births.get(one).ancestors])
      const latest = Math.max(...own.filter((one) => others.includes(one)))
      const found = await ask('lineage.common', { id, other })
      expect(found?.ancestor.id ?? -Infinity).toBe(latest)
      if (found)
        expect(found.ends.map((end) => [end.id, end.steps > 0])).toEqual(
          [id, other].map((end) => [end, end !== latest]),
        )
    }
  })

  test("the champion's main line, folded, unfolded, and as a story", async () => {
    const { births, ask, leader: id } = await witnessed(described)
    const { line } = births.get(id)
    const costs = line.map((step) => births.get(step).cost)
    const gains = line.filter((_, place) => place > 0 && costs[place] < Math.min(...costs.slice(0, place)))
    expect(line.length).toBeGreaterThan(12)

    const { stops } = await ask('lineage.line', { id })
    expect(stops.length).toBeLessThanOrEqual(12)
    expect([stops[0].id, stops.at(-1).id]).toEqual([line[0], id])
    expect(gains).toEqual(expect.arrayContaining(idsOf(stops.slice(1))))
    for (const [index, stop] of stops.entries()) {
      const folded = line.slice(line.indexOf((stops[index - 1] ?? stop).id) + 1, line.indexOf(stop.id) + 1)
      expect([stop.steps, stop.gains]).toEqual([
        folded.length,
        folded.filter((step) => gains.includes(step)).length,
      ])
    }
    expect(idsOf((await ask('lineage.line', { id: line[9], from: line[3] })).stops)).toEqual(
      line.slice(3, 10),
    )

    const { steps, total } = await ask('lineage.story', { id })
    expect([idsOf(steps), total]).toEqual([[line[0], ...gains], gains.length + 1])
    expect(steps.map(({ from }) => from?.id)).toEqual(steps.map((step) => line[line.indexOf(step.id) - 1]))
  })

  test("the founders' shares of each generation", async () => {
    const { births, populations, ask } = await witnessed(described)
    const { founders, points } = await ask('lineage.founders')
    const sharesAt = (generation) =>
      founders.map(
        (founder) =>
          populations[generation].filter((id) => births.get(id).line[0] === founder).length /
          populations[generation].length,
      )
    expect(founders).toHaveLength(6)
    expect(founders).toContain(births.get(populations.at(-1)[0]).line[0])
    for (const generation of populations.keys())
      expect(points.findLast((point) => point.generation <= generation).shares).toEqual(sharesAt(generation))
  })
})

test('a long stretch with no gain folds into one edge, and opens a little at a time', async () => {
  const { ask, saved, generations } = await inspect(
    genes([{ name: 'x', type: 'integer', min: 0, max: 1e6 }], 'min(x, 0)', {
      search: { algorithm: 'plus', mu: 1, lambda: 1 },
      stop: { generations: 90 },
    }),
  )
  const [id] = saved.history.members(generations)
  const { stops } = await ask('lineage.line', { id })
  expect(stops).toHaveLength(12)
  expect(stops.reduce((total, { steps }) => total + steps, 0)).toBe(generations)
  const opened = await ask('lineage.line', { id: stops[1].id, from: stops[0].id })
  expect(opened.stops.map(({ steps }) => steps)).toEqual([0, ...Array(stops[1].steps).fill(1)])
  expect(await ask('lineage.story', { id })).toMatchObject({ steps: [{ id: 1 }], total: 1 })
})

test('founder shares that never settle are thinned, in order, to the last generation', async () => {
  const { ask } = await inspect(
    genes([reals(1)], 'noise.uniform', {
      noise: { trials: 1, rescore: true },
      search: { algorithm: 'random', population: 3 },
      stop: { generations: 1500 },
    }),
  )
  const generations = (await ask('lineage.founders')).points.map(({ generation }) => generation)
  expect(generations.length).toBeLessThanOrEqual(402)
  expect(generations).toEqual(ascending(new Set(generations)))
  expect([generations[0], generations.at(-1) > 1490]).toEqual([0, true])
})

test('a founder is its own whole line, and a stranger is refused', async () => {
  const { ask } = await inspect(families.genes, { steps: 1 })
  expect(await ask('lineage.line', { id: 1 })).toMatchObject({ stops: [{ id: 1, steps: 0, gains: 0 }] })
  for (const name of ['line', 'story', 'parents', 'children'])
    await expect(ask(`lineage.${name}`, { id: 13 })).rejects.toThrow('Run 1 has no individual 13.')
  await expect(ask('lineage.common', { id: 1, other: 13 })).rejects.toThrow('no individual 13')
})
