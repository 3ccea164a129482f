import { z } from 'zod'
import { seedSchema } from '#shared/project/schema.ts'
import { columnChoiceSchema, tableSourceSchema, type Dataset } from '#shared/dataset.ts'
import { defineJudge } from '../definition.ts'
import { TableJudge } from './judge.ts'

export const tableSettings = z.object({
  ...tableSourceSchema.shape,
  ...columnChoiceSchema.shape,
  validation: z
    .number()
    .min(0)
    .max(0.9)
    .default(0)
    .describe('The share of rows that the search never sees, and on which each design is also measured.'),
  split: z
    .enum(['random', 'last'])
    .default('random')
    .describe('Which rows those are. The last suit a series in time.'),
  splitSeed: seedSchema.default(0).describe("Settles a random split, which a run's own seed does not."),
})
export type TableSettings = z.output<typeof tableSettings>

/** The editor prepares a judge at every key press, and a new one copies every row. */
const latest = new WeakMap<Dataset, { key: string; judge: TableJudge }>()

function judgeOf(dataset: Dataset, settings: TableSettings): TableJudge {
  const key = JSON.stringify(settings)
  const kept = latest.get(dataset)
  const judge = kept?.key === key ? kept.judge : new TableJudge(dataset, settings)
  latest.set(dataset, { key, judge })
  return judge
}

export const table = defineJudge({
  name: 'table',
  summary: "Compares what a function predicts with a table's own values.",
  settings: tableSettings,
  table: (settings) => settings,
  prepare: (settings, dataset) => judgeOf(dataset as Dataset, settings),
})
