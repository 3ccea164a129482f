// A generation of a `map-elites` run as its map.
import { readerOf, type Axis } from '#engine/algorithms/mapElites/axes.ts'
import { cellCount, locator, rangeOf } from '#engine/algorithms/mapElites/grid.ts'
import type { Individual } from '#engine/individual.ts'
import type { Records } from '#formats/records.ts'
import { edgeOf, MAP_ELITES, type DesignMap, type Elite } from '#shared/subjects/map.ts'
import { InputError } from '#shared/problems.ts'
import { settingsAt } from '#store/upkeep/fork.ts'
import { gaugesAt } from '#store/history/generations.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

type Measured = Pick<Elite, 'values' | 'fitness'>

/** The members of the map last asked for. The next has mostly the same, and each costs a genome to read. */
const latest = new WeakMap<SavedRun, { key: string; members: Map<number, Measured> }>()

function measure(saved: SavedRun, axes: readonly Axis[], ids: readonly number[]): Map<number, Measured> {
  const key = JSON.stringify(axes)
  const known = latest.get(saved)?.key === key ? latest.get(saved)?.members : undefined
  const valuesOf = readerOf(axes, saved.plan.goals)
  const read = (one: Individual): Measured => ({ values: valuesOf(one), fitness: one.fitness })
  const members = new Map(
    ids
      .toSorted((first, second) => first - second)
      .map((id) => [id, known?.get(id) ?? read(saved.history.individual(id))]),
  )
  latest.set(saved, { key, members })
  return members
}

/** With the axes that it was made by. Nothing if another algorithm made it, or the run has not begun. */
export function mapOf(saved: SavedRun, wanted?: number): DesignMap | undefined {
  const details = saved.details()
  const generation = wanted ?? details.generations
  const search = settingsAt(saved.database, details, 'search', generation)
  if (search.algorithm !== MAP_ELITES || details.individuals === 0) return undefined
  if (generation < details.prunedBefore) throw new InputError(`Generation ${generation} has been pruned.`)
  const axes = search.axes as Axis[]
  const members = saved.history.members(generation)
  const gauges = gaugesAt(saved.database, saved.run, generation)
  const ids = gauges.filled > 0 ? members : []
  const [measured, locate, cells] = [measure(saved, axes, ids), locator(axes, gauges), cellCount(axes)]
  return {
    generation,
    axes: axes.map((axis) => ({ name: axis.name, range: rangeOf(axis, gauges) ?? null, bins: axis.bins })),
    ...{ cells, coverage: ids.length / cells, quality: gauges.quality, baseline: gauges.baseline ?? 0 },
    elites: ids.map((id) => {
      const { values, fitness } = measured.get(id) as Measured
      return { id, cell: locate(values) as number[], values, fitness }
    }),
  }
}

/** A row for each filled cell of the latest map, in the order of the cells. */
export function mapRecords(saved: SavedRun): Records<Elite> {
  const map = mapOf(saved)
  if (!map) throw new InputError(`Run ${saved.run} has no map. Only the algorithm "${MAP_ELITES}" makes one.`)
  const { representation, project } = saved.plan
  const texts = new Map(
    saved.population().map(({ id, genome }) => [id, representation.print(genome).replace(/\n$/, '')]),
  )
  const header = ['id']
  const add = (kind: string, name: string): unknown =>
    header.includes(name) || name === 'text' ? add(kind, `${kind}.${name}`) : header.push(name)
  for (const { name } of map.axes) for (const part of ['', '.bin', '.from', '.to']) add('axis', name + part)
  for (const { name } of project.objectives) add('fitness', name)
  return {
    items: map.elites.toSorted(({ cell: one }, { cell: other }) => one[0] - other[0] || one[1] - other[1]),
    header: [...header, 'text'],
    cellsOf: ({ id, cell, values, fitness }) => [
      id,
      ...map.axes.flatMap((axis, index) => {
        const bin = cell[index]
        return [values[index], bin, edgeOf(axis, bin), edgeOf(axis, bin + 1)]
      }),
      ...fitness,
      texts.get(id),
    ],
    objectOf: (elite) => ({ ...elite, text: texts.get(elite.id) }),
  }
}
