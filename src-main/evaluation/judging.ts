// Scoring by an evaluator that runs inside the engine.
import type { Cost } from '#engine/evolution.ts'
import { trialSeeds } from '#engine/goals.ts'
import type { Individual } from '#engine/individual.ts'
import type { Judge, Model } from '#engine/model.ts'
import type { Scoring } from './scorer.ts'

/** Scores one generation's candidates, one at a time. */
export class Judging {
  readonly cost: Cost = { evaluations: 0, cacheHits: 0, failed: 0, hasWorked: false }
  private readonly scoring: Scoring
  /** Only the living and this generation are remembered, so that a resumed run remembers just the same. */
  private readonly known = new Map<string | number, Individual>()
  private readonly parents: ReadonlyMap<number, Individual> | undefined

  /** Candidates are only fitted to the table if they are being bred from a `population`. */
  constructor(scoring: Scoring, population?: readonly Individual[]) {
    const { project, search } = scoring.plan
    this.scoring = scoring
    if (!population) return
    if (!project.noise) for (const member of population) this.remember(member)
    if (search.localSearch.fit) this.parents = new Map(population.map((member) => [member.id, member]))
  }

  score(candidate: Individual): void {
    const { cost, scoring } = this
    const { goals, representation, project } = scoring.plan
    if (!goals.screen(candidate)) return
    const twin = this.known.get(representation.identity(candidate.genome, false))
    if (twin) {
      cost.cacheHits++
      candidate.measures = twin.measures
      return goals.score(candidate)
    }
    if (this.fit(candidate) && !goals.screen(candidate)) return
    const judge = scoring.plan.judge as Judge
    const model = representation.model?.(candidate.genome) as Model
    if (project.noise) {
      const seeds = trialSeeds(scoring.seed, candidate.id, project.noise.trials)
      goals.scoreTrials(
        candidate,
        seeds.map((seed) => ({ seed, measures: judge.measure(model, seed) })),
      )
    } else {
      candidate.measures = judge.measure(model)
      goals.score(candidate)
      this.remember(candidate)
    }
    cost.evaluations += project.noise?.trials ?? 1
    if (candidate.failure === undefined) cost.hasWorked = true
    else cost.failed++
  }

  private fit(candidate: Individual): boolean {
    const { search, representation } = this.scoring.plan
    if (
      !this.parents ||
      !candidate.isOpenToTuning ||
      !representation.adjustable?.read(candidate.genome).length
    )
      return false
    const rival = this.parents.get(candidate.parents[0])?.measures?.mse ?? Infinity
    const tuned = search.localSearch.fit?.(candidate.genome, rival)
    candidate.genome = tuned?.genome
    this.cost.evaluations += tuned?.passes ?? 0
    return true
  }

  private remember(individual: Individual): void {
    if (individual.measures)
      this.known.set(this.scoring.plan.representation.identity(individual.genome, false), individual)
  }
}
