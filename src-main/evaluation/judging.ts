// Scoring by an evaluator that runs inside the engine.
import type { Cost } from '#engine/evolution.ts'
import { trialSeeds } from '#engine/goals.ts'
import type { Individual } from '#engine/individual.ts'
import { judged } from '#engine/plan.ts'
import type { Scoring } from './scorer.ts'

/** Scores one generation's candidates, one at a time. */
export class Judging {
  readonly cost: Cost = { evaluations: 0, cacheHits: 0, failed: 0, hasWorked: false }
  private readonly scoring: Scoring
  /** Only the living are remembered, so that a resumed run remembers just the same. */
  private readonly living: Map<number, Individual> | undefined
  private readonly identities = new Map<Individual, unknown>()

  /** Candidates are only fitted to the table if they are being bred from a `population`. */
  constructor(scoring: Scoring, population?: readonly Individual[]) {
    this.scoring = scoring
    this.living = population && new Map()
    for (const member of population ?? []) this.living?.set(member.id, member)
  }

  score(candidate: Individual): void {
    const { cost, scoring } = this
    const { goals, representation, project } = scoring.plan
    if (!goals.screen(candidate)) return
    const parent = this.living?.get(candidate.parents[0])
    if (
      parent?.measures &&
      !project.noise &&
      representation.identity(candidate.genome, false) === this.identityOf(parent)
    ) {
      cost.cacheHits++
      candidate.measures = parent.measures
      return goals.score(candidate)
    }
    if (this.fit(candidate, parent) && !goals.screen(candidate)) return
    if (project.noise) {
      const seeds = trialSeeds(scoring.seed, candidate.id, project.noise.trials)
      goals.scoreTrials(
        candidate,
        seeds.map((seed) => ({ seed, measures: judged(scoring.plan, candidate.genome, seed) })),
      )
    } else {
      candidate.measures = judged(scoring.plan, candidate.genome)
      goals.score(candidate)
    }
    cost.evaluations += project.noise?.trials ?? 1
    if (candidate.failure === undefined) cost.hasWorked = true
    else cost.failed++
  }

  private identityOf(parent: Individual): unknown {
    if (!this.identities.has(parent))
      this.identities.set(parent, this.scoring.plan.representation.identity(parent.genome, false))
    return this.identities.get(parent)
  }

  private fit(candidate: Individual, parent: Individual | undefined): boolean {
    const { search, representation } = this.scoring.plan
    const { fit } = search.localSearch
    if (
      !fit ||
      !this.living ||
      !candidate.isOpenToTuning ||
      !representation.adjustable?.read(candidate.genome).length
    )
      return false
    const { genome, passes } = fit(candidate.genome, parent?.measures?.mse ?? Infinity)
    candidate.genome = genome
    this.cost.evaluations += passes
    return true
  }
}
