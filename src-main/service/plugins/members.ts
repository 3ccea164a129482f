// What a plug-in sees of individuals: frozen copies, so that it cannot change a history.
import type { Individual } from '#engine/individual.ts'
import type { Breeding } from '#engine/representations/definition.ts'
import type * as Api from 'cultivar/plugin'

const members = new WeakMap<Individual, Api.Member>()
const individuals = new WeakMap<Api.Member, Individual>()
const populations = new WeakMap<readonly Individual[], readonly Api.Member[]>()

export function memberOf(individual: Individual): Api.Member {
  const known = members.get(individual)
  if (known) return known
  const { id, generation, operator, parents, fitness, measures, violation, failure } = individual
  const member = Object.freeze({
    id,
    generation,
    operator,
    parents: Object.freeze([...parents]),
    fitness: Object.freeze([...fitness]),
    measures: Object.freeze({ ...measures }),
    violation,
    failure,
  })
  individuals.set(member, individual)
  // Until it is scored, it is still to change.
  if (fitness.length > 0) members.set(individual, member)
  return member
}

export const individualOf = (member: Api.Member): Individual | undefined => individuals.get(member)

export function membersOf(population: readonly Individual[]): readonly Api.Member[] {
  if (!populations.has(population)) populations.set(population, Object.freeze(population.map(memberOf)))
  return populations.get(population) as readonly Api.Member[]
}

export class BreedingView implements Api.Breeding {
  readonly random: Api.Random
  readonly #population: readonly Individual[]

  constructor({ random, population }: Pick<Breeding<unknown>, 'random' | 'population'>) {
    this.random = random
    this.#population = population
  }

  get population(): readonly Api.Member[] {
    return membersOf(this.#population)
  }
}
