// Where a run stood after so many evaluations, for comparing it with others.
import type { RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '../database.ts'
import { tableFingerprint } from '../tables/datasets.ts'
import { RecordReader } from './historyReader.ts'
import { pluginDigests } from '../tables/plugins.ts'

interface StandingRow {
  generation: number
  evaluations: number
  best: number
  value: number | null
}

/** A live run is seen as `details` has it, however far it has gone since. */
export class RunStandings {
  readonly details: RunDetails
  readonly project: Readonly<Record<string, unknown>>
  readonly firstEvaluations: number
  readonly origin: number
  readonly hasChangedSearch: boolean
  readonly evaluatorFingerprint: string | null
  readonly tableFingerprint: string | null
  readonly plugins: ReadonlyMap<string, string>
  private readonly database: Database
  private readonly column: 'best' | 'best_so_far'
  /** Whether the best outlasts the population, and gets no worse. */
  private readonly keepsBest: boolean

  constructor(database: Database, details: RunDetails, project: Readonly<Record<string, unknown>>) {
    this.database = database
    this.details = details
    this.project = project
    this.column = details.isPareto ? 'best' : 'best_so_far'
    this.keepsBest = !details.isPareto && !(project.noise as { rescore?: boolean } | undefined)?.rescore
    const facts = database.get(
      `WITH RECURSIVE forks (id) AS (
         SELECT @run UNION SELECT forked_from FROM runs JOIN forks USING (id) WHERE forked_from IS NOT NULL)
       SELECT (SELECT min(id) FROM forks) AS origin,
         (SELECT min(evaluations) FROM generations WHERE run = @run) AS first,
         (SELECT evaluator_fingerprint FROM runs WHERE id = @run) AS fingerprint,
         EXISTS (SELECT 1 FROM settings_changes WHERE run = @run AND setting = 'search') AS changed`,
      { run: details.run },
    ) as { origin: number; first: number | null; fingerprint: string | null; changed: number }
    this.origin = facts.origin
    this.firstEvaluations = facts.first ?? 0
    this.evaluatorFingerprint = facts.fingerprint
    this.tableFingerprint = tableFingerprint(database, details.run)
    this.plugins = pluginDigests(database, details.run)
    this.hasChangedSearch = facts.changed === 1
  }

  standings(evaluations: readonly number[], objective: number): (StandingRow | null)[] {
    const { run, generations: latest } = this.details
    // A generation with no sound member has no figures, though the best so far still stands.
    const rows = this.database.all<StandingRow & { place: number }>(
      `SELECT wanted.key AS place, generation, evaluations, best,
         (SELECT figures.${this.column} FROM generation_fitness AS figures
          WHERE figures.run = @run AND figures.generation ${this.keepsBest ? '<=' : '='} found.generation
            AND objective = @objective
          ORDER BY figures.generation DESC LIMIT 1) AS value
       FROM json_each(@wanted) AS wanted CROSS JOIN generations AS found
       WHERE run = @run AND generation = min(@latest, (
         SELECT generation FROM generations INDEXED BY generations_by_evaluations
         WHERE run = @run AND evaluations <= wanted.value ORDER BY evaluations DESC, generation DESC LIMIT 1))`,
      { run, latest, objective, wanted: JSON.stringify(evaluations) },
    )
    const standings: (StandingRow | null)[] = evaluations.map(() => null)
    for (const row of rows) standings[row.place] = row
    return standings
  }

  firstReaching(objective: number, target: number, from: number, to: number): number | null {
    const { run, objectives } = this.details
    const reaches = `${this.column} ${objectives[objective].goal === 'minimize' ? '<=' : '>='} @target`
    const among =
      'FROM generation_fitness WHERE run = @run AND objective = @objective AND generation BETWEEN @from AND @to'
    const values = { run, objective, target, from, to }
    // What only ever improves need not be read through if it falls short at the end.
    if (this.keepsBest && objective === 0) {
      const last = this.database.get(
        `SELECT ${reaches} AS reaches ${among} ORDER BY generation DESC LIMIT 1`,
        values,
      )
      if (!last?.reaches) return null
    }
    const row = this.database.get<{ evaluations: number }>(
      `SELECT evaluations FROM generations
       WHERE run = @run AND generation = (SELECT generation ${among} AND ${reaches} ORDER BY generation LIMIT 1)`,
      values,
    )
    return row?.evaluations ?? null
  }

  openRecords(): RecordReader {
    return new RecordReader(this.database, this.details.run)
  }
}
