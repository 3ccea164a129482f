// Several populations that evolve apart under any one algorithm, and now and then send each other their best.
import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import type { Individual } from '../individual.ts'
import { times } from '../selection/definition.ts'
import type { Algorithm, SearchContext } from './definition.ts'

export const islandsSchema = z
  .strictObject({
    count: z
      .int()
      .min(1)
      .max(LIMITS.islands)
      .default(1)
      .describe('Each island has a whole population of its own.'),
    every: z.int().min(1).default(10).describe('Generations from one migration to the next.'),
    migrants: z.int().min(0).default(1).describe('How many of its best an island sends.'),
    topology: z
      .enum(['ring', 'all'])
      .default('ring')
      .describe('Whether they go to the next island, or to every other.'),
  })
  .optional()
  .describe('Populations that evolve apart, and now and then share their best.')
export type IslandSettings = NonNullable<z.output<typeof islandsSchema>>

/** For each island: its members' places in the whole population, and its algorithm's own state. */
type State = { places: number[]; state: unknown }[]

/**
 * The run's population is all the islands' members together. A migrant is not copied: it is a member of both
 * islands, so it costs no evaluation, and its lineage is whole.
 */
export function withIslands(
  { count, every, migrants, topology }: IslandSettings,
  context: SearchContext,
  create: (context: SearchContext, saved?: unknown) => Algorithm,
  restored: readonly Individual[],
  saved?: unknown,
): Algorithm {
  const { ranking } = context
  const islands = Array.from({ length: count }, (_, index) => {
    const { places = [], state } = (saved as State | undefined)?.[index] ?? {}
    const given = context.given.filter((_, place) => place % count === index)
    return {
      algorithm: create({ ...context, given }, state),
      places,
      // A search that has converged adopts newcomers without a `tell` before it.
      members: places.map((place) => restored[place]),
      asked: 0,
      isResting: false,
    }
  })
  type Island = (typeof islands)[number]
  const membersOf = ({ places }: Island, population: readonly Individual[]): Individual[] =>
    places.map((place) => population[place])
  const isSpent = ({ places, algorithm }: Island): boolean =>
    places.length > 0 && (algorithm.hasConverged?.() ?? false)

  function locate(population: readonly Individual[]): void {
    const places = new Map(population.map((member, place) => [member, place]))
    for (const island of islands) island.places = island.members.map((member) => places.get(member) as number)
  }

  /** The island keeps its size, and the arrivals take the places of its worst. */
  function receive(
    island: Island,
    staying: readonly Individual[],
    arriving: readonly Individual[],
    generation: number,
  ): void {
    island.members = ranking.sort([...staying, ...arriving])
    if (arriving.length > 0) island.algorithm.adopt?.(island.members, arriving, generation)
  }

  function migrate(generation: number): void {
    const sent = islands.map(({ members }) => members.slice(0, migrants))
    islands.forEach((island, index) => {
      const { members } = island
      const offered =
        topology === 'ring'
          ? sent[(index + count - 1) % count]
          : sent.filter((_, other) => other !== index).flat()
      const designs = new Set(members.map(context.identity))
      const arriving = ranking
        .sort([...offered])
        .filter((migrant) => designs.size < designs.add(context.identity(migrant)).size)
        // An island of one can only give its place to a better.
        .filter((migrant) => members.length > 1 || ranking.compare(migrant, members[0]) < 0)
        .slice(0, Math.max(1, Math.floor(members.length / 2)))
      receive(island, members.slice(0, members.length - arriving.length), arriving, generation)
    })
  }

  return {
    ask(population, generation) {
      // One that has converged waits for the others, or for a migrant. Asked again when all have, all start afresh.
      const areAllSpent = islands.every(isSpent)
      return islands.flatMap((island) => {
        island.isResting = !areAllSpent && isSpent(island)
        const candidates = island.isResting
          ? []
          : island.algorithm.ask(membersOf(island, population), generation)
        island.asked = candidates.length
        return candidates
      })
    },
    tell(population, scored, generation) {
      let next = 0
      for (const island of islands) {
        const members = membersOf(island, population)
        island.members = island.isResting
          ? members
          : island.algorithm.tell(members, scored.slice(next, (next += island.asked)), generation)
      }
      if (generation > 0 && generation % every === 0) migrate(generation)
      const all = ranking.sort([...new Set(islands.flatMap(({ members }) => members))])
      locate(all)
      return all
    },
    maySurvive: (place) =>
      islands.some(
        ({ places, algorithm, isResting }) =>
          places.includes(place) && (isResting || (algorithm.maySurvive?.(places.indexOf(place)) ?? true)),
      ),
    adopt(population, newcomers, generation) {
      const present = new Set(population)
      const isBrood = newcomers.length === population.length
      for (const [index, island] of islands.entries()) {
        const staying = island.members.filter((member) => present.has(member))
        const { length } = island.members
        // A brood is dealt out in turn, and round again where migrants had been members of two islands.
        if (isBrood)
          receive(
            island,
            [],
            [...new Set(times(length, (place) => newcomers[(index * length + place) % newcomers.length]))],
            generation,
          )
        else
          receive(
            island,
            staying,
            index === 0 ? newcomers : newcomers.slice(0, length - staying.length),
            generation,
          )
      }
      locate(population)
    },
    hasConverged: () => islands.every(isSpent),
    gauges() {
      // A plain dictionary, since the names of species keep changing.
      const gauges: Record<string, number> = Object.create(null)
      islands.forEach(({ members, algorithm }, index) => {
        const best = members.reduce((one, other) => (ranking.compare(other, one) < 0 ? other : one))
        if (best.isSound) gauges[`island ${index + 1}`] = best.fitness[0]
        for (const [name, value] of Object.entries(algorithm.gauges?.() ?? {}))
          gauges[`${name} on island ${index + 1}`] = value
      })
      return gauges
    },
    save: (): State => islands.map(({ places, algorithm }) => ({ places, state: algorithm.save?.() })),
  }
}
