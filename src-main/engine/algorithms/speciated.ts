import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import type { Individual } from '../individual.ts'
import { fitnessOdds } from '../selection/odds.ts'
import { children, founders } from './breeding.ts'
import { defineAlgorithm, headcount, type Algorithm, type SearchContext } from './definition.ts'
import { apportion, sortInto, type Niche, type Species } from './species.ts'

const factor = z.number().min(0).max(1e6)

const settings = z.object({
  population: headcount.default(150),
  species: z
    .int()
    .min(0)
    .default(10)
    .describe('The threshold adjusts itself to keep about this many species. With 0 it stays as it is.'),
  threshold: z
    .number()
    .positive()
    .optional()
    .describe(
      'The distance within which two genomes are of one species, at first: 3 for networks, and else 0.3.',
    ),
  compatibility: z
    .strictObject({ excess: factor.default(1), disjoint: factor.default(1), weight: factor.default(0.4) })
    .prefault({})
    .describe(
      "For networks: what each excess and disjoint gene adds to the distance, and the factor on their weights' mean difference.",
    ),
  kill: share
    .default(0.8)
    .describe('The share of each species, its worst, that dies without breeding. Its best always breeds.'),
  keepSurvivors: z
    .boolean()
    .default(false)
    .describe('The others live on, and children only fill the places of the dead.'),
  elites: z
    .int()
    .min(0)
    .default(1)
    .describe('How many of the best of each large species carry over unchanged.'),
  largeSpecies: z
    .int()
    .min(1)
    .default(6)
    .describe('The members that a species needs for that. The best of all carries over anyway.'),
  stagnation: z
    .int()
    .min(0)
    .default(15)
    .describe(
      'A species that has not improved for this many generations stops breeding, unless it is one of the best two. 0 is never.',
    ),
  refocus: z
    .int()
    .min(0)
    .default(20)
    .describe(
      'Each time that none has beaten the best for this many generations, only the best two species breed. 0 is never.',
    ),
  interspecies: share.default(0.001).describe('The chance that a mate is from another species.'),
})
type Settings = z.output<typeof settings>

/** Species that breed whatever happens, so that a population can never die out. */
const SPARED = 2
/** The threshold moves by this factor in a generation, but not so far that it could not come back. */
const THRESHOLD = { step: 1.1, range: 1e4 }

interface State {
  threshold: number
  record?: readonly number[]
  improvedAt: number
  species: (Omit<Species, 'members'> & { members: number[] })[]
}

type Places = ReadonlyMap<number, number>

const placesIn = (population: readonly Individual[]): Places =>
  new Map(population.map(({ id }, place) => [id, place]))

const byPlace =
  (places: Places) =>
  (one: Individual, other: Individual): number =>
    (places.get(one.id) as number) - (places.get(other.id) as number)

export const speciated = defineAlgorithm({
  name: 'speciated',
  summary:
    "NEAT's own search: like genomes form species that share their fitness, so that a novelty has time to prove itself.",
  settings,
  usesOperators: true,
  check({ kill, keepSurvivors, elites, largeSpecies }, { ranking }, problems) {
    if (keepSurvivors && kill === 0)
      problems.error(['search', 'kill'], 'If none dies, there is no room for children.')
    if (elites >= largeSpecies)
      problems.error(
        ['search', 'elites'],
        `A species of ${largeSpecies} would be all elites. Raise "largeSpecies".`,
      )
    if (ranking.isPareto)
      throw new InputError(
        'Species share one fitness, and a Pareto problem has several. Use "nsga2", or rank the objectives in order.',
      )
  },
  create: (chosen, context, saved) => new Speciated(chosen, context, saved as State | undefined),
})

class Speciated implements Algorithm {
  private readonly settings: Settings
  private readonly context: SearchContext
  private readonly firstThreshold: number
  private readonly state: State
  /** From `ask` to `tell`: by place in the population, those who live on, and the species of each member whose species does. */
  private kept = new Set<number>()
  private homes: (Species | undefined)[] = []

  constructor(chosen: Settings, context: SearchContext, saved: State | undefined) {
    this.settings = chosen
    this.context = context
    this.firstThreshold = chosen.threshold ?? (context.representation.compatibility ? 3 : 0.3)
    this.state = saved ?? { threshold: this.firstThreshold, improvedAt: 0, species: [] }
  }

  ask(population: readonly Individual[], generation: number): Individual[] {
    const { settings, context } = this
    this.kept = new Set()
    this.homes = []
    if (population.length === 0) return founders(context, settings.population)
    const places = placesIn(population)
    const placeOf = ({ id }: Individual): number => places.get(id) as number
    const all = this.restore(population, places)
    const breeding = this.stillBreeding(all, generation)
    this.homes = population.map(() => undefined)
    for (const species of breeding)
      for (const member of species.members) this.homes[placeOf(member)] = species

    const odds = fitnessOdds({ ...context, population })
    // Each member's fitness is divided among its species, so a species claims its mean.
    const claims = breeding.map(
      ({ members }) => members.reduce((total, member) => total + odds[placeOf(member)], 0) / members.length,
    )
    // The best species is sure of one place, for the best of all.
    const sizes = apportion(settings.population - 1, claims)
    sizes[0]++
    const pools = breeding.map(({ members }) =>
      members.slice(0, Math.max(1, Math.round((1 - settings.kill) * members.length))),
    )
    return breeding.flatMap(({ members }, index) => {
      const elites =
        members.length >= settings.largeSpecies ? settings.elites : Number(index === 0 && settings.elites > 0)
      const staying = Math.min(
        sizes[index],
        Math.max(elites, settings.keepSurvivors ? pools[index].length : 0),
      )
      for (const member of members.slice(0, staying)) this.kept.add(placeOf(member))
      return this.breed(population, pools, index, sizes[index] - staying)
    })
  }

  tell(population: readonly Individual[], scored: readonly Individual[], generation: number): Individual[] {
    const { settings, context, state, kept, homes } = this
    const { ranking, random } = context
    const living = [...scored, ...[...kept].map((place) => population[place])]
    // Where operators found too little to do, the best of the old generation make up the numbers.
    for (let place = 0; living.length < settings.population && place < population.length; place++)
      if (!kept.has(place)) living.push(population[place])
    const next = ranking.sort(living).slice(0, settings.population)

    const niches = new Map<Species | undefined, Niche>()
    for (const species of [...new Set(homes)]
      .filter((home) => home !== undefined)
      .sort((a, b) => a.id - b.id)) {
      const representative = random.pick(species.members)?.genome
      // One that has come near an older species joins it. Members try their own first, and would else never leave.
      const older = [...niches.values()].find((niche) => this.isNear(niche.representative, representative))
      niches.set(species, older ?? { species: { ...species, members: [] }, representative })
    }
    const byId = new Map(population.map(({ id }, place) => [id, niches.get(homes[place])]))
    const all = this.sort(
      [...new Set(niches.values())],
      next,
      generation,
      ({ id, parents }) => byId.get(id) ?? byId.get(parents[0]),
    )
    this.remember(all, next[0], generation)
    if (settings.species > 0) {
      const moved = state.threshold * THRESHOLD.step ** Math.sign(all.length - settings.species)
      state.threshold = Math.min(
        this.firstThreshold * THRESHOLD.range,
        Math.max(this.firstThreshold / THRESHOLD.range, moved),
      )
    }
    return next
  }

  adopt(population: readonly Individual[], newcomers: readonly Individual[], generation: number): void {
    const places = placesIn(population)
    const niches = this.restore(population, places).map((species) => ({
      species,
      representative: species.members[0].genome,
    }))
    // A threshold that suited the old species would keep a brood in one for many generations.
    if (niches.length === 0) this.state.threshold = this.firstThreshold
    const all = this.sort(niches, newcomers, generation, () => undefined)
    for (const { members } of all) members.sort(byPlace(places))
    this.remember(all, population[0], generation)
  }

  maySurvive(place: number): boolean {
    return this.kept.has(place)
  }

  gauges(): Record<string, number> {
    // With no prototype it is a plain dictionary, and V8 makes no new class for each set of species.
    const gauges: Record<string, number> = Object.create(null)
    for (const { id, members } of this.state.species) gauges[`species ${id}`] = members.length
    gauges.threshold = Number(this.state.threshold.toPrecision(4))
    return gauges
  }

  save(): State {
    return this.state
  }

  private remember(all: readonly Species[], best: Individual, generation: number): void {
    for (const species of all) this.noteRecord(species, species.members[0], generation)
    this.noteRecord(this.state, best, generation)
    this.state.species = all.map((species) => ({ ...species, members: species.members.map(({ id }) => id) }))
  }

  /** The remembered species that still have members, the best first. */
  private restore(population: readonly Individual[], places: Places): Species[] {
    const all = this.state.species.flatMap((saved): Species[] => {
      const members: Individual[] = []
      for (const id of saved.members) if (places.has(id)) members.push(population[places.get(id) as number])
      return members.length > 0 ? [{ ...saved, members }] : []
    })
    const order = byPlace(places)
    return all.sort((one, other) => order(one.members[0], other.members[0]))
  }

  private sort(
    niches: Niche[],
    individuals: readonly Individual[],
    generation: number,
    homeOf: (individual: Individual) => Niche | undefined,
  ): Species[] {
    sortInto(niches, individuals, {
      homeOf,
      isNear: (first, second) => this.isNear(first, second),
      found: () => ({
        id: this.context.counters.next('species', 0),
        members: [],
        record: undefined,
        improvedAt: generation,
      }),
    })
    return niches.map(({ species }) => species).filter(({ members }) => members.length > 0)
  }

  private isNear(first: unknown, second: unknown): boolean {
    const { compatibility, distance } = this.context.representation
    const apart = compatibility
      ? compatibility(first, second, this.settings.compatibility)
      : distance(first, second)
    return apart < this.state.threshold
  }

  private stillBreeding(all: readonly Species[], generation: number): Species[] {
    const { stagnation, refocus } = this.settings
    const stalled = generation - 1 - this.state.improvedAt
    if (refocus > 0 && stalled > 0 && stalled % refocus === 0) return all.slice(0, SPARED)
    return all.filter(
      ({ improvedAt }, place) => place < SPARED || stagnation === 0 || generation - improvedAt <= stagnation,
    )
  }

  private breed(
    population: readonly Individual[],
    pools: readonly Individual[][],
    own: number,
    count: number,
  ): Individual[] {
    const { context, settings } = this
    const { random } = context
    let calls = 0
    const nextParent = (): Individual => {
      const isStranger = calls++ > 0 && pools.length > 1 && random.chance(settings.interspecies)
      return random.pick(pools[isStranger ? random.other(pools.length, own) : own]) as Individual
    }
    const variation: SearchContext['variation'] = (breeding, litter) => {
      calls = 0
      context.variation(breeding, litter)
    }
    return children({ ...context, variation }, population, nextParent, count)
  }

  private noteRecord(
    holder: Pick<Species, 'record' | 'improvedAt'>,
    best: Individual,
    generation: number,
  ): void {
    const { signs } = this.context.ranking
    const { record } = holder
    if (!best.isSound) return
    const first = record ? best.fitness.findIndex((value, objective) => value !== record[objective]) : 0
    if (record && !(signs[first] * best.fitness[first] < signs[first] * record[first])) return
    holder.record = best.fitness
    holder.improvedAt = generation
  }
}
