// Finding and ordering runs. SQLite knows neither the case of most letters nor which runs' processes have died.
import type { ListedRun, RunList, RunQuery, RunSort } from '#shared/subjects/savedRuns.ts'
import type { Database } from '../database.ts'
import { RUN_BYTES } from '../upkeep/diskUse.ts'
import { PARTIAL, RUN_COLUMNS, summaryOf, type RunRow } from './runs.ts'

/** Made when it is first needed, which is slow. */
let collator: Intl.Collator | undefined
const folded = (text: string): string => text.normalize('NFKC').toLowerCase()

function readRuns(database: Database): ListedRun[] {
  return database
    .all<RunRow & { size: number; experiment: number | null; experiment_name: string; variant: string }>(
      `SELECT ${RUN_COLUMNS}, ${RUN_BYTES} AS size, experiment, experiments.name AS experiment_name, variant
       FROM runs LEFT JOIN experiment_runs ON run = runs.id LEFT JOIN experiments ON experiments.id = experiment
       WHERE runs.status != '${PARTIAL}' ORDER BY runs.id DESC`,
    )
    .map((row) =>
      Object.assign(summaryOf(row), {
        bytes: row.size,
        isPruned: row.pruned_before > 0,
        deletedAt: row.deleted_at,
        experiment:
          row.experiment === null
            ? null
            : { id: row.experiment, name: row.experiment_name, variant: row.variant },
      }),
    )
}

function matches(
  { run, name, note, status, tags, experiment }: ListedRun,
  words: readonly string[],
): boolean {
  const text = folded([name, note, status, ...tags, experiment?.name, experiment?.variant].join('\n'))
  return words.every((word) => word === `${run}` || word === `#${run}` || text.includes(word))
}

/** Nothing for a run that has no such value, which comes last whichever way the sort goes. */
function keyOf(run: ListedRun, sort: RunSort): string | number | undefined {
  if (sort === 'best')
    return run.bestFitness ? run.bestFitness[0] * (run.objectives[0].goal === 'maximize' ? -1 : 1) : undefined
  if (sort === 'name') return `${run.name}\n${run.experiment?.variant ?? ''}`
  if (sort === 'deleted') return run.deletedAt ?? undefined
  return sort === 'started' ? Date.parse(run.createdAt) : run[sort]
}

export function listRuns(database: Database, query: RunQuery, offset = 0, limit = Infinity): RunList {
  const { search, tag, sort, descending, deleted } = query
  const words = folded(search).split(/\s+/).filter(Boolean)
  const all = readRuns(database)
  const shown = all.filter(({ deletedAt }) => (deletedAt !== null) === deleted)
  const rows = shown
    .filter((run) => (!tag || run.tags.includes(tag)) && (words.length === 0 || matches(run, words)))
    .map((run) => ({ run, key: keyOf(run, sort) }))
    .sort(({ key: first }, { key: second }) => {
      if (first === undefined || second === undefined)
        return Number(first === undefined) - Number(second === undefined)
      const order =
        typeof first === 'string'
          ? (collator ??= new Intl.Collator('en', { numeric: true })).compare(first, String(second))
          : first - Number(second) || 0
      return descending ? -order : order
    })
  return {
    rows: rows.slice(offset, offset + limit).map(({ run }) => run),
    total: rows.length,
    unfiltered: shown.length,
    tags: [...new Set(shown.flatMap(({ tags }) => tags))].sort(
      (collator ??= new Intl.Collator('en', { numeric: true })).compare,
    ),
    deleted: deleted ? shown.length : all.length - shown.length,
    bytes: database.bytes,
  }
}
