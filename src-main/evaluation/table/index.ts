import { z } from 'zod'
import { seedSchema } from '#shared/project/schema.ts'
import type { Dataset } from '#shared/dataset.ts'
import { defineJudge } from '../definition.ts'
import { TableJudge } from './judge.ts'

const columns = z.array(z.string().min(1)).min(1)

export const tableSettings = z.object({
  file: z.string().min(1).describe('A CSV, TSV or xlsx file.'),
  targets: columns.describe('The columns to predict.'),
  inputs: columns.optional().describe('The columns to predict from. Left out, all the others.'),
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

export const table = defineJudge({
  name: 'table',
  summary: "Compares what a function predicts with a table's own values.",
  settings: tableSettings,
  table: (settings) => settings,
  prepare: (settings, dataset) => new TableJudge(dataset as Dataset, settings),
})
