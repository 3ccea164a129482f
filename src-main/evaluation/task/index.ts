import { z } from 'zod'
import { named, oneOf } from '#engine/kinds.ts'
import { seedSchema } from '#shared/project/schema.ts'
import { defineJudge, type JudgeKind } from '../definition.ts'
import { cartPole } from './cartPole.ts'
import type { TaskKind } from './definition.ts'
import { doublePole } from './doublePole.ts'
import { TaskJudge } from './judge.ts'

export const tasks: readonly TaskKind[] = [cartPole, doublePole]

export const taskAmong = (kinds: readonly TaskKind[]): JudgeKind =>
  defineJudge({
    name: 'task',
    summary: 'Lets a function steer a simulation, and counts the steps that it lasts.',
    settings: z.object({
      task: oneOf('kind', kinds).prefault({ kind: 'cart-pole' }),
      seed: seedSchema
        .default(0)
        .describe('Settles how the episodes start. With noisy fitness, each trial has its own instead.'),
    }),
    prepare: ({ task: chosen, seed }) => new TaskJudge(named(kinds, chosen.kind).create(chosen), seed),
  })

export const task = taskAmong(tasks)
