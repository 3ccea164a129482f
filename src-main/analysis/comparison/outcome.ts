// One run as it stood at the end, or at the budget, and what it went through on the way.
import type { Scored } from '#engine/individual.ts'
import { Ranking } from '#engine/ranking.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { Objective } from '#shared/project/schema.ts'
import { relativeOf } from '../history.ts'
import { hypervolume } from '../hypervolume.ts'
import type { Result } from '../statistics/results.ts'
import type { Fitness } from '#shared/subjects/runs.ts'
import { placesIn, signOf, type Entrant, type Records, type Standing } from './entrant.ts'

/** So many generations are searched for the target before giving way. */
const GENERATIONS_AT_ONCE = 50_000

export interface Course {
  /** At each point of the grid. Undefined where pruning has taken what is needed. */
  values: (Result | undefined)[]
  reachedAt: number | null
}

export class Outcome {
  readonly entrant: Entrant
  /** The place of the chosen objective among the run's own. */
  readonly place: number
  /** Null if the budget ends before its first generation does. */
  readonly standing: Standing | null
  /** The evaluations that count: all of them, or the budget. */
  readonly end: number
  private readonly objectives: readonly Objective[]
  private readonly places: number[]

  constructor(entrant: Entrant, objectives: readonly Objective[], objective: number, budget = Infinity) {
    this.entrant = entrant
    this.objectives = objectives
    this.places = placesIn(entrant, objectives)
    this.place = this.places[objective]
    this.end = Math.min(budget, entrant.details.evaluations)
    this.standing = entrant.standings([this.end], this.place)[0]
  }

  get run(): number {
    return this.entrant.details.run
  }

  get value(): Result {
    return this.standing?.value ?? null
  }

  /** Whether pruning has broken up the population that counts. */
  get isPruned(): boolean {
    return this.standing !== null && this.standing.generation < this.entrant.details.prunedBefore
  }

  /** In the comparison's order of objectives. Nothing if it was pruned. */
  front(): { id: number; fitness: number[] }[] | undefined {
    if (this.isPruned) return undefined
    return this.ownFront().map(({ id, fitness }) => ({ id, fitness: this.arranged(fitness) }))
  }

  /** The individual whose value the run has; nothing if there is none, or no longer. */
  best(): { run: number; id: number; fitness: Fitness } | null {
    const { standing, entrant, place, run } = this
    if (!standing || standing.value === null) return null
    let best: Scored | undefined
    if (entrant.details.isPareto) {
      if (!this.isPruned) best = this.ownFront().find(({ fitness }) => fitness[place] === standing.value)
    } else {
      const records = entrant.openRecords()
      if (records.has(standing.best)) best = records.entry(standing.best)
    }
    if (!best) return null
    const { id, fitness } = relativeOf(best)
    return { run, id, fitness: this.places.map((own) => fitness[own] ?? null) }
  }

  async fitnessCourse(grid: readonly number[], target: Result, pacer: Pacer): Promise<Course> {
    const values = this.standingsOn(grid).map((standing) => standing?.value ?? null)
    const last = this.standing?.generation ?? -1
    let reachedAt: number | null = null
    for (let from = 0; target !== null && reachedAt === null && from <= last; from += GENERATIONS_AT_ONCE) {
      const to = Math.min(last, from + GENERATIONS_AT_ONCE - 1)
      reachedAt = this.entrant.firstReaching(this.place, target, from, to)
      if (pacer.isDue(to - from)) await pacer.rest()
    }
    return { values, reachedAt }
  }

  /** A hypervolume can fall, and is dear. The target is sought between the first point that reaches it and the one before. */
  async volumeCourse(
    grid: readonly number[],
    target: Result,
    reference: readonly number[],
    pacer: Pacer,
  ): Promise<Course> {
    const [records, signs] = [this.entrant.openRecords(), this.objectives.map(signOf)]
    const known = new Map<number, Result>()
    const volumeAt = async (standing: Standing | null): Promise<Result | undefined> => {
      if (!standing) return null
      const { generation } = standing
      if (generation < this.entrant.details.prunedBefore) return undefined
      if (!known.has(generation)) {
        // In two objectives, dominated points cost less to sweep over than to find.
        const found =
          signs.length > 2
            ? this.frontIn(records, generation).map(({ fitness }) => fitness)
            : membersOf(records, generation).map((id) => records.soundFitness(id))
        const points = found
          .filter((fitness) => fitness !== undefined)
          .map((fitness) => this.arranged(fitness))
        known.set(generation, points.length > 0 ? hypervolume(points, reference, signs) : null)
        if (pacer.isDue(Infinity)) await pacer.rest()
      }
      return known.get(generation)
    }
    const reaches = (volume: Result | undefined): boolean =>
      target !== null && (volume ?? -Infinity) >= target

    const values: Course['values'] = []
    let [short, enough]: [number, Standing | null] = [-1, null]
    for (const [index, standing] of this.standingsOn(grid).entries()) {
      values.push(await volumeAt(standing))
      if (enough) continue
      if (!reaches(values[index])) {
        short = grid[index]
        continue
      }
      // Narrowed down at once, while the reader still has these blocks.
      enough = standing as Standing
      while (enough.evaluations - short > 1) {
        const middle = Math.floor((short + enough.evaluations) / 2)
        const [probe] = this.standingsOn([middle])
        if (probe && reaches(await volumeAt(probe))) enough = probe
        else short = middle
      }
    }
    return { values, reachedAt: enough?.evaluations ?? null }
  }

  private standingsOn(grid: readonly number[]): (Standing | null)[] {
    const before = grid.filter((evaluations) => evaluations < this.end)
    const standings = this.entrant.standings(before, this.place)
    return grid.map((_, index) => (index < before.length ? standings[index] : this.standing))
  }

  private ownFront(): Scored[] {
    return this.standing ? this.frontIn(this.entrant.openRecords(), this.standing.generation) : []
  }

  private frontIn(records: Records, generation: number): Scored[] {
    const goals = this.entrant.details.objectives.map(({ goal }) => goal)
    return new Ranking(goals, 'pareto').front(membersOf(records, generation).map((id) => records.entry(id)))
  }

  private arranged(fitness: readonly number[]): number[] {
    return this.places.map((place) => fitness[place])
  }
}

/** In order of id, in which they are cheapest to read. */
const membersOf = (records: Records, generation: number): number[] =>
  records.members(generation).sort((first, second) => first - second)
