// Keeping, finding and passing on runs, as the window and the command line both speak of it.
import { z } from 'zod'
import type { Page, RunSummary } from './runs.ts'

export const RUN_FILE_ENDING = '.cultivar-run'
/** How long a deleted run can be restored. */
export const DAYS_KEPT = 30

export const RUN_SORTS = [
  'run',
  'name',
  'status',
  'best',
  'generations',
  'evaluations',
  'seconds',
  'bytes',
  'started',
  'deleted',
] as const
export type RunSort = (typeof RUN_SORTS)[number]

export const runQuerySchema = z.object({
  /** Words, all of which a run must have. */
  search: z.string().default(''),
  tag: z.string().default(''),
  sort: z.enum(RUN_SORTS).default('run'),
  descending: z.boolean().default(true),
  deleted: z.boolean().default(false),
})
export type RunQuery = z.output<typeof runQuerySchema>

export interface ListedRun extends RunSummary {
  /** About how much of the database it takes. */
  bytes: number
  isPruned: boolean
  /** ISO 8601. */
  deletedAt: string | null
  experiment: { id: number; name: string; variant: string } | null
}

export interface RunList extends Page<ListedRun> {
  /** Whatever the search: how many runs there are, their tags, how many are deleted, and the database's size. */
  unfiltered: number
  tags: string[]
  deleted: number
  bytes: number
}

const line = (what: string, most: number): z.ZodString =>
  z
    .string()
    .trim()
    .refine((text) => text !== '', `A ${what} cannot be empty.`)
    .refine((text) => text.length <= most, `A ${what} has at most ${most} characters.`)
    .refine((text) => !/\p{Cc}/u.test(text), `A ${what} is one line of text.`)

export const runName = line('name', 500)
const tag = line('tag', 60).refine((text) => !text.includes(','), 'A tag cannot hold a comma.')

/** What is left out stays as it is. */
export const labelsSchema = z.object({
  name: runName.optional(),
  note: z.string().max(100_000).optional(),
  tag: z.array(tag).optional(),
  untag: z.array(z.string()).optional(),
})
export type Labels = z.output<typeof labelsSchema>

export function tagsIn(text: string): string[] {
  return [...new Set(text.split(',').map((part) => part.trim()))].filter(Boolean)
}

/** Counts of individuals, and the space that the dropped ones take. */
export interface Pruning {
  kept: number
  dropped: number
  bytes: number
}

export const EXPORTS = ['run', 'individuals', 'generations', 'map'] as const
export type ExportKind = (typeof EXPORTS)[number]

export interface Exported {
  file: string
  /** What the user should know of the result. */
  notes: string[]
}

export function prunedNotice(run: number, generation: number): string {
  return `Run ${run} was pruned at generation ${generation}. Of the individuals born until then, only those that were kept are included.`
}

/** As file managers show it, in powers of 1,000. */
export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB']
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes / 0.9995)) / 3))
  const value = bytes / 1000 ** power
  return `${value.toFixed(power > 0 && value < 9.95 ? 1 : 0)} ${units[power]}`
}
