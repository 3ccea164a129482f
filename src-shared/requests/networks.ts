import { z } from 'zod'
import { changeSchema } from '../subjects/lineage.ts'
import { id, request, run } from './common.ts'

export const MOST_STEPS = 1000

export const networkRequests = {
  /** From rest, a step for each row of inputs. Gives the value of each node after the last, or null if no output depends on it. */
  'network.trace': request({
    run,
    id,
    changes: z.array(changeSchema).default([]),
    steps: z.array(z.array(z.number())).min(1).max(MOST_STEPS),
  }).gives<(number | null)[]>(),
  /** One of the rows of the run's table that were usable, counted from 1. */
  'network.row': request({ run, row: z.int().min(1) }).gives<{
    inputs: number[]
    targets: number[]
    rows: number
  }>(),
}
