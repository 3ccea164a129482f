import type { Algorithm, SearchContext, Verdict } from './algorithms/definition.ts'
import { withIslands, type IslandSettings } from './algorithms/islands.ts'
import { Counters } from './counters.ts'
import { findAll, Individual } from './individual.ts'
import type { Plan } from './plan.ts'
import { Random } from './random.ts'
import { selectors } from './selection/index.ts'
import { Tuning, type TuningState } from './tuning.ts'

/** A run's counters at the end of a generation. */
export interface Progress {
  /** The latest complete generation: 0 is the starting population, and -1 comes before it. */
  generation: number
  individuals: number
  evaluations: number
  cacheHits: number
  failures: number
  /** The generation that last improved on all before it. */
  improvedAt: number
  /** Generations in a row that neither evaluated nor improved anything. */
  idleGenerations: number
  /** Whether any evaluation has ever succeeded. */
  hasWorked: boolean
  /** Evaluations that failed since the last generation in which one succeeded, and the first's individual. */
  failureStreak: number
  firstFailure?: number
  /** Failures before this generation count against nothing. */
  forgivenAt: number
}

/** What scoring a generation cost, and how its evaluations went. Cache hits say nothing about that. */
export interface Cost {
  evaluations: number
  cacheHits: number
  failed: number
  hasWorked: boolean
}

/** With the individuals that it names, all it takes to go on exactly as if there had been no pause. */
export interface Checkpoint {
  progress: Progress
  random: number[]
  algorithm: unknown
  /** Absent if it is to be learnt afresh. */
  tuning?: TuningState
  counters?: Record<string, number>
  population: number[]
  best?: number
  reached: (readonly number[])[]
  /** The algorithm has no state that fits this population, and founds its own on copies of it. */
  isHandedOver?: boolean
}

export interface Generation {
  born: readonly Individual[]
  /** The survivors, best first. */
  population: readonly Individual[]
  best: Individual
  progress: Progress
  /** What the search says of itself, if anything. */
  gauges?: Record<string, number>
}

/** Where a run begins: at a checkpoint, or with any genomes that the user gave. */
export type Origin = { checkpoint: Checkpoint; find(id: number): Individual } | { given: unknown[] }

const MOST_REMEMBERED = 2000

const NO_PROGRESS: Progress = {
  generation: -1,
  individuals: 0,
  evaluations: 0,
  cacheHits: 0,
  failures: 0,
  improvedAt: 0,
  idleGenerations: 0,
  hasWorked: false,
  failureStreak: 0,
  forgivenAt: 0,
}

/** The run loop's state: ask for a generation, have it scored anywhere, and tell the result. */
export class Evolution {
  readonly plan: Plan
  readonly seed: number
  progress = NO_PROGRESS
  population: readonly Individual[] = []
  /** The earliest of the highest-ranking individuals so far; with rescoring, by the latest scores. It may be unsound. */
  best: Individual | undefined
  private readonly random: Random
  private readonly algorithm: Algorithm
  private readonly tuning: Tuning
  private readonly counters: Counters
  /** The places in the population whose members are being scored again, as the last candidates. */
  private rescored: number[] = []
  private firstRescored = 0
  /** The last candidates of the next generation: individuals made by hand. */
  private newcomers: Individual[] = []
  /** Fitnesses that once added to the front. One that was crowded out is no news when it is found again. */
  private reached: (readonly number[])[] = []

  constructor(plan: Plan, seed: number, origin: Origin = { given: [] }) {
    const saved = 'checkpoint' in origin ? origin : undefined
    const given = 'given' in origin ? origin.given.map((genome) => new Individual(genome, 'given', [])) : []
    this.plan = plan
    this.seed = seed
    this.random = new Random(saved?.checkpoint.random ?? seed)
    const { project, representation, ranking, search, goals } = plan
    const identity = ({ genome }: Individual): string | number =>
      representation.identity(genome, goals.seesStructure)
    this.tuning = new Tuning(search.settings, ranking, saved?.checkpoint.tuning)
    this.counters = new Counters(saved?.checkpoint.counters)
    const context = {
      project,
      representation,
      ranking,
      goals,
      given,
      identity,
      variation: search.variation,
      random: this.random,
      tuning: this.tuning,
      counters: this.counters,
      selectors: [...selectors, ...plan.additions.selectors],
    }
    const {
      progress = NO_PROGRESS,
      population = [],
      best,
      reached = [],
      algorithm,
      isHandedOver,
    } = saved?.checkpoint ?? {}
    const members = saved ? findAll(population, (id) => saved.find(id)) : []
    if (isHandedOver)
      for (const { genome, id } of members) given.push(new Individual(genome, 'carry-over', [id]))
    const create = (within: SearchContext, state?: unknown): Algorithm =>
      search.algorithm.create(search.settings, within, state)
    const islands = search.settings.islands as IslandSettings | undefined
    this.algorithm =
      islands && islands.count > 1
        ? withIslands(islands, context, create, members, algorithm)
        : create(context, algorithm)
    this.reached = reached
    this.progress = progress
    this.population = isHandedOver ? [] : members
    this.best = best === undefined ? undefined : saved?.find(best)
  }

  /** Every `ask` is followed by one `tell`; if that cannot be, go back to the last checkpoint. */
  ask(): Individual[] {
    const generation = this.progress.generation + 1
    const { isWaiting } = this
    const candidates = isWaiting ? [] : this.algorithm.ask(this.population, generation)
    if (this.plan.project.noise?.rescore && !isWaiting) {
      this.rescored = [...this.population.keys()].filter(
        (place) => this.algorithm.maySurvive?.(place) ?? true,
      )
      const again = this.rescored.map((place) => this.population[place])
      // The best may have left the population, at a restart say, and must go on proving itself.
      if (this.best && !again.some(({ id }) => id === this.best?.id)) again.push(this.best)
      this.firstRescored = candidates.length
      for (const { genome, id } of again) candidates.push(new Individual(genome, 'rescore', [id]))
    }
    candidates.push(...this.newcomers)
    return this.enrol(candidates)
  }

  /** Whether `propose` and `enrol` may take the place of `ask`. Founders and newcomers come as a whole generation. */
  get mayStream(): boolean {
    return (
      this.plan.search.algorithm.isAsynchronous === true &&
      this.population.length > 0 &&
      this.newcomers.length === 0
    )
  }

  /** Candidates with no place in the history yet. */
  propose(): Individual[] {
    return this.algorithm.ask(this.population, this.progress.generation + 1)
  }

  /** Numbers the candidates of the next `tell`. */
  enrol(candidates: Individual[]): Individual[] {
    const generation = this.progress.generation + 1
    for (let index = 0; index < candidates.length; index++) {
      candidates[index].id = this.progress.individuals + index + 1
      candidates[index].generation = generation
    }
    return candidates
  }

  tell(born: readonly Individual[], cost: Cost): Generation {
    const before = this.progress
    const generation = before.generation + 1
    const hasNews = this.noteBest(born)
    if (!this.isWaiting) this.tuning.learn(this.population, born)
    let failures = 0
    for (const individual of born) if (individual.failure !== undefined) failures++
    const firstFailure =
      before.firstFailure ??
      (cost.failed > 0 ? born.find(({ failure }) => failure !== undefined)?.id : undefined)
    if (!this.isWaiting)
      this.selectSurvivors(
        this.newcomers.length > 0 ? born.slice(0, -this.newcomers.length) : born,
        generation,
      )
    this.seatNewcomers(generation)
    const improved = hasNews || this.algorithm.hasAdvanced?.(generation)
    this.best = this.algorithm.favourite?.() ?? this.best
    this.progress = {
      generation,
      individuals: before.individuals + born.length,
      evaluations: before.evaluations + cost.evaluations,
      cacheHits: before.cacheHits + cost.cacheHits,
      failures: before.failures + failures,
      improvedAt: improved ? generation : before.improvedAt,
      idleGenerations: improved || cost.evaluations > 0 ? 0 : before.idleGenerations + 1,
      hasWorked: before.hasWorked || cost.hasWorked,
      failureStreak: cost.hasWorked ? 0 : before.failureStreak + cost.failed,
      firstFailure: cost.hasWorked ? undefined : firstFailure,
      forgivenAt: before.forgivenAt,
    }
    const [tuned, own] = [this.tuning.gauges(), this.algorithm.gauges?.()]
    const gauges = tuned && own ? { ...tuned, ...own } : (tuned ?? own)
    return {
      born,
      population: this.population,
      best: this.best as Individual,
      progress: this.progress,
      gauges,
    }
  }

  get hasConverged(): boolean {
    return this.newcomers.length === 0 && this.isSpent
  }

  /** Has a genome scored with the next generation, and join the population whatever its score. Copies and mutants replace all of it. */
  welcome(genome: unknown, parent: number, operator = 'edit'): void {
    this.newcomers.push(new Individual(genome, operator, [parent]))
  }

  heed(verdict: Verdict): void {
    this.algorithm.heed?.(verdict)
  }

  /** Clears the counts that make a run give up, so that it can try again. */
  forgive(): void {
    this.progress = {
      ...this.progress,
      idleGenerations: 0,
      failureStreak: 0,
      forgivenAt: this.progress.generation + 1,
    }
  }

  checkpoint(): Checkpoint {
    return {
      progress: this.progress,
      random: this.random.save(),
      algorithm: this.algorithm.save?.(),
      tuning: this.tuning.save(),
      counters: this.counters.save(),
      population: this.population.map(({ id }) => id),
      best: this.best?.id,
      reached: this.reached,
    }
  }

  /** Asked for more, a search that has converged would start afresh. It sits out the generation that brings newcomers, as any does for a brood. */
  private get isWaiting(): boolean {
    return this.newcomers.length > 0 && (this.isSpent || this.isBroodComing)
  }

  private get isBroodComing(): boolean {
    return this.newcomers.some(({ operator }) => operator !== 'edit')
  }

  /** A search that is yet to be founded has nothing to try either, but is not at its end. */
  private get isSpent(): boolean {
    return this.population.length > 0 && (this.algorithm.hasConverged?.() ?? false)
  }

  private selectSurvivors(born: readonly Individual[], generation: number): void {
    if (!this.plan.project.noise?.rescore) {
      this.population = this.algorithm.tell(this.population, born, generation)
      return
    }
    const children = this.firstRescored
    const renewed = [...this.population]
    this.rescored.forEach((place, index) => (renewed[place] = born[children + index]))
    this.population = this.algorithm.tell(renewed, born.slice(0, children), generation)
    const outsider = born.at(children + this.rescored.length)
    this.best =
      outsider && this.plan.ranking.compare(outsider, this.population[0]) <= 0 ? outsider : this.population[0]
  }

  /** They take the places of the worst, though only a brood takes that of the best. */
  private seatNewcomers(generation: number): void {
    const { newcomers, population } = this
    if (newcomers.length === 0) return
    const staying = this.isBroodComing ? 0 : Math.max(1, population.length - newcomers.length)
    this.population = this.algorithm.judgesNewcomers
      ? this.algorithm.tell(population, newcomers, generation)
      : this.plan.ranking.sort([...population.slice(0, staying), ...newcomers])
    // With rescoring, the best has just been chosen again without them.
    for (const newcomer of newcomers)
      if (this.plan.ranking.compare(newcomer, this.best as Individual) < 0) this.best = newcomer
    this.algorithm.adopt?.(this.population, newcomers, generation)
    this.newcomers = []
  }

  /** Whether any newborn beats the best so far or, in a Pareto problem, adds to the front. */
  private noteBest(born: readonly Individual[]): boolean {
    const { ranking } = this.plan
    const before = this.best
    for (const individual of born) {
      if (!this.best || ranking.compare(individual, this.best) < 0) this.best = individual
    }
    // Rescoring changes the best all the time; there only a score never reached before is progress.
    const isRescoring = this.plan.project.noise?.rescore && this.best?.isSound
    const hasNewBest = this.best !== before && !isRescoring
    if (!ranking.isPareto && !isRescoring) return hasNewBest
    const isNews = ({ isSound, fitness }: Individual): boolean =>
      isSound &&
      !this.population.some((member) => member.isSound && ranking.covers(member.fitness, fitness)) &&
      !this.reached.some((known) => ranking.covers(known, fitness))
    // Remembering costs more than formulas do, so it is left out where no stop rule could tell.
    const { project, stop, judge } = this.plan
    if (stop.stagnation === undefined && (judge || !project.evaluator)) return hasNewBest || born.some(isNews)
    const news = born.filter(isNews).map(({ fitness }) => fitness)
    const standing = this.reached.filter((known) => !news.some((fitness) => ranking.covers(fitness, known)))
    this.reached = standing.concat(news).slice(-MOST_REMEMBERED)
    return hasNewBest || news.length > 0
  }
}
