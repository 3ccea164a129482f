import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import type { IndividualRecord, RunDetails } from '#shared/runs.ts'
import type { Database } from '#store/database.ts'
import { findEvaluation } from '#store/evaluations.ts'
import { HistoryReader } from '#store/historyReader.ts'
import { getProjectSource, getRun } from '#store/runs.ts'
import { LoadedProject } from './projects.ts'

/** A run, live or not, opened with the project that it stored rather than the file on disk. */
export class SavedRun {
  readonly run: number
  readonly loaded: LoadedProject
  readonly plan: Plan
  readonly history: HistoryReader
  private readonly database: Database

  constructor(database: Database, run: number) {
    const { file, search } = getRun(database, run)
    this.database = database
    this.run = run
    this.loaded = new LoadedProject(file, getProjectSource(database, run), search)
    this.plan = this.loaded.requirePlan()
    this.history = new HistoryReader(database, run, this.plan.representation)
  }

  details(): RunDetails {
    return getRun(this.database, this.run)
  }

  record(individual: Individual): IndividualRecord {
    const { id, generation, genome, operator, parents, fitness, measures, failure } = individual
    const { representation, goals } = this.plan
    const text = representation.print(genome)
    return {
      id,
      generation,
      operator,
      parents: [...parents],
      fitness: fitness.map((value) => (Number.isNaN(value) ? null : value)),
      text,
      size: representation.size(genome),
      age: this.history.age(id, this.details().generations),
      measures: measures ?? {},
      brokenRules: goals.brokenRules(individual),
      failure: failure ?? null,
      errorOutput: findEvaluation(this.database, this.run, text, generation)?.errorOutput ?? '',
    }
  }

  /** The latest population's non-dominated individuals. */
  front(): Individual[] {
    const { generations, individuals } = this.details()
    const members = individuals > 0 ? this.history.members(generations) : []
    return this.plan.ranking.front(members.map((id) => this.history.individual(id)))
  }
}
