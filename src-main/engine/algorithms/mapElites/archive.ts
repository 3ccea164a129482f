// The population is the map: the best individual of each cell. Only what the founders settled is saved beside it.
import type { Individual } from '../../individual.ts'
import { children, founders } from '../breeding.ts'
import type { Algorithm, SearchContext } from '../definition.ts'
import { readerOf, type Axis } from './axes.ts'
import { cellCount, endsOf, locator, rangeOf, type Settled } from './grid.ts'
import { rangeAround } from './ranges.ts'

interface Settings {
  axes: Axis[]
  lambda: number
  initial: number
}

export class Archive implements Algorithm {
  readonly judgesNewcomers = true
  private readonly settings: Settings
  private readonly context: SearchContext
  private readonly settled: Settled
  private readonly valuesOf: (individual: Individual) => number[]
  /** By cell, and the population that they were given out as. */
  private elites = new Map<number, Individual>()
  private population: readonly Individual[] | undefined
  private advancedAt = -1

  constructor(settings: Settings, context: SearchContext, settled: Settled = {}) {
    this.settings = settings
    this.context = context
    this.settled = { ...settled }
    this.valuesOf = readerOf(settings.axes, context.goals)
  }

  ask(population: readonly Individual[]): Individual[] {
    const { context, settings } = this
    if (population.length === 0) return founders(context, settings.initial)
    const anyMember = (): Individual => context.random.pick(population) as Individual
    return children(context, population, anyMember, settings.lambda)
  }

  tell(population: readonly Individual[], scored: readonly Individual[], generation: number): Individual[] {
    const { ranking } = this.context
    const all = [...population, ...scored]
    this.settleRanges(all)
    // After a pause the members find their cells again; after a change of axes, they compete for new ones.
    const isKnown = population === this.population && this.elites.size > 0
    if (!isKnown) this.elites = new Map()
    const losers = new Set<Individual>()
    if (!isKnown) this.place(population, losers)
    if (this.place(scored, losers)) this.advancedAt = generation
    // Until some design holds a cell, the nearest misses breed.
    const next =
      this.elites.size > 0
        ? ranking.sort(all.filter((individual) => !losers.has(individual)))
        : ranking.sort(all).slice(0, this.settings.lambda)
    if (this.elites.size > 0) this.settled.baseline ??= this.baselineOf(next)
    return (this.population = next)
  }

  hasAdvanced(generation: number): boolean {
    return this.advancedAt === generation
  }

  gauges(): Record<string, number> {
    const { elites, settled } = this
    const [sign] = this.context.ranking.signs
    let quality = 0
    // In the population's order, so that a pause cannot change the rounding.
    for (const { fitness } of elites.size > 0 ? (this.population ?? []) : []) {
      const lead = sign * (settled.baseline - fitness[0])
      if (lead > 0 && lead < Infinity) quality += lead
    }
    return { filled: elites.size, cells: cellCount(this.settings.axes), quality, ...settled }
  }

  save(): Settled {
    return { ...this.settled }
  }

  /** Whether any of them filled a cell or beat its elite. Those left with no cell join `losers`. */
  private place(individuals: readonly Individual[], losers: Set<Individual>): boolean {
    const { ranking, identity } = this.context
    const { axes } = this.settings
    const locate = locator(axes, this.settled)
    let hasGained = false
    for (const individual of individuals) {
      const bins = individual.isSound ? locate(this.valuesOf(individual)) : undefined
      if (!bins) {
        losers.add(individual)
        continue
      }
      const cell = bins[0] + axes[0].bins * (bins[1] ?? 0)
      const holder = this.elites.get(cell)
      const order = holder ? ranking.compare(individual, holder) : -1
      // An equal takes the cell unless it is a clone, which lets a line cross plateaus.
      const wins = order < 0 || (order === 0 && identity(individual) !== identity(holder as Individual))
      if (wins) this.elites.set(cell, individual)
      if (holder) losers.add(wins ? holder : individual)
      hasGained ||= order < 0
    }
    return hasGained
  }

  private settleRanges(individuals: readonly Individual[]): void {
    const { axes } = this.settings
    if (axes.every((axis) => rangeOf(axis, this.settled))) return
    const values = individuals.filter(({ failure }) => failure === undefined).map(this.valuesOf)
    axes.forEach((axis, index) => {
      if (rangeOf(axis, this.settled)) return
      const range = rangeAround(
        values.map((each) => each[index]),
        axis.bins,
      )
      if (range) endsOf(axis).forEach((name, end) => (this.settled[name] = range[end]))
    })
  }

  /** Quality counts from 0 where it can, so that runs compare; otherwise from the worst of the first map. */
  private baselineOf(elites: readonly Individual[]): number {
    const worst = elites.findLast(({ fitness }) => Number.isFinite(fitness[0]))?.fitness[0] ?? 0
    return this.context.ranking.signs[0] < 0 ? Math.min(0, worst) : Math.max(0, worst)
  }
}
