import type { Individual, Measures, Scored } from '#engine/individual.ts'
import type { Relative } from '#shared/subjects/lineage.ts'

/** What analysis needs of a stored run. Reading in order of id, up or down, is cheap. */
export interface History {
  /** False if it was pruned. The ancestors of any that it has are there too. */
  has(id: number): boolean
  entry(id: number): Scored
  measuresOf(id: number): Measures | undefined
  parentsOf(id: number): readonly number[]
  individual(id: number): Individual
  /** The population at the end of a generation, best first. */
  members(generation: number): number[]
}

export function relativeOf({
  id,
  generation,
  operator,
  parents,
  fitness,
  violation,
  failure,
}: Scored): Relative {
  const isSound = failure === undefined && violation === 0
  return {
    id,
    generation,
    operator,
    parents: [...parents],
    fitness: fitness.map((value) => (Number.isNaN(value) ? null : value)),
    isSound,
  }
}

/** At most `count` of the items, evenly spaced, both ends among them. */
export function thinned<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items]
  return Array.from(
    { length: count },
    (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))],
  )
}
