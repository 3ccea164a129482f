// What the window and the command line know of the workers behind a Redis.
import { z } from 'zod'

export const IN_THE_ENGINE =
  'This project is scored inside the engine, by formulas, a table or a task, so it has nothing to send to workers.'

const fleetWorkerSchema = z.object({
  id: z.string(),
  name: z.string(),
  state: z.enum(['serving', 'leaving', 'gone', 'different']),
  /** How its project differs from the run's. */
  difference: z.string().optional(),
  slots: z.number(),
  /** With any run's jobs. */
  busy: z.number(),
  /** For this run, since it was last started or resumed. */
  evaluations: z.number(),
  perSecond: z.number(),
})
export type FleetWorker = z.infer<typeof fleetWorkerSchema>

export const fleetSchema = z.object({
  /** With no user and no password. */
  address: z.string(),
  /** Why the run waits, if it does. */
  obstacle: z.string().nullable(),
  unanswered: z.number(),
  sentAgain: z.number(),
  workers: z.array(fleetWorkerSchema),
})
export type Fleet = z.infer<typeof fleetSchema>

/** The window's setting. An empty URL means this computer alone. */
export interface RedisChoice {
  url: string
  caFile: string
  hasPassword: boolean
}

export interface RedisSurvey {
  workers: number
  slots: number
  /** The workers of other projects, and how each differs. */
  others: string[]
}
