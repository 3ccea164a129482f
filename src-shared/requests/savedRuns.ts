import { z } from 'zod'
import type { UnderWay } from '../subjects/endings.ts'
import { seedSchema } from '../project/schema.ts'
import {
  EXPORTS,
  labelsSchema,
  runName,
  runQuerySchema,
  type Exported,
  type Pruning,
  type RunList,
} from '../subjects/savedRuns.ts'
import { file, generation, launch, page, request, run } from './common.ts'

const runs = z.array(run).min(1)

export const savedRunRequests = {
  'runs.list': request({ ...runQuerySchema.shape, ...page }).gives<RunList>(),
  'work.underWay': request({}).gives<UnderWay>(),
  'runs.label': request({ runs, ...labelsSchema.shape }).gives<void>(),
  'runs.delete': request({ runs }).gives<void>(),
  'runs.restore': request({ runs }).gives<void>(),
  /** Removes deleted runs for good. */
  'runs.purge': request({ runs }).gives<void>(),

  /** Without a seed, it draws a new one. */
  'run.again': request({
    run,
    seed: seedSchema.optional(),
    workers: launch.workers,
    agreed: launch.agreed,
    pace: launch.pace,
  }).gives<{
    run: number
  }>(),
  'run.fork': request({
    run,
    generation: generation.optional(),
    seed: seedSchema.optional(),
    name: runName.optional(),
  }).gives<{ run: number; generation: number; forkSeed: number }>(),
  'run.previewPruning': request({ run }).gives<Pruning>(),
  'run.prune': request({ run }).gives<Pruning>(),
  /** A table is CSV or JSON by the file's ending. */
  'run.export': request({ run, file, what: z.enum(EXPORTS) }).gives<Exported>(),
  'run.import': request({ file }).gives<{ run: number; notes: string[] }>(),
}
