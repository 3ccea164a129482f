import { relativeOf } from '#analysis/history.ts'
import { findAll, type Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { jobsFor } from '#evaluation/scorer.ts'
import { InputError } from '#shared/problems.ts'
import type { IndividualRecord, RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { getDataset } from '#store/tables/datasets.ts'
import { findEvaluation, type StoredEvaluation } from '#store/tables/evaluations.ts'
import { HistoryReader } from '#store/history/historyReader.ts'
import { getPluginSources } from '#store/tables/plugins.ts'
import { getProjectSource, getRun, isImported } from '#store/tables/runs.ts'
import { LoadedProject } from '../projects/loadedProject.ts'
import { writtenPicture } from '../inspecting/writtenPictures.ts'

export function storedProject(
  database: Database,
  { run, file, search }: Pick<RunDetails, 'run' | 'file' | 'search'>,
  arePluginsInert = false,
): LoadedProject {
  return new LoadedProject(file, getProjectSource(database, run), {
    search,
    dataset: getDataset(database, run),
    plugins: {
      sources: getPluginSources(database, run),
      areInert: arePluginsInert,
      asker: isImported(database, run) ? database : undefined,
    },
    pictures: (plan) => (individual) => writtenPicture(database, run, plan, individual),
  })
}

/** A run, live or not, opened with the project that it stored rather than the file on disk. */
export class SavedRun {
  readonly run: number
  readonly seed: number
  readonly revision: number
  readonly loaded: LoadedProject
  readonly plan: Plan
  readonly history: HistoryReader
  readonly database: Database

  constructor(database: Database, run: number) {
    const { file, search, seed, revision } = getRun(database, run)
    this.revision = revision
    this.seed = seed
    this.database = database
    this.run = run
    this.loaded = storedProject(database, { run, file, search })
    this.plan = this.loaded.requirePlan()
    this.history = new HistoryReader(database, run, this.plan.representation)
  }

  details(): RunDetails {
    return getRun(this.database, this.run)
  }

  /** The best individual's id, or the nearest miss's. */
  leader(): number {
    const { leader, isByEye, favourite } = this.details()
    if (isByEye && favourite === null)
      throw new InputError(`Run ${this.run} is bred by eye, and has no favourite yet. Name an individual.`)
    if (leader === null) throw new InputError(`Run ${this.run} has not completed a generation yet.`)
    return leader
  }

  record(individual: Individual): IndividualRecord {
    const { genome, measures, failure } = individual
    const { id, generation, operator, parents, fitness } = relativeOf(individual)
    const { representation, goals } = this.plan
    const text = representation.print(genome)
    return {
      id,
      generation,
      operator,
      parents,
      fitness,
      text,
      size: representation.size(genome),
      age: this.history.age(id, this.details().generations),
      measures: measures ?? {},
      brokenRules: goals.brokenRules(individual),
      failure: failure ?? null,
      errorOutput: this.errorOutputOf(individual),
    }
  }

  /** The latest population, best first. */
  population(): Individual[] {
    const { generations, individuals } = this.details()
    return individuals > 0
      ? findAll(this.history.members(generations), (id) => this.history.individual(id))
      : []
  }

  errorOutputOf(individual: Individual): string {
    return this.evaluationOf(individual)?.errorOutput ?? ''
  }

  /** Of several trials, the one that failed, or else the first. */
  evaluationOf(individual: Individual): StoredEvaluation | undefined {
    if (!this.loaded.evaluator) return undefined
    const found = jobsFor(this, individual).map(({ key }) =>
      findEvaluation(this.database, this.run, key, individual.generation),
    )
    return found.find((evaluation) => evaluation?.failure) ?? found[0]
  }
}

export type OpenRun = (run: number) => SavedRun

/** Opening a run compiles its project, and the window asks about one run many times in a row. */
export function runOpener(database: Database): OpenRun {
  let latest: SavedRun | undefined
  return (run) =>
    latest?.run === run && latest.revision === getRun(database, run).revision
      ? latest
      : (latest = new SavedRun(database, run))
}
